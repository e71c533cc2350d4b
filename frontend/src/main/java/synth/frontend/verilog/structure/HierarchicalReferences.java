package synth.frontend.verilog.structure;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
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

  HierarchicalReferences(ParsedSources sources) {
    this.sources = sources;
  }

  Set<String> steps(Definition definition) {
    return summary(definition).steps;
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
                || key.items().stream().anyMatch(item -> asInterfacePort(item).isPresent()));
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

  private static void forEachName(Item item, boolean ofAnyKind, Consumer<String> action) {
    if (item instanceof Item.Declaration declaration
        && (ofAnyKind || item instanceof Item.Instance)) {
      action.accept(declaration.name());
    }
    item.blocks().forEach(block -> action.accept(block.label()));
  }
}
