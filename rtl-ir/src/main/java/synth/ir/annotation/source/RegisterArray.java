package synth.ir.annotation.source;

import java.util.Optional;
import synth.base.Location;
import synth.ir.Annotation;
import synth.ir.InstancePath;

/** An array that is indexed like a memory, but whose bits must be registers of their own. */
public record RegisterArray(String name, int words, int width, String reason, Location location)
    implements Annotation {
  @Override
  public Optional<Annotation> under(InstancePath path) {
    return Optional.of(new RegisterArray(path.qualify(name), words, width, reason, location));
  }
}
