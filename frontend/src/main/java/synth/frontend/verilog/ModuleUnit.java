package synth.frontend.verilog;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import synth.base.Location;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Parameter;
import synth.frontend.elaborate.Unit;
import synth.frontend.verilog.structure.Compilation;
import synth.frontend.verilog.syntax.ConfigDeclaration;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Item;
import synth.ir.Netlist;

/** A module, interface or primitive, as any language can instantiate it. */
final class ModuleUnit implements Unit {
  /** What the design can make of it. */
  enum Use {
    ANY,

    /** It is bound or comes from a library, and so is not the top. */
    INSTANCE,

    /** It comes from a library, and no source needs it. */
    NONE
  }

  private final Definition definition;
  private final Use use;
  private final Collection<ConfigDeclaration> configurations;
  private final Function<Elaboration, Compilation> compilation;

  ModuleUnit(
      Definition definition,
      Use use,
      Collection<ConfigDeclaration> configurations,
      Function<Elaboration, Compilation> compilation) {
    this.definition = definition;
    this.use = use;
    this.configurations = configurations;
    this.compilation = compilation;
  }

  @Override
  public String name() {
    return definition.name();
  }

  @Override
  public Location location() {
    return definition.location();
  }

  @Override
  public boolean isCaseSensitive() {
    return true;
  }

  @Override
  public boolean canBeTop() {
    return definition.kind() == Definition.Kind.MODULE
        && use == Use.ANY
        && !Directive.isSet(definition.directives(), "template", "black_box");
  }

  @Override
  public Collection<String> instantiatedNames() {
    return use != Use.NONE ? definition.instantiatedNames() : List.of();
  }

  @Override
  public boolean hasParameter(String name, Elaboration elaboration) {
    return definition.items().stream()
        .anyMatch(
            item ->
                item instanceof Item.Parameter parameter
                    && !parameter.local()
                    && parameter.name().equalsIgnoreCase(name));
  }

  @Override
  public Netlist elaborate(List<Parameter> parameters, Elaboration elaboration) {
    for (ConfigDeclaration unused : configurations) {
      if (elaboration.isAtTop() && unused.design().equals(name())) {
        elaboration
            .diagnostics()
            .warning(
                unused.location(),
                "not-elaborated",
                "this config has no effect, as the top is the module itself; -top "
                    + unused.name()
                    + " applies it");
      }
    }
    return compilation.apply(elaboration).build(definition, parameters);
  }
}
