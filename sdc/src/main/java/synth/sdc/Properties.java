package synth.sdc;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import synth.base.Spelling;
import synth.ir.Port;
import synth.liberty.LibraryCell;
import synth.tcl.table.ArgumentException;
import synth.timing.constraints.Target;

/**
 * What a {@link Filter} can ask of objects, given their names. Tools differ in how they spell
 * values, so a property gives each of the usual spellings.
 */
final class Properties {
  static final Set<String> NUMERIC = Set.of("area", "period");

  private final SdcScope scope;
  private final Map<String, Function<String, List<String>>> table = new TreeMap<>();

  private Properties(SdcScope scope) {
    this.scope = scope;
    table.put("name", List::of);
    table.put("full_name", List::of);
  }

  static Properties of(Target.Kind kind, SdcScope scope) {
    Properties properties = new Properties(scope);
    switch (kind) {
      case PORT -> properties.addDirection("port_direction", kind);
      case PIN -> properties.addPin();
      case CELL -> properties.addCell();
      case NET -> properties.addLevels('.');
      case CLOCK -> properties.addClock();
      case DESIGN -> {}
    }
    return properties;
  }

  static Properties ofLibraryCells(SdcScope scope) {
    Properties properties = new Properties(scope);
    Function<String, LibraryCell> cell = name -> scope.library().cell(name).orElseThrow();
    properties.table.put("area", name -> List.of(String.valueOf(cell.apply(name).area())));
    properties.addFlag("is_sequential", name -> cell.apply(name).isSequential());
    properties.addFlag("is_buffer", name -> cell.apply(name).isBuffer());
    properties.addFlag("is_inverter", name -> cell.apply(name).isInverter());
    properties.addFlag("dont_use", name -> cell.apply(name).has(LibraryCell.Mark.DONT_USE));
    return properties;
  }

  /** The spellings of a property's value, by the name of an object. */
  Function<String, List<String>> named(String name) {
    Function<String, List<String>> property = table.get(name);
    if (property == null) {
      throw new ArgumentException(
          "-filter knows "
              + String.join(", ", table.keySet())
              + " here, not '"
              + name
              + "'"
              + Spelling.suggestion(name, table.keySet()));
    }
    return property;
  }

  private void addClock() {
    double unit = scope.library().header().timeUnit();
    table.put(
        "period",
        name ->
            List.of(String.valueOf(scope.constraints().clock(name).orElseThrow().period() / unit)));
  }

  private void addCell() {
    DesignObjects objects = scope.objects();
    addLevels('.');
    table.put("ref_name", name -> List.of(objects.moduleOf(name)));
    addFlag("is_sequential", name -> objects.registers().containsKey(name));
    addFlag("is_hierarchical", objects::isModuleInstance);
  }

  private void addPin() {
    addLevels('/');
    addDirection("pin_direction", Target.Kind.PIN);
    table.put("lib_pin_name", name -> List.of(lastLevel(name, '/')));
    addRegisterPin("is_clock_pin", Register::clockPin);
    addRegisterPin("is_data_pin", Register::dataPin);
  }

  private void addRegisterPin(String property, Function<Register, String> pin) {
    addFlag(
        property,
        name -> {
          Register register = scope.objects().registerOfPin(name);
          return register != null && pin.apply(register).equals(lastLevel(name, '/'));
        });
  }

  private void addLevels(char separator) {
    table.put("name", name -> List.of(lastLevel(name, separator)));
    table.put("full_name", name -> List.of(name, name.replace('.', '/')));
  }

  private void addDirection(String alias, Target.Kind kind) {
    Function<String, List<String>> direction =
        name -> spell(scope.objects().directionOf(kind, name));
    table.put("direction", direction);
    table.put(alias, direction);
  }

  private void addFlag(String property, Predicate<String> isSet) {
    table.put(property, name -> isSet.test(name) ? List.of("true", "1") : List.of("false", "0"));
  }

  private static String lastLevel(String name, char separator) {
    return name.substring(name.lastIndexOf(separator) + 1);
  }

  private static List<String> spell(Port.Direction direction) {
    return switch (direction) {
      case INPUT -> List.of("in", "input");
      case OUTPUT -> List.of("out", "output");
      case INOUT -> List.of("inout", "bidirect");
    };
  }
}
