package synth.frontend.verilog;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import synth.base.Location;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Parameter;
import synth.frontend.elaborate.Unit;
import synth.frontend.verilog.structure.Compilation;
import synth.frontend.verilog.syntax.ConfigDeclaration;
import synth.ir.Netlist;

/** A {@code config}, which can be the top in place of the module that it configures. */
record ConfigUnit(ConfigDeclaration configuration, Function<Elaboration, Compilation> compilation)
    implements Unit {
  @Override
  public String name() {
    return configuration.name();
  }

  @Override
  public String moduleName() {
    return configuration.design();
  }

  @Override
  public Location location() {
    return configuration.location();
  }

  @Override
  public boolean isCaseSensitive() {
    return true;
  }

  @Override
  public boolean canBeTop() {
    return true;
  }

  @Override
  public Collection<String> instantiatedNames() {
    return Stream.concat(
            Stream.of(configuration.design()),
            configuration.rules().stream()
                .map(ConfigDeclaration.Rule::module)
                .filter(module -> !module.isEmpty()))
        .toList();
  }

  @Override
  public Netlist elaborate(List<Parameter> parameters, Elaboration elaboration) {
    return compilation.apply(elaboration).build(configuration, parameters);
  }
}
