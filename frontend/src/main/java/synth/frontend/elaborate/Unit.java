package synth.frontend.elaborate;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import synth.base.Location;
import synth.ir.Netlist;

/** A module or entity that any language can instantiate. */
public interface Unit {
  String name();

  /** The name of the netlist that it builds, which for a configuration is not its own. */
  default String moduleName() {
    return name();
  }

  Location location();

  /** Whether letter case matters in its name and in those of its ports and parameters. */
  boolean isCaseSensitive();

  /** Whether it may be taken as the top without being named: templates and primitives may not. */
  boolean canBeTop();

  /** The names of the units that its text instantiates, whatever the parameters. */
  Collection<String> instantiatedNames();

  /** Whether {@link #elaborate} takes a value for the parameter or generic with this name. */
  default boolean hasParameter(String name, Elaboration elaboration) {
    return false;
  }

  /** This unit as a top with one of its architectures, if it is of a kind that has any. */
  default Optional<Unit> withArchitecture(String architecture) {
    return Optional.empty();
  }

  /** Builds it. {@link Elaboration} asks once for each list of parameters and names the result. */
  Netlist elaborate(List<Parameter> parameters, Elaboration elaboration);
}
