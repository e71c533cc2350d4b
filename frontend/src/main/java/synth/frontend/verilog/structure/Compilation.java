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
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Parameter;
import synth.frontend.verilog.declaration.Declarations;
import synth.frontend.verilog.expression.Environment;
import synth.frontend.verilog.expression.Evaluator;
import synth.frontend.verilog.expression.Workspace;
import synth.frontend.verilog.procedure.Concurrent;
import synth.frontend.verilog.scope.Scope;
import synth.frontend.verilog.scope.Symbol;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.SourceText;
import synth.ir.Netlist;

/** What all the netlists of one elaboration share: packages, and the items outside all modules. */
public final class Compilation implements Environment {
  private final Sources sources;
  private final Elaboration elaboration;
  private final Reach reach;

  /**
   * Holds the cells that evaluating constants may leave behind; it never becomes part of a design.
   */
  private final Workspace scratch;

  private final Scope outermost = Scope.outermost();
  private final IdentityHashMap<Definition, Scope> fileScopes = new IdentityHashMap<>();
  private final Map<String, Scope> packages = new HashMap<>();
  private final IdentityHashMap<Netlist, Signature> signatures = new IdentityHashMap<>();

  public Compilation(Sources sources, Elaboration elaboration) {
    this.sources = sources;
    this.elaboration = elaboration;
    reach = new Reach(sources);
    scratch = new Workspace(Netlist.Header.module("constants"), elaboration, this);
    // A file's own outer items come first, and then those of the other files.
    for (SourceText text : sources.texts()) {
      Scope scope = outermost.child("");
      declareShared(text.items(), scope);
      scope.exportImports();
      text.units().forEach(definition -> fileScopes.put(definition, scope));
      if (!text.items().isEmpty()) {
        outermost.importAll(() -> scope);
      }
    }
  }

  private void declareShared(List<Item> items, Scope scope) {
    Declarations declarations = new Declarations(constants(scope));
    for (Item item : items) {
      elaboration
          .diagnostics()
          .attempt(
              () -> {
                if (item instanceof Item.Data data) {
                  declarations.declareShared(data);
                } else if (item instanceof Item.Refused refused
                    && refused.keyword().equals("class")) {
                  scope.bind(
                      refused.name(),
                      new Symbol.Unusable("is a class, which cannot be synthesised"));
                } else if (item instanceof Item.Refused refused) {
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

  public Elaboration elaboration() {
    return elaboration;
  }

  Sources sources() {
    return sources;
  }

  Reach reach() {
    return reach;
  }

  /** An evaluator whose logic, if it makes any, is thrown away. */
  Evaluator constants(Scope scope) {
    return Concurrent.evaluator(scratch, scope);
  }

  /** The scope around a definition. */
  Scope around(Definition definition) {
    return requireNonNull(fileScopes.get(definition));
  }

  @Override
  public Scope findPackage(String name, Location use) {
    Scope known = packages.get(name);
    if (known != null) {
      return known;
    }
    Scope scope;
    if (name.equals("$unit")) {
      scope = outermost.child("");
      fileScopes.entrySet().stream()
          .sorted(Comparator.comparing(entry -> entry.getKey().name()))
          .forEach(entry -> scope.exportAll(entry::getValue));
      packages.put(name, scope);
      return scope;
    }
    if (sources.findPackage(name).isEmpty()
        && outermost.owner(name) != null
        && outermost.lookup(name, use) instanceof Symbol.Unusable) {
      throw Workspace.refusal(use, "a member of the class '" + name + "'");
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
  Signature signature(Netlist netlist) {
    return signatures.computeIfAbsent(netlist, Signature::of);
  }

  /** Builds a module, interface or primitive as a netlist of its own. */
  public Netlist build(Definition definition, List<Parameter> parameters) {
    boolean isCell = elaboration.options().cells().containsKey(definition.name());
    Netlist.Kind kind = Netlist.Kind.MODULE;
    if (Directive.isSet(definition.directives(), "black_box") || (isCell && definition.isEmpty())) {
      kind = Netlist.Kind.BLACK_BOX;
    } else if (Directive.keepsHierarchy(definition.directives())) {
      kind = Netlist.Kind.KEPT_MODULE;
    }
    return build(definition, parameters, kind);
  }

  Netlist build(Definition definition, List<Parameter> parameters, Netlist.Kind kind) {
    Assembly assembly =
        new Assembly(
            this,
            new Netlist.Header(definition.name(), definition.name(), kind, definition.location()));
    Signature signature =
        assembly.addTop(definition, new Overrides(this, definition).given(parameters));
    Netlist netlist = assembly.finish();
    signatures.put(netlist, signature);
    return netlist;
  }
}
