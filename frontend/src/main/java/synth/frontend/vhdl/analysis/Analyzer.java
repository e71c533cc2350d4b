package synth.frontend.vhdl.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;
import synth.base.Spelling;
import synth.frontend.vhdl.library.SourceUnit;
import synth.frontend.vhdl.library.UnitCatalog;
import synth.frontend.vhdl.parse.VhdlSourceParser;
import synth.frontend.vhdl.resolve.AnalysisContext;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.standard.Standard;
import synth.frontend.vhdl.syntax.Edition;
import synth.frontend.vhdl.tree.Architecture;
import synth.frontend.vhdl.tree.Binding;
import synth.frontend.vhdl.tree.ConcurrentStatement;
import synth.frontend.vhdl.tree.ConfigurationUnit;
import synth.frontend.vhdl.tree.Connection;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Declaration.PackageUnit;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Header;
import synth.frontend.vhdl.tree.VhdlScope;

/**
 * Analyses design units when they are first needed, which puts them in dependency order and leaves
 * faults in unused ones unseen. Results are kept until a unit that they depend on changes.
 */
public final class Analyzer implements AnalysisContext {
  /** What is known of a primary unit and its secondary units. */
  private static final class Entry {
    @Nullable Declaration primary;
    @Nullable InputException fault;
    boolean inProgress;
    final Map<List<Object>, Architecture> architectures = new HashMap<>();
  }

  private final UnitCatalog catalog;
  private final Standard standard;
  private final Map<String, Entry> entries = new HashMap<>();

  /** An edge runs from a unit to each one that uses it. Packages' bodies may close cycles. */
  private final Graph<String, DefaultEdge> users = new DefaultDirectedGraph<>(DefaultEdge.class);

  private final Deque<Runnable> pendingBodies = new ArrayDeque<>();
  private Diagnostics diagnostics = new Diagnostics();
  private @Nullable InputException latestFault;
  private int depth;
  private int analysedCount;

  public Analyzer(UnitCatalog catalog, Standard standard) {
    this.catalog = catalog;
    this.standard = standard;
  }

  @Override
  public Standard standard() {
    return standard;
  }

  @Override
  public UnitCatalog catalog() {
    return catalog;
  }

  /** Sends later messages to a run's diagnostics, and lets that run see earlier faults anew. */
  public void reportTo(Diagnostics runDiagnostics) {
    diagnostics = runDiagnostics;
    entries.values().forEach(entry -> entry.fault = null);
  }

  /** How many design units have been analysed so far. */
  public int analysedCount() {
    return analysedCount;
  }

  /** Forgets a primary unit, its secondary units and all that depends on them. */
  public void invalidate(String path) {
    users.addVertex(path);
    List<String> stale = new ArrayList<>();
    new BreadthFirstIterator<>(users, path).forEachRemaining(stale::add);
    stale.forEach(entries::remove);
    users.removeAllVertices(stale);
  }

  /** The entity of a unit that is to be the top, bound to its architecture. */
  public Binding.Entity bindTop(SourceUnit unit, String architecture) {
    Declaration declared = primary(unit);
    if (declared instanceof ConfigurationUnit configuration) {
      Connection open = new Connection(configuration.entity(), List.of(), List.of());
      return configuration.bind(open);
    } else if (declared instanceof Header entity) {
      return new Binding.Entity(new Connection(entity, List.of(), List.of()), architecture, null);
    }
    throw new InputException(
        unit.name().location(),
        "generic-type",
        unit.name()
            + " has generic types, subprograms or packages, so it can only be instantiated");
  }

  /** An expression, given as text from outside any file, as the value of an entity's generic. */
  public Expression genericValue(Header entity, DataObject generic, String text) {
    SourceFile file = new SourceFile("the value of " + generic.name().spelling(), text);
    DeclarativeRegion region =
        new DeclarativeRegion(this, entity.scope(), entity.library(), "", Edition.ANY);
    return whole(() -> region.expression(VhdlSourceParser.parseExpression(file), generic.type()));
  }

  /** The binding of a component that no specification or configuration binds. */
  public Binding bindByDefault(ConcurrentStatement.ComponentInstance instance) {
    Header component = instance.connection().header();
    VhdlScope scope = instance.scope();
    VhdlScope outermost = scope;
    while (!(outermost.owner() instanceof Header) && outermost.parent() != null) {
      outermost = outermost.parent();
    }
    String library = outermost.owner() instanceof Header own ? own.library() : component.library();
    DeclarativeRegion region = new DeclarativeRegion(this, scope, library, "", Edition.ANY);
    return whole(() -> new Bindings(region).byDefault(component, instance.label().location()));
  }

