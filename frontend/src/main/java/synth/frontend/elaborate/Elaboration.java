package synth.frontend.elaborate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.elaborate.signal.PortUse;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.annotation.FixedCell;

/** Builds the hierarchy under one top, across languages, each unit once for each parameter list. */
public final class Elaboration {
  /**
   * What elaboration needs from the rest of the tool.
   *
   * @param cells the library's cells by name, as netlists with ports alone
   * @param allowBlackBoxes whether an undefined module becomes a black box instead of an error
   * @param allowances what the user lets pass
   * @param canBeTrue makes, for a growing netlist, a test of whether a net may ever be 1
   */
  public record Options(
      Map<String, Netlist> cells,
      boolean allowBlackBoxes,
      Limits limits,
      Function<Netlist, IntPredicate> canBeTrue,
      Allowances allowances) {

    /** No library and no solver. */
    public static final Options PLAIN =
        new Options(
            Map.of(), false, Limits.DEFAULT, netlist -> net -> net != Net.ZERO, Allowances.NONE);

    public Options with(Allowances others) {
      return new Options(cells, allowBlackBoxes, limits, canBeTrue, others);
    }

    /** Whether an undefined module with this name becomes a black box. */
    public boolean allowsBlackBox(String name) {
      return allowBlackBoxes || allowances.blackBoxes().stream().anyMatch(name::equalsIgnoreCase);
    }
  }

  /** The errors that the values of parameters can cause. */
  private static final Set<String> OF_PARAMETERS =
      Set.of(
          "arithmetic",
          "assertion",
          "length-mismatch",
          "loop-limit",
          "out-of-range",
          "slice-direction",
          "source-message",
          "type-mismatch",
          "width-limit");

  private record Request(Unit unit, List<Parameter> parameters) {}

  private final UnitIndex index;
  private final Options options;
  private final Diagnostics diagnostics;
  private final Map<Object, Netlist> built = new LinkedHashMap<>();
  private final Map<Object, InputException> failed = new HashMap<>();
  private final Map<Object, String> inProgress = new HashMap<>();
  private final Map<String, Integer> variantCounts = new HashMap<>();

  public Elaboration(List<UnitSource> sources, Options options, Diagnostics diagnostics) {
    index = new UnitIndex(sources);
    this.options = options;
    this.diagnostics = diagnostics;
  }

  /** The warning, in any language, for a unit that may stand for a tap cell or a diode. */
  public static String emptyWithoutOutputs(String unit) {
    return unit
        + " is empty and has no output, so its instances are removed; mark it black_box to keep them";
  }

  /**
   * Builds the unit named {@code top}, or the only one that can be the top if that is empty. Errors
   * that did not stop it are in the diagnostics, and then the design must not be used.
   */
  public Design run(String top, List<Parameter> parameters) {
    Unit unit =
        index.top(top, name -> options.allowsBlackBox(name) || findCell(name, false).isPresent());
    for (String name : new TreeSet<>(options.allowances().blackBoxes())) {
      if (findUnit(name, true).isEmpty() && !index.isInstantiated(name)) {
        diagnostics.warning(
            Location.NONE,
            "no-match",
            "-black-box names no module or entity '"
                + name
                + "'"
                + Spelling.suggestion(name, index.names()));
      }
    }
    Netlist result = instantiate(unit, parameters, unit.location());
    if (!result.hasBody()) {
      diagnostics.warning(
          unit.location(),
          "empty-module",
          "the top '" + result.name() + "' is a black box, so there is nothing to build");
    }
    Design design = new Design(result.name(), built.values());
    for (Netlist module : design.netlists()) {
      module.removeAnnotations(PortUse.class);
      module.removeAnnotations(InputDefault.class);
    }
    RaceCheck.run(design, diagnostics);
    UserCells.protect(design);
    return design;
  }

  /** The units that nothing instantiates. */
  public List<Unit> topCandidates() {
    return index.topCandidates();
  }

  /** Whether the unit that is being built is the top, and so exists exactly once. */
  public boolean isAtTop() {
    return inProgress.size() == 1;
  }

  public Options options() {
    return options;
  }

  public Diagnostics diagnostics() {
    return diagnostics;
  }

  /** A unit by its exact name, or else in another letter case if either side ignores case. */
  public Optional<Unit> findUnit(String name, boolean caseSensitive) {
    return index.find(name, caseSensitive);
  }

  /** A library cell's ports. A unit with a body goes before a cell of the same name. */
  public Optional<Netlist> findCell(String name, boolean caseSensitive) {
    Netlist exact = options.cells().get(name);
    if (exact != null || caseSensitive) {
      return Optional.ofNullable(exact);
    }
    return options.cells().keySet().stream()
        .filter(name::equalsIgnoreCase)
        .sorted()
        .findFirst()
        .map(options.cells()::get);
  }

