package synth.frontend.verilog.scope;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;

/**
 * The names of a module instance, block, subroutine or package. A name is resolved when it is first
 * used, so an unused fault costs nothing.
 */
public final class VerilogScope {
  /** The search for a similar name is slow, so only the first errors of a module get one. */
  private static final int MOST_SUGGESTIONS = 20;

  private final @Nullable VerilogScope parent;
  private final String prefix;
  private final Map<String, Entry> entries = new HashMap<>();
  private final List<Import> wildcardImports = new ArrayList<>(0);
  private final List<Supplier<VerilogScope>> reexports = new ArrayList<>(0);
  private final IdentityHashMap<Object, Object> memos = new IdentityHashMap<>(2);
  private @Nullable Instance instance;
  private int unknownNames;

  /** What a package imports by name for its own use, and so does not pass on. */
  private Set<String> unexported = Set.of();

  private record Import(Supplier<VerilogScope> from, int order) {}

  /**
   * What makes a scope the body of an instance.
   *
   * @param container the scope that instantiates it in the same netlist, if any
   */
  public record Instance(String definitionName, @Nullable VerilogScope container) {}

  private static final class Entry {
    final Location location;
    final int order;
    final Supplier<VerilogSymbol> resolver;
    @Nullable VerilogSymbol symbol;
    @Nullable InputException fault;
    boolean resolving;

    Entry(Location location, int order, Supplier<VerilogSymbol> resolver) {
      this.order = order;
      this.location = location;
      this.resolver = resolver;
    }
  }

  private VerilogScope(@Nullable VerilogScope parent, String prefix) {
    this.parent = parent;
    this.prefix = prefix;
  }

  /** The scope outside all modules. */
  public static VerilogScope outermost() {
    return new VerilogScope(null, "");
  }

  /** A scope inside this one. Its name, unless empty, becomes part of its signals' names. */
  public VerilogScope child(String name) {
    return new VerilogScope(this, name.isEmpty() ? prefix : prefix + name + ".");
  }

  /** The body of an instance whose signals' names start with {@code path}. */
  public VerilogScope instantiate(String path, Instance origin) {
    VerilogScope body = new VerilogScope(this, path.isEmpty() ? "" : path + ".");
    body.instance = origin;
    return body;
  }

  /** A view of this instance, in which names can be added without changing the instance. */
  public VerilogScope view() {
    VerilogScope view = child("");
    VerilogScope body = enclosingInstance();
    view.instance = body == null ? null : body.instance;
    view.entries.putAll(entries);
    return view;
  }

  public @Nullable VerilogScope parent() {
    return parent;
  }

  public @Nullable Instance instance() {
    return instance;
  }

  /** The hierarchical name, within the netlist, of something declared here. */
  public String qualify(String name) {
    return prefix.isEmpty() ? name : prefix + name;
  }

  /**
   * Declares a name that all of the scope sees, as those of subroutines, blocks and instances are.
   */
  public void declare(String name, Location location, Supplier<VerilogSymbol> resolver) {
    declare(name, location, 0, resolver);
  }

  /** Declares a name that hides outer ones from the place {@code order} in the text onwards. */
  public void declare(String name, Location location, int order, Supplier<VerilogSymbol> resolver) {
    Entry earlier = entries.putIfAbsent(name, new Entry(location, order, resolver));
    if (earlier != null) {
      throw new InputException(
          location,
          "duplicate-name",
          "'" + name + "' is already declared, at " + earlier.location.fileAndLine());
    }
  }

  /** Gives a name its meaning now, in place of any that it had. */
  public void bind(String name, VerilogSymbol symbol) {
    Entry earlier = entries.get(name);
    bind(name, earlier == null ? 0 : earlier.order, symbol);
  }

  public void bind(String name, int order, VerilogSymbol symbol) {
    entries.put(name, new Entry(Location.NONE, order, () -> symbol));
  }

  public void importAll(Supplier<VerilogScope> from, int order) {
    wildcardImports.add(new Import(from, order));
  }

  /** Lets those who import this package see another package's names too. */
  public void exportAll(Supplier<VerilogScope> from) {
    reexports.add(from);
  }

  public void exportImports() {
    wildcardImports.forEach(imported -> reexports.add(imported.from));
  }

  /** Says whether those who import this package see a name that it has imported itself. */
  public void setExported(String name, boolean exported) {
    unexported = new HashSet<>(unexported);
    if (exported) {
      unexported.remove(name);
    } else {
      unexported.add(name);
    }
  }

