package synth.frontend.verilog.structure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.frontend.verilog.expression.VerilogNameResolver;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.SourceText;

/**
 * Finds the instances that must be built inside their parent's netlist, because hierarchical names
 * or interfaces cross their boundary. It goes by names alone, and errs on the side of building in.
 */
final class HierarchicalReferences {
  /**
   * The hierarchical names in and below a definition.
   *
   * @param steps the names before a dot, in it and in the instances that look above themselves
   * @param escapes the first names that only an instance above can resolve
   */
  private record Summary(Set<String> steps, Set<String> escapes) {}

  private final ParsedSources sources;
  private final IdentityHashMap<Definition, Summary> summaries = new IdentityHashMap<>();
  private final IdentityHashMap<Definition, Boolean> builtInPlace = new IdentityHashMap<>();
  private @Nullable Set<String> scopeNames;
  private @Nullable Set<String> subroutineNames;

  HierarchicalReferences(ParsedSources sources) {
    this.sources = sources;
  }

  Set<String> steps(Definition definition) {
    return summary(definition).steps;
  }

  /** Whether an instance of it can change anything outside itself. */
  boolean canDrive(Definition definition) {
    return definition.items().stream()
            .anyMatch(
                item ->
                    asInterfacePort(item).isPresent()
                        || (item instanceof Item.Data data
                            && data.direction() != Item.Direction.NONE
                            && data.direction() != Item.Direction.INPUT))
        || (!summary(definition).escapes.isEmpty() && assigns(definition));
  }

  private static boolean assigns(Definition definition) {
    List<Item> drivers = new ArrayList<>();
    definition.forEachItem(
        item -> {
          if (!(item instanceof Item.Data
              || item instanceof Item.Parameter
              || (item instanceof Item.Procedure process && process.onlyReports()))) {
            drivers.add(item);
          }
        });
    return !drivers.isEmpty();
  }

  /** Whether a definition has meaning only together with what instantiates it. */
  private boolean needsParent(Definition definition) {
    return definition.kind() == Definition.Kind.INTERFACE || !summary(definition).escapes.isEmpty();
  }

  /**
   * The declaration as an interface port, which a plain name of an interface as its type also
   * makes.
   */
  Optional<Item.InterfacePort> asInterfacePort(Item item) {
    if (item instanceof Item.Data data
        && data.direction() != Item.Direction.NONE
        && data.type() instanceof DataType.Named type
        && type.name() instanceof Expr.Name name
        && name.scope().isEmpty()
        && sources
            .module(name.name())
            .filter(found -> found.kind() == Definition.Kind.INTERFACE)
            .isPresent()) {
      return Optional.of(new Item.InterfacePort(data.declarator(), name.name(), ""));
    }
    return item instanceof Item.InterfacePort port ? Optional.of(port) : Optional.empty();
  }

  /** Whether an instance of the definition must be built in place, whatever its name. */
  boolean isBuiltInPlace(Definition definition) {
    return builtInPlace.computeIfAbsent(
        definition,
        key ->
            needsParent(key)
                || joinsInouts(key)
                || key.items().stream().anyMatch(item -> asInterfacePort(item).isPresent()));
  }

  /** Whether two inout ports may be one wire, which joins the nets outside them. */
  private static boolean joinsInouts(Definition definition) {
    Set<String> inouts = new HashSet<>();
    for (Item item : definition.items()) {
      if (item instanceof Item.Data data && data.direction() == Item.Direction.INOUT) {
        inouts.add(data.name());
      }
    }
    if (inouts.isEmpty()) {
      return false;
    }
    List<String> listed =
        definition.ports().stream()
            .flatMap(port -> Stream.ofNullable(port.value()))
            .flatMap(
                value ->
                    value instanceof Expr.Concatenation joined
                        ? joined.parts().stream()
                        : Stream.of(value))
            .map(VerilogNameResolver::spelling)
            .filter(inouts::contains)
            .toList();
    List<Item> switches = new ArrayList<>();
    definition.forEachItem(
        item -> {
          if (item instanceof Item.Alias
              || (item instanceof Item.Gate gate && gate.kind().endsWith("tran"))) {
            switches.add(item);
          }
        });
    return listed.size() > Set.copyOf(listed).size() || (listed.size() > 1 && !switches.isEmpty());
  }

  private Summary summary(Definition definition) {
    Summary known = summaries.get(definition);
    if (known != null) {
      return known;
    }
    Summary summary = new Summary(new HashSet<>(definition.paths().steps()), new HashSet<>());
    summaries.put(definition, summary);
    Set<String> roots = new HashSet<>();
    definition.paths().roots().stream()
        .filter(root -> scopeNames().contains(root))
        .forEach(roots::add);
    for (String module : definition.instantiatedNames()) {
      Summary child = sources.module(module).map(this::summary).orElse(null);
      if (child != null && !child.escapes.isEmpty()) {
        summary.steps.addAll(child.steps);
        roots.addAll(child.escapes);
      }
    }
    definition.paths().calls().stream()
        .filter(name -> subroutineNames().contains(name))
        .forEach(roots::add);
    roots.remove(definition.name());
    if (!roots.isEmpty()) {
      definition.forEachItem(item -> forEachName(item, true, roots::remove));
    }
    summary.escapes.addAll(roots);
    return summary;
  }

  /** Every name that an upward reference could start with. */
  private Set<String> scopeNames() {
    if (scopeNames == null) {
      Set<String> names = new HashSet<>(Set.of("$root"));
      for (SourceText text : sources.texts()) {
        for (Definition definition : text.units()) {
          names.add(definition.name());
          definition.forEachItem(item -> forEachName(item, false, names::add));
        }
      }
      scopeNames = names;
    }
    return scopeNames;
  }

  /** The subroutines that only a module declares, so that a call from another must look upwards. */
  private Set<String> subroutineNames() {
    if (subroutineNames == null) {
      Set<String> inModules = new HashSet<>();
      Set<String> shared = new HashSet<>();
      for (SourceText text : sources.texts()) {
        text.items().forEach(item -> forEachName(item, true, shared::add));
        for (Definition definition : text.units()) {
          definition.forEachItem(
              item -> {
                if (item instanceof Item.Subroutine routine) {
                  (definition.kind() == Definition.Kind.PACKAGE ? shared : inModules)
                      .add(routine.name());
                }
              });
        }
      }
      inModules.removeAll(shared);
      subroutineNames = inModules;
    }
    return subroutineNames;
  }

  private static void forEachName(Item item, boolean ofAnyKind, Consumer<String> action) {
    if (item instanceof Item.Declaration declaration
        && (ofAnyKind || item instanceof Item.Instance)) {
      action.accept(declaration.name());
    }
    item.blocks().forEach(block -> action.accept(block.label()));
  }
}