  /**
   * Whether the unit that is being built only models a library cell that no logic can stand in for,
   * such as a pad. Any unit with a body and the name of a cell draws a warning.
   */
  public boolean modelsFixedCell(String name, boolean caseSensitive, Location location) {
    Netlist cell = isAtTop() ? null : findCell(name, caseSensitive).orElse(null);
    if (cell == null) {
      return false;
    }
    boolean fixed = !cell.annotations(FixedCell.class).isEmpty();
    diagnostics.warning(
        location,
        "cell-redefined",
        "'"
            + name
            + "' is also a library cell; "
            + (fixed
                ? "its instances stay that cell, and this body is taken as a model for simulation"
                : "this body is built in its place"));
    return fixed;
  }

  /** The names of all units and cells, for suggestions. */
  public Collection<String> knownNames() {
    List<String> names = new ArrayList<>(index.names());
    names.addAll(options.cells().keySet());
    return names;
  }

  /** The netlist of a unit with these parameters, for an instance at {@code location}. */
  public Netlist instantiate(Unit unit, List<Parameter> parameters, Location location) {
    return build(
        new Request(unit, List.copyOf(parameters)),
        unit.moduleName(),
        location,
        () -> forInstance(!parameters.isEmpty(), location, () -> unit.elaborate(parameters, this)));
  }

  /**
   * Builds a unit below the top. An error that its parameters may have caused names the instance.
   */
  public Netlist forInstance(boolean hasParameters, Location instance, Supplier<Netlist> builder) {
    return isAtTop()
        ? builder.get()
        : diagnostics.inContext(
            error ->
                hasParameters && OF_PARAMETERS.contains(error.name())
                    ? "; this is in the instance at " + instance.fileAndLine()
                    : "",
            builder);
  }

  /** The netlist for an instance of whatever has this name: a unit, or else a library cell. */
  public Optional<Netlist> instantiate(
      String name, boolean caseSensitive, List<Parameter> parameters, Location location) {
    return findUnit(name, caseSensitive)
        .map(unit -> instantiate(unit, parameters, location))
        .or(() -> findCell(name, caseSensitive));
  }

  /**
   * Builds a netlist once for each {@code key}, for variants that parameters alone do not tell
   * apart.
   */
  public Netlist build(
      Object key, String sourceName, Location location, Supplier<Netlist> builder) {
    Netlist known = built.get(key);
    if (known != null) {
      return known;
    }
    InputException earlier = failed.get(key);
    if (earlier != null) {
      throw earlier;
    }
    options.limits().checkRecursion(inProgress.size(), "'" + sourceName + "'", location);
    checkVariants(sourceName, location);
    if (inProgress.put(key, sourceName) != null) {
      throw new InputException(
          location, "endless-recursion", "'" + sourceName + "' instantiates itself without end");
    }
    try {
      String name = uniqueName(sourceName);
      return register(key, name, builder.get());
    } catch (InputException fault) {
      failed.put(key, fault);
      throw fault;
    } finally {
      inProgress.remove(key);
    }
  }

  /** Recursion that branches into ever new parameters is shallow, but has no end in sight. */
  private void checkVariants(String sourceName, Location location) {
    // A plain recursion has one variant for each level.
    int most = Math.max(options.limits().recursion(), options.limits().loopIterations() / 4);
    if (variantCounts.getOrDefault(sourceName, 0) > most && inProgress.containsValue(sourceName)) {
      throw new InputException(
          location,
          "loop-limit",
          "'"
              + sourceName
              + "' instantiates more than "
              + most
              + " variants of itself; -max-loop-iterations raises the limit");
    }
  }

  private Netlist register(Object key, String name, Netlist netlist) {
    if (netlist.hasBody()) {
      netlist.setHeader(netlist.header().withName(name));
    } else if (options.cells().containsKey(netlist.name())) {
      // An empty module only declares the library's cell.
      netlist.setHeader(
          netlist.header().withKind(options.cells().get(netlist.name()).header().kind()));
    }
    built.put(key, netlist);
    return netlist;
  }

  private String uniqueName(String sourceName) {
    while (true) {
      int variant = variantCounts.merge(sourceName, 1, Integer::sum) - 1;
      String name = sourceName + "_" + variant;
      // Below the top, a module with a cell's name would hide that cell from the netlist.
      if (variant == 0 && (isAtTop() || !options.cells().containsKey(sourceName))) {
        return sourceName;
      } else if (index.find(name, false).isEmpty() && !options.cells().containsKey(name)) {
        return name;
      }
    }
  }
}
