package synth.liberty.reader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import synth.liberty.Library;
import synth.liberty.WireLoad;

/** What a {@code library} group declares for all its cells: units, defaults and templates. */
final class LibraryScope {
  final Group library;

  /** The ns in one of the file's units. */
  final double timeUnit;

  /** The pF in one of the file's units. */
  final double capacitanceUnit;

  /** A default of 0 would switch every limit on fanout off, and is taken for none. */
  final double defaultFanoutLoad;

  private final Map<String, Group> templates = new HashMap<>();

  LibraryScope(Group library) {
    this.library = library;
    timeUnit = unit(library.attributes.getOrDefault("time_unit", "1ns"), "s") / 1e-9;
    Group load = library.first("capacitive_load_unit");
    capacitanceUnit = load == null ? 1 : unit(load.argument(0) + load.argument(1), "f") / 1e-12;
    double fanoutLoad = library.number("default_fanout_load", 0);
    defaultFanoutLoad = fanoutLoad > 0 ? fanoutLoad : 1;
    library.all("lu_table_template").forEach(template -> templates.put(template.name(), template));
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
        library.name(), timeUnit, capacitanceUnit, List.copyOf(models.values()), defaults(models));
  }

  private WireLoad wireLoad(Group group) {
    NavigableMap<Integer, Double> lengths = new TreeMap<>();
    for (Group point : group.all("fanout_length")) {
      lengths.put((int) point.numberArgument(0), point.numberArgument(1));
    }
    String resistanceUnit = library.attributes.getOrDefault("pulling_resistance_unit", "1kohm");
    return new WireLoad(
        group.name(),
        group.number("capacitance", 0) * capacitanceUnit,
        group.number("resistance", 0) * unit(resistanceUnit, "ohm") / 1000,
        group.number("slope", 0),
        lengths);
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