  public boolean declares(String name) {
    return entries.containsKey(name);
  }

  /** The scope, of this one and the packages that it exports, that declares the name. */
  private @Nullable VerilogScope provider(String name) {
    if (declares(name)) {
      return this;
    }
    for (Supplier<VerilogScope> exported : reexports) {
      if (exported.get().declares(name)) {
        return exported.get();
      }
    }
    return null;
  }

  /** The scope whose declaration of the name is visible here, or null. */
  public @Nullable VerilogScope owner(String name) {
    return owner(name, Integer.MAX_VALUE, null);
  }

  /**
   * As seen from a place in the text. With a {@code use}, imports that conflict are an error there.
   */
  private @Nullable VerilogScope owner(String name, int order, @Nullable Location use) {
    for (VerilogScope scope = this; scope != null; scope = scope.parent) {
      Entry entry = scope.entries.get(name);
      VerilogScope found =
          entry != null && entry.order <= order ? scope : scope.importer(name, order, use);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable VerilogScope importer(String name, int order, @Nullable Location use) {
    VerilogScope found = null;
    for (Import imported : wildcardImports) {
      VerilogScope provider = imported.order <= order ? imported.from.get().provider(name) : null;
      if (provider != null
          && use != null
          && provider.unexported.contains(name)
          && provider.reexports.isEmpty()) {
        continue;
      }
      if (found == null) {
        found = provider;
      } else if (provider != null
          && use != null
          && parent != null
          && !provider.member(name, use).equals(found.member(name, use))) {
        throw new InputException(
            use,
            "ambiguous-name",
            "two imported packages declare '" + name + "'; write the package's name before it");
      }
    }
    return found;
  }

  /** The body of the instance that this scope lies in, or null outside all modules. */
  public @Nullable VerilogScope enclosingInstance() {
    return instance != null ? this : parent == null ? null : parent.enclosingInstance();
  }

  /** What a simple name means here. */
  public VerilogSymbol lookup(String name, Location use) {
    return lookup(name, use, Integer.MAX_VALUE);
  }

  /**
   * What it means at a place in the text. A later declaration counts only if no earlier one does.
   */
  public VerilogSymbol lookup(String name, Location use, int order) {
    VerilogScope owner = owner(name, order, use);
    owner = owner == null ? owner(name) : owner;
    if (owner == null) {
      throw new InputException(
          use, "unknown-name", "'" + name + "' is not declared" + suggestion(name));
    }
    return owner.member(name, use);
  }

  private String suggestion(String name) {
    if (++Objects.requireNonNullElse(enclosingInstance(), this).unknownNames > MOST_SUGGESTIONS) {
      return "";
    }
    // A misspelt keyword in front of a name reads as the name of a type.
    Set<String> visible =
        new HashSet<>(
            Set.of(
                "assign",
                "input",
                "output",
                "wire",
                "logic",
                "integer",
                "parameter",
                "localparam"));
    for (VerilogScope scope = this; scope != null; scope = scope.parent) {
      visible.addAll(scope.entries.keySet());
      scope.wildcardImports.forEach(
          imported -> visible.addAll(imported.from.get().entries.keySet()));
    }
    return Spelling.suggestion(name, visible);
  }

  /** What a name means after this scope's own name and a dot or two colons. */
  public VerilogSymbol member(String name, Location use) {
    VerilogScope provider = provider(name);
    if (provider == null) {
      throw new InputException(
          use,
          "unknown-name",
          "'" + name + "' is not declared there" + Spelling.suggestion(name, entries.keySet()));
    }
    return resolve(name, requireNonNull(provider.entries.get(name)));
  }

  private static VerilogSymbol resolve(String name, Entry entry) {
    if (entry.symbol != null) {
      return entry.symbol;
    } else if (entry.fault != null) {
      throw entry.fault;
    } else if (entry.resolving) {
      throw new InputException(
          entry.location, "circular-definition", "'" + name + "' is defined in terms of itself");
    }
    entry.resolving = true;
    try {
      entry.symbol = entry.resolver.get();
      return entry.symbol;
    } catch (InputException fault) {
      entry.fault = fault;
      throw fault;
    }
  }

  /** What a piece of syntax comes to in this scope, worked out once. */
  public <T> T memo(Object syntax, Class<T> type, Supplier<T> resolver) {
    Object known = memos.get(syntax);
    if (known == null) {
      known = resolver.get();
      memos.put(syntax, known);
    }
    return type.cast(known);
  }
}
