package synth.liberty.reader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import synth.liberty.Library;
import synth.liberty.OperatingConditions;
import synth.liberty.WireLoad;

/** What a {@code library} group declares for all its cells: units, defaults and templates. */
final class LibraryScope {
  /** Where Liberty ends a slew unless a library says otherwise, in percent. */
  private static final double UPPER_THRESHOLD = 80;

  final Group library;

  /** The ns in one of the file's units. */
  final double timeUnit;

  /** The pF in one of the file's units. */
  final double capacitanceUnit;

  /** The mW in one of the file's units. */
  final double leakageUnit;

  /** A default of 0 would switch every limit on fanout off, and is taken for none. */
  final double defaultFanoutLoad;

  final Scaling scaling;

  private final Map<String, Group> templates = new HashMap<>();

  /** The operating conditions of that name apply if the library has them, or else its default. */
  LibraryScope(Group library, String corner) {
    this.library = library;
    timeUnit = unit(library.attributes.getOrDefault("time_unit", "1ns"), "s") / 1e-9;
    Group load = library.first("capacitive_load_unit");
    capacitanceUnit = load == null ? 1 : unit(load.argument(0) + load.argument(1), "f") / 1e-12;
    leakageUnit = unit(library.attributes.getOrDefault("leakage_power_unit", "1nW"), "w") / 1e-3;
    double fanoutLoad = library.number("default_fanout_load", 0);
    defaultFanoutLoad = fanoutLoad > 0 ? fanoutLoad : 1;
    library.all("lu_table_template").forEach(template -> templates.put(template.name(), template));
    OperatingConditions nominal =
        new OperatingConditions(
            "nominal",
            library.number("nom_process", 1),
            library.number("nom_voltage", 0),
            library.number("nom_temperature", 0),
            WireLoad.Tree.BALANCED);
    OperatingConditions actual =
        conditions(corner, nominal)
            .or(() -> conditions(library.text("default_operating_conditions"), nominal))
            .orElse(nominal);
    scaling = new Scaling(library, null, nominal, actual);
  }

  private Optional<OperatingConditions> conditions(String name, OperatingConditions nominal) {
    return library.all("operating_conditions").stream()
        .filter(group -> group.name().equals(name))
        .findFirst()
        .map(
            group ->
                new OperatingConditions(
                    name,
                    group.number("process", nominal.process()),
                    group.number("voltage", nominal.voltage()),
                    group.number("temperature", nominal.temperature()),
                    switch (group.text("tree_type")) {
                      case "best_case_tree" -> WireLoad.Tree.BEST_CASE;
                      case "worst_case_tree" -> WireLoad.Tree.WORST_CASE;
                      default -> WireLoad.Tree.BALANCED;
                    }));
  }

  /** From here on the templates are those of power tables, whose names may be the same. */
  void addPowerTemplates() {
    library
        .all("power_lut_template")
        .forEach(group -> templates.put(group.name(), group.withBody()));
  }

  /** The V in one of the file's units. */
  double voltageUnit() {
    return unit(library.attributes.getOrDefault("voltage_unit", "1V"), "v");
  }

  @Nullable Group template(String name) {
    return templates.get(name);
  }

  /** The value in SI units of a text such as {@code 10ps}. */
  private double unit(String written, String base) {
    String text = written.replace(" ", "").toLowerCase(Locale.ROOT);
    int end = text.length() - base.length();
    int prefix = end > 0 ? "fpnum k".indexOf(text.charAt(end - 1)) : -1;
    try {
      if (text.endsWith(base)) {
        double count = Double.parseDouble(text.substring(0, prefix < 0 ? end : end - 1));
        if (count > 0) {
          return count * (prefix < 0 ? 1 : Math.pow(1000, prefix - 5));
        }
      }
    } catch (NumberFormatException e) {
      // Reported below, like any other text that is no unit.
    }
    throw library.fault("'" + written + "' is not a unit");
  }

  Library.Header header() {
    Map<String, WireLoad> models = new LinkedHashMap<>();
    library.all("wire_load").forEach(group -> models.put(group.name(), wireLoad(group)));
    return new Library.Header(
        library.name(),
        timeUnit,
        capacitanceUnit,
        List.copyOf(models.values()),
        defaults(models),
        (slewSpan("rise") + slewSpan("fall")) / 2,
        scaling.actual(),
        library.all("operating_conditions").stream().map(Group::name).toList());
  }

  private double slewSpan(String edge) {
    double percent =
        library.number("slew_upper_threshold_pct_" + edge, UPPER_THRESHOLD)
            - library.number("slew_lower_threshold_pct_" + edge, 100 - UPPER_THRESHOLD);
    double span = Math.abs(percent) / 100 / library.number("slew_derate_from_library", 1);
    return span > 0 && Double.isFinite(span) ? span : (2 * UPPER_THRESHOLD - 100) / 100;
  }

  private WireLoad wireLoad(Group group) {
    NavigableMap<Integer, Double> lengths = new TreeMap<>();
    for (Group point : group.all("fanout_length")) {
      lengths.put((int) point.numberArgument(0), point.numberArgument(1));
    }
    String resistanceUnit = library.attributes.getOrDefault("pulling_resistance_unit", "1kohm");
    return new WireLoad(
        group.name(),
        group.number("capacitance", 0) * capacitanceUnit * scaling.factor("wire_cap"),
        group.number("resistance", 0)
            * unit(resistanceUnit, "ohm")
            / 1000
            * scaling.factor("wire_res"),
        group.number("slope", 0),
        lengths,
        scaling.actual().tree());
  }

  private List<WireLoad.Selection> defaults(Map<String, WireLoad> models) {
    WireLoad fixed = models.get(library.text("default_wire_load"));
    if (fixed != null) {
      return List.of(new WireLoad.Selection(Double.POSITIVE_INFINITY, fixed));
    }
    List<WireLoad.Selection> byArea = new ArrayList<>();
    for (Group selection : library.all("wire_load_selection")) {
      if (selection.name().equals(library.attributes.get("default_wire_load_selection"))) {
        for (Group range : selection.all("wire_load_from_area")) {
          WireLoad model = models.get(range.argument(2));
          if (model != null) {
            byArea.add(new WireLoad.Selection(range.numberArgument(1), model));
          }
        }
      }
    }
    byArea.sort(Comparator.comparingDouble(WireLoad.Selection::maxArea));
    return byArea;
  }
}
