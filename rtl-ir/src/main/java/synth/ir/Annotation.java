package synth.ir;

import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** A fact that rides along with a netlist. It keeps no logic alive: a removed net becomes X. */
public interface Annotation {
  /** The same fact about other nets. */
  default Annotation map(IntUnaryOperator change) {
    return this;
  }

  /** The fact as it stands once its netlist is flattened as instance {@code path}, if it does. */
  default Optional<Annotation> under(InstancePath path) {
    return Optional.empty();
  }
}
