package synth.frontend.verilog.structure;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;
import synth.frontend.directive.DirectiveTargets;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Parameter;
import synth.frontend.verilog.declaration.VerilogDeclarations;
import synth.frontend.verilog.expression.CompilationUnit;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.procedure.ContinuousExecution;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.syntax.ConfigDeclaration;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.SourceText;
import synth.ir.Netlist;

/** What all the netlists of one elaboration share: packages, and the items outside all modules. */
public final class Compilation implements CompilationUnit {
  private final ParsedSources sources;
  private final Elaboration elaboration;
  private final HierarchicalReferences reach;
  private final InstanceRules bindings;

  /**
   * Holds the cells that evaluating constants may leave behind; it never becomes part of a design.
   */
  private final VerilogContext scratch;

  private final VerilogScope outermost = VerilogScope.outermost();
  private final IdentityHashMap<Definition, VerilogScope> fileScopes = new IdentityHashMap<>();
  private final Map<String, VerilogScope> packages = new HashMap<>();
  private final IdentityHashMap<Netlist, PortSignature> signatures = new IdentityHashMap<>();

  public Compilation(ParsedSources sources, Elaboration elaboration) {
    this.sources = sources;
    this.elaboration = elaboration;
    reach = new HierarchicalReferences(sources);
    bindings = new InstanceRules(sources, reach);
    scratch = new VerilogContext(Netlist.Header.module("constants"), elaboration, this);
    // A file's own outer items come first, and then those of the other files.
    for (SourceText text : sources.texts()) {
      VerilogScope scope = outermost.child("");
      declareShared(text.items(), scope);
      scope.exportImports();
      text.units().forEach(definition -> fileScopes.put(definition, scope));
      if (!text.items().isEmpty()) {
        outermost.importAll(() -> scope, 0);
      }
    }
  }

  private void declareShared(List<Item> items, VerilogScope scope) {
    VerilogDeclarations declarations = new VerilogDeclarations(constants(scope));
    for (Item item : items) {
      elaboration
          .diagnostics()
          .attempt(
              () -> {
                if (item instanceof Item.Data data) {
                  declarations.declareShared(data);

                } else if (item instanceof Item.Bind bind) {
                  bind(bind, scope);
                } else if (item instanceof Item.Refused refused
                    && !refused.keyword().equals("class")) {
                  scratch.warn(
                      refused.location(),
                      "not-elaborated",
                      "this '"
                          + refused.keyword()
                          + "' is not part of the design, and has no effect");
                } else {
                  declarations.declare(item);
                }
              });
    }
  }

  private void bind(Item.Bind bind, VerilogScope scope) {
    String module = bind.instance().module();
    if (sources.module(module).isPresent()) {
      bindings.add(bind);
    } else if (elaboration.findUnit(module, true).isPresent()
        || elaboration.findCell(module, true).isPresent()
        || (scope.owner(module) != null && bindings.mayDrive(bind, scope))) {
      throw VerilogContext.refusal(bind.location(), "a 'bind' of what is not a Verilog module");
    } else if (scope.owner(module) == null) {
      scratch.warn(
          bind.location(),
          "not-elaborated",
          "there is no module '" + module + "', so this 'bind' has no effect");
    }
  }

  InstanceRules bindings() {
    return bindings;
  }

  /** Builds the top that a {@code config} describes. */
  public Netlist build(ConfigDeclaration configuration, List<Parameter> parameters) {
    if (!elaboration.isAtTop()) {
      throw VerilogContext.refusal(configuration.location(), "a config that is not the top");
    }
    bindings.add(configuration);
    return build(
        sources
            .module(configuration.design())
            .orElseThrow(
                () ->
                    new InputException(
                        configuration.location(),
                        "unknown-module",
                        "there is no module '" + configuration.design() + "'")),
        parameters);
  }

  public Elaboration elaboration() {
    return elaboration;
  }

  ParsedSources sources() {
    return sources;
  }

  HierarchicalReferences reach() {
    return reach;
  }

  /** An evaluator whose logic, if it makes any, is thrown away. */
  VerilogEvaluator constants(VerilogScope scope) {
    return ContinuousExecution.evaluator(scratch, scope);
  }

  /** The scope around a definition. */
  VerilogScope around(Definition definition) {
    return requireNonNull(fileScopes.get(definition));
  }

  @Override
  public boolean hasPackage(String name) {
    return sources.findPackage(name).isPresent();
  }

  @Override
  public VerilogScope findPackage(String name, Location use) {
    VerilogScope known = packages.get(name);
    if (known != null) {
      return known;
    }
    VerilogScope scope;
    if (name.equals("$unit")) {
      scope = outermost.child("");
      fileScopes.entrySet().stream()
          .sorted(Comparator.comparing(entry -> entry.getKey().name()))
          .forEach(entry -> scope.exportAll(entry::getValue));
      packages.put(name, scope);
      return scope;
    }
    Definition definition =
        sources
            .findPackage(name)
            .orElseThrow(
                () ->
                    new InputException(
                        use,
                        "unknown-package",
                        "there is no package '" + name + "'; is its file missing?"));
    scope = around(definition).child("");
    packages.put(name, scope);
    declareShared(definition.items(), scope);
    return scope;
  }

  @Override
  public SourceFile readData(String name, Location use) {
    return sources.readData(name, use);
  }

  /** The ports of a netlist of any language. */
  PortSignature signature(Netlist netlist) {
    return signatures.computeIfAbsent(netlist, PortSignature::of);
  }

  /** Builds a module, interface or primitive as a netlist of its own. */
  public Netlist build(Definition definition, List<Parameter> parameters) {
    boolean isCell = elaboration.options().cells().containsKey(definition.name());
    Netlist.Kind kind = Netlist.Kind.MODULE;
    if (isBlackBox(definition)
        || (isCell
            && (definition.isEmpty()
                || elaboration.modelsFixedCell(definition.name(), true, definition.location())))) {
      kind = Netlist.Kind.BLACK_BOX;
    }
    Netlist netlist = build(definition, parameters, kind);
    DirectiveTargets.applyToModule(netlist, Directive.protections(definition.directives()));
    return netlist;
  }

  /**
   * Whether the source or the user asks for a black box, or it is a library file's model of a cell.
   */
  boolean isBlackBox(Definition definition) {
    return Directive.isSet(definition.directives(), "black_box")
        || elaboration.options().allowances().blackBoxes().contains(definition.name())
        || (sources.isOnDemand(definition.name())
            && elaboration.findCell(definition.name(), true).isPresent());
  }

  Netlist build(Definition definition, List<Parameter> parameters, Netlist.Kind kind) {
    ModuleElaborator assembly =
        new ModuleElaborator(
            this,
            new Netlist.Header(definition.name(), definition.name(), kind, definition.location()));
    PortSignature signature =
        assembly.addTop(definition, new ParameterOverrides(this, definition).given(parameters));
    Netlist netlist = assembly.finish();
    if (elaboration.isAtTop()) {
      bindings.reportUnmatched(elaboration.diagnostics());
    }
    signatures.put(netlist, signature);
    return netlist;
  }
}
