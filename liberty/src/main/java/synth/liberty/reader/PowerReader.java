package synth.liberty.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic;
import synth.base.InputException;
import synth.liberty.BooleanExpression;
import synth.liberty.BooleanExpression.Constant;
import synth.liberty.CellPower;
import synth.liberty.CellPower.InternalEnergy;
import synth.liberty.CellPower.StateLeakage;
import synth.liberty.LookupTable;
import synth.liberty.reader.PinDeclarations.Bit;

/** Reads a cell's internal power, leakage and voltage from the groups that the scanner skipped. */
final class PowerReader {
  /** Groups that agree in these differ only in their supply, and add up. */
  private record Event(String pin, @Nullable String related, BooleanExpression when) {}

  private final Group cell;
  private final LibraryScope scope;
  private final PinDeclarations pins;
  private final TableReader tables;
  private final Map<Event, InternalEnergy> energies = new LinkedHashMap<>();

  private PowerReader(Group cell, LibraryScope scope) {
    this.cell = cell;
    this.scope = scope;
    pins = new PinDeclarations(cell, scope.library);
    tables = new TableReader(scope, LookupTable.NO_OUTPUT, axisReadAtItsFirstPoint -> {});
  }

  /** The tables of all cells of a file. */
  static Map<String, CellPower> read(LibertySource source, String corner) {
    Map<String, CellPower> cells = new HashMap<>();
    double firstSlewSpan = 0;
    for (Group library : Scanner.scan(source).all("library")) {
      LibraryScope scope = new LibraryScope(library, corner);
      scope.addPowerTemplates();
      double slewSpan = scope.header().slewSpan();
      firstSlewSpan = cells.isEmpty() ? slewSpan : firstSlewSpan;
      SlewConversion slews = new SlewConversion(firstSlewSpan / slewSpan);
      for (Group cell : library.all("cell")) {
        cells.putIfAbsent(cell.name(), slews.convert(read(cell, scope)));
      }
    }
    return cells;
  }

  private static CellPower read(Group cell, LibraryScope scope) {
    try {
      return new PowerReader(cell, scope).read();
    } catch (InputException e) {
      Diagnostic fault = e.diagnostic();
      return new CellPower(
          0, List.of(), List.of(), fault.location().fileAndLine() + ": " + fault.text());
    }
  }

  /** One figure for all states: the library's own, or else the mean of the states. */
  static double leakage(Group cell, LibraryScope scope) {
    if (cell.has("cell_leakage_power") || cell.first("leakage_power") == null) {
      double otherwise = scope.library.number("default_cell_leakage_power", 0);
      return cell.number("cell_leakage_power", otherwise) * leakageUnit(cell, scope);
    }
    Map<String, Double> states = new LinkedHashMap<>();
    for (Group skipped : cell.all("leakage_power")) {
      Group state = skipped.withBody();
      states.merge(state.text("when"), state.number("value", 0), Double::sum);
    }
    double mean = states.values().stream().mapToDouble(value -> value).average().orElseThrow();
    return states.getOrDefault("", mean) * leakageUnit(cell, scope);
  }

  private static double leakageUnit(Group cell, LibraryScope scope) {
    return scope.leakageUnit * scope.scaling.of(cell).factor("cell_leakage_power");
  }

  private CellPower read() {
    for (Bit bit : pins.bits.values()) {
      bit.group().all("internal_power").forEach(group -> add(bit, group.withBody()));
    }
    Map<BooleanExpression, Double> states = new LinkedHashMap<>();
    for (Group skipped : cell.all("leakage_power")) {
      Group state = skipped.withBody();
      if (state.has("when")) {
        states.merge(when(state, -1), state.number("value", 0), Double::sum);
      }
    }
    double unit = leakageUnit(cell, scope);
    return new CellPower(
        voltage() * scope.voltageUnit(),
        states.entrySet().stream()
            .map(state -> new StateLeakage(state.getKey(), state.getValue() * unit))
            .toList(),
        List.copyOf(energies.values()),
        "");
  }

  private void add(Bit bit, Group group) {
    List<@Nullable String> related = new ArrayList<>();
    for (String name : StateTableReader.words(group.text("related_pin"))) {
      List<String> named = pins.expand(name);
      related.add(named.size() == bit.width() ? pins.resolve(name, bit.member()) : named.get(0));
    }
    if (related.isEmpty()) {
      related.add(null);
    }
    for (String input : related) {
      InternalEnergy energy =
          energies.computeIfAbsent(
              new Event(bit.name(), input, when(group, bit.member())),
              event ->
                  new InternalEnergy(
                      event.pin, event.related, event.when, new ArrayList<>(), new ArrayList<>()));
      addTable(group, "rise_power", energy.rise());
      addTable(group, "fall_power", energy.fall());
    }
  }

  private void addTable(Group group, String edge, List<LookupTable> sum) {
    Group given = group.first(edge) == null ? group.first("power") : group.first(edge);
    double unit = scope.capacitanceUnit * scope.voltageUnit() * scope.voltageUnit();
    // The table reader takes values for times.
    LookupTable table =
        tables.read(
            given == null ? null : given.withBody(),
            unit / scope.timeUnit * scope.scaling.of(cell).factor("internal_power"));
    if (table != null) {
      sum.add(table);
    }
  }

  private BooleanExpression when(Group group, int member) {
    return ExpressionParser.parse(group, "when", Constant.TRUE)
        .substitute(name -> new BooleanExpression.Variable(pins.resolve(name, member)));
  }

  /** That of the cell's main supply, unless the operating conditions have moved from nominal. */
  private double voltage() {
    double actual = scope.scaling.actual().voltage();
    double nominal = scope.scaling.nominal().voltage();
    for (Group supply : cell.all("pg_pin")) {
      for (Group rail : scope.library.all("voltage_map")) {
        if (supply.text("pg_type").equals("primary_power")
            && rail.name().equals(supply.text("voltage_name"))
            && rail.numberArgument(1) != nominal) {
          return rail.numberArgument(1);
        }
      }
    }
    return actual;
  }
}
