package synth.frontend.verilog.structure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.ConfigDeclaration;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Item;

/**
 * The changes that {@code bind} directives and a {@code config} make to the instances of a design.
 * The instances on the way to one that is named by its path are built inside the top.
 */
final class InstanceRules {
  private final ParsedSources sources;
  private final HierarchicalReferences reach;
  private final List<Item.Bind> binds = new ArrayList<>();
  private final List<ConfigDeclaration.Rule> rules = new ArrayList<>();

  /** The paths that no instance has had so far. */
  private final Map<String, Location> unmatched = new LinkedHashMap<>();

  InstanceRules(ParsedSources sources, HierarchicalReferences reach) {
    this.sources = sources;
    this.reach = reach;
  }

  /** Whether the bound instance can drive the design, unlike a monitor or a checker. */
  private boolean drives(Item.Bind bind) {
    return sources.module(bind.instance().module()).filter(reach::canDrive).isPresent();
  }

  /** The same, where what is neither a Verilog module nor a checker in {@code scope} may. */
  boolean mayDrive(Item.Bind bind, VerilogScope scope) {
    String module = bind.instance().module();
    return drives(bind)
        || (sources.module(module).isEmpty()
            && !(scope.owner(module) != null
                && scope
                    .lookup(module, bind.location())
                    .equals(new VerilogSymbol.TypeName(BuiltinTypes.CHECKER))));
  }

  void add(Item.Bind bind) {
    if (drives(bind)) {
      binds.add(bind);
      paths(bind).forEach(path -> unmatched.put(path, bind.location()));
    }
  }

  void add(ConfigDeclaration configuration) {
    rules.addAll(configuration.rules());
    rules.stream()
        .filter(ConfigDeclaration.Rule::byPath)
        .forEach(rule -> unmatched.put(rule.subject(), rule.location()));
  }

  /** The instances that a directive is for; none if it is for all of a module. */
  private List<String> paths(Item.Bind bind) {
    return bind.paths().isEmpty() && sources.module(bind.target()).isEmpty()
        ? List.of(bind.target())
        : bind.paths();
  }

  /** The names of the instances that must be built inside the top. */
  Set<String> steps() {
    Stream<String> parents =
        rules.stream()
            .filter(ConfigDeclaration.Rule::byPath)
            .map(rule -> rule.subject().replaceFirst("\\.[^.]*$", ""));
    return Stream.concat(binds.stream().flatMap(bind -> paths(bind).stream()), parents)
        .flatMap(path -> Stream.of(path.split("[.\\[]")))
        .collect(Collectors.toSet());
  }

  /** The instances that are bound into an instance, whose path is empty if it is not known. */
  List<Item> boundInto(Definition definition, String path) {
    List<Item> bound = new ArrayList<>();
    for (Item.Bind bind : binds) {
      if (paths(bind).isEmpty()
          ? bind.target().equals(definition.name())
          : paths(bind).contains(path)) {
        unmatched.remove(path);
        bound.add(bind.instance());
      }
    }
    return bound;
  }

  /** The instance as the config has it. A rule for its path outranks one for its module. */
  Item.Instance configured(Item.Instance instance, Supplier<String> path) {
    ConfigDeclaration.Rule chosen = null;
    for (ConfigDeclaration.Rule rule : rules) {
      if (rule.byPath()
          ? rule.subject().equals(path.get())
          : chosen == null && rule.subject().equals(instance.module())) {
        chosen = rule;
      }
    }
    if (chosen == null) {
      return instance;
    }
    unmatched.remove(chosen.subject());
    List<Argument> parameters = new ArrayList<>(instance.parameters());
    for (Argument given : chosen.parameters()) {
      parameters.removeIf(earlier -> earlier.name().equals(given.name()));
      parameters.add(given);
    }
    return instance.withModule(
        chosen.module().isEmpty() ? instance.module() : chosen.module(), parameters);
  }

  void reportUnmatched(Diagnostics diagnostics) {
    unmatched.forEach(
        (path, location) ->
            diagnostics.error(
                location,
                "unknown-name",
                "'" + path + "' is not the path of an instance, starting with the top"));
  }
}