  @Override
  public Architecture architecture(Header entity, String key, Location requester) {
    List<SourceUnit> all =
        catalog.secondaries(entity.library(), entity.name().key(), SourceUnit.Kind.ARCHITECTURE);
    List<SourceUnit> named =
        all.stream().filter(unit -> key.isEmpty() || unit.name().key().equals(key)).toList();
    if (named.isEmpty()) {
      String which = key.isEmpty() ? "" : " '" + key + "'";
      List<String> known = all.stream().map(unit -> unit.name().spelling()).toList();
      throw new InputException(
          requester,
          "no-architecture",
          "entity "
              + entity.name()
              + " has no architecture"
              + which
              + Spelling.suggestion(key, known));
    }
    SourceUnit unit = named.get(named.size() - 1);
    Map<List<Object>, Architecture> known = entry(unit.path()).architectures;
    Architecture architecture = known.get(List.of(entity, unit));
    if (architecture == null) {
      analysedCount++;
      architecture = whole(() -> DesignUnits.architecture(this, unit, entity));
      known.put(List.of(entity, unit), architecture);
    }
    return architecture;
  }

  /** Whether an entity has any architecture. */
  public boolean hasArchitecture(Header entity) {
    return !catalog
        .secondaries(entity.library(), entity.name().key(), SourceUnit.Kind.ARCHITECTURE)
        .isEmpty();
  }

  @Override
  public @Nullable Declaration find(String library, String key, String user) {
    PackageUnit builtIn = standard.find(library, key);
    if (builtIn != null) {
      return builtIn;
    }
    String path = library + "." + key;
    if (!path.equals(user)) {
      Graphs.addEdgeWithVertices(users, path, user);
    }
    SourceUnit unit = catalog.primary(library, key);
    return unit == null ? null : primary(unit);
  }

  private Declaration primary(SourceUnit unit) {
    Entry entry = entry(unit.path());
    if (entry.primary != null) {
      return entry.primary;
    } else if (entry.fault != null) {
      throw entry.fault;
    } else if (entry.inProgress) {
      throw new InputException(
          unit.name().location(),
          "circular-definition",
          unit.name() + " depends on itself" + cycle(unit.path()));
    }
    entry.inProgress = true;
    analysedCount++;
    try {
      return whole(
          () -> {
            Declaration declared = checked(() -> DesignUnits.primary(this, unit));
            entry.primary = declared;
            return declared;
          });
    } catch (InputException fault) {
      entry.primary = null;
      entry.fault = fault;
      throw fault;
    } finally {
      entry.inProgress = false;
    }
  }

  /** The units through which one uses itself, for a message. */
  private String cycle(String path) {
    users.addVertex(path);
    return Graphs.successorListOf(users, path).stream()
        .flatMap(user -> Stream.ofNullable(BFSShortestPath.findPathBetween(users, user, path)))
        .min(Comparator.comparing(GraphPath::getLength))
        .map(
            back ->
                ": "
                    + path
                    + " is used by "
                    + String.join(", which is used by ", back.getVertexList()))
        .orElse("");
  }

  private Entry entry(String path) {
    return entries.computeIfAbsent(path, absent -> new Entry());
  }

  @Override
  public void defer(String path, Runnable body) {
    pendingBodies.add(
        () -> {
          InputException before = latestFault;
          attempt(body);
          if (latestFault != before) {
            invalidate(path);
          }
        });
  }

  @Override
  public <T> T whole(Supplier<T> step) {
    return checked(
        () -> {
          depth++;
          try {
            return step.get();
          } finally {
            while (depth == 1 && !pendingBodies.isEmpty()) {
              pendingBodies.remove().run();
            }
            depth--;
          }
        });
  }

  private <T> T checked(Supplier<T> step) {
    InputException before = latestFault;
    latestFault = null;
    try {
      T result = step.get();
      if (latestFault != null) {
        throw latestFault;
      }
      return result;
    } finally {
      latestFault = latestFault == null ? before : latestFault;
    }
  }

  @Override
  public @Nullable InputException attempt(Runnable part) {
    try {
      part.run();
      return null;
    } catch (InputException fault) {
      diagnostics.report(fault.diagnostic());
      latestFault = fault;
      return fault;
    }
  }

  @Override
  public void warn(Location location, String name, String text) {
    diagnostics.warning(location, name, text);
  }
}
