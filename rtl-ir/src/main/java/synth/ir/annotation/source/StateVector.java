package synth.ir.annotation.source;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import synth.base.Location;
import synth.ir.Annotation;
import synth.ir.InstancePath;
import synth.ir.Value;

/**
 * What the source says about a signal that may hold a machine's state.
 *
 * @param states the names that parameters or an enumeration give to codes; may be empty
 * @param declared whether a directive asks for extraction, rather than only naming the states
 */
public record StateVector(
    String name,
    Value bits,
    List<State> states,
    boolean declared,
    Options options,
    Location location)
    implements Annotation {
  /** A named code. */
  public record State(String name, Value code) {}

  /**
   * What may be done to the machine.
   *
   * @param encoding the name of an encoding, or empty to keep the codes
   * @param preserved the names of states that must survive
   * @param initial the names of states in which the machine may start
   */
  public record Options(
      String encoding,
      boolean minimize,
      boolean reachable,
      List<String> preserved,
      List<String> initial) {
    public static final Options NONE =
        new Options(
            /* encoding= */ "",
            /* minimize= */ false,
            /* reachable= */ false,
            /* preserved= */ List.of(),
            /* initial= */ List.of());
  }

  @Override
  public StateVector map(IntUnaryOperator change) {
    return new StateVector(name, bits.map(change), states, declared, options, location);
  }

  @Override
  public Optional<Annotation> under(InstancePath path) {
    return Optional.of(
        new StateVector(path.qualify(name), bits, states, declared, options, location));
  }
}
