package synth.ir.annotation;

import java.util.Optional;
import synth.base.Location;
import synth.ir.Annotation;
import synth.ir.Behaviour;
import synth.ir.InstancePath;

/**
 * A claim about a case statement that the logic around it does not make true. The netlist honours
 * it, so a proof holds only as far as the claim does.
 */
public record CaseAssumption(Behaviour.Claim.Kind kind, Location location) implements Annotation {
  @Override
  public Optional<Annotation> under(InstancePath path) {
    return Optional.of(this);
  }
}
