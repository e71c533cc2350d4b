package synth.frontend.verilog.syntax;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import synth.base.Location;

/**
 * A module, interface, package or user-defined primitive.
 *
 * @param items all that it declares, starting with what its header does
 * @param table the rows of a primitive
 */
public record Definition(
    Location location,
    Kind kind,
    String name,
    List<HeaderPort> ports,
    List<Item> items,
    List<Row> table,
    List<Directive> directives,
    CompilerSettings settings,
    Paths paths,
    List<Location> delays) {
  /** Visits every item, those in generate blocks too. */
  public void forEachItem(Consumer<Item> action) {
    visit(items, action);
  }

  private static void visit(List<Item> items, Consumer<Item> action) {
    for (Item item : items) {
      action.accept(item);
      item.blocks().forEach(block -> visit(block.items(), action));
    }
  }

  public Set<String> instantiatedNames() {
    Set<String> names = new LinkedHashSet<>();
    forEachItem(
        item -> {
          if (item instanceof Item.Instance instance) {
            names.add(instance.module());
          }
        });
    return names;
  }

  /** Whether it is a module that declares nothing but parameters and signals without values. */
  public boolean isEmpty() {
    return kind == Kind.MODULE
        && items.stream()
            .allMatch(
                item ->
                    item instanceof Item.Parameter
                        || (item instanceof Item.Procedure process && process.onlyReports())
                        || (item instanceof Item.Data data
                            && data.declarator().value() == null
                            && !data.netType().matches("supply.|tri[01]")));
  }

  /** The keyword that starts it. */
  public enum Kind {
    MODULE,
    INTERFACE,
    PACKAGE,
    PRIMITIVE
  }

  /**
   * A port as the outside sees it.
   *
   * @param name empty if the port is an expression with no name of its own
   * @param value what it is joined to inside; null for a blank port
   * @param direction given only where no declaration inside gives it
   */
  public record HeaderPort(
      Location location, String name, @Nullable Expr value, Item.Direction direction) {}

  /** A row of a primitive's table, without blanks. */
  public record Row(Location location, String text) {}

  /**
   * The names that stand before a dot, and so may be steps of hierarchical names.
   *
   * @param roots those that start a name
   * @param steps all of them
   * @param calls the simple names that are called, which an instance above may declare
   */
  public record Paths(Set<String> roots, Set<String> steps, Set<String> calls) {}
}
