package synth.writers.vhdl;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.ir.Range;
import synth.liberty.BooleanExpression;
import synth.liberty.CellPort;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.writers.Namespace;
import synth.writers.StartState;

/** Writes simulation models of library cells, without delays. */
public final class VhdlCellModels {
  private final LibraryCell cell;
  private final VhdlStyle style;
  private final StartState start;
  private final VhdlNames rules;
  private final Namespace names;
  private final Map<String, String> operands = new HashMap<>();
  private final StringBuilder declarations = new StringBuilder();
  private final StringBuilder statements = new StringBuilder();

  private VhdlCellModels(LibraryCell cell, VhdlStyle style, StartState start) {
    this.cell = cell;
    this.style = style;
    this.start = start;
    rules = new VhdlNames(style.vhdl87());
    names = new Namespace(rules);
  }

  /** Leaves out the cells whose behaviour the library does not give. */
  public static void write(List<LibraryCell> cells, VhdlStyle style, StartState start, Writer out)
      throws IOException {
    if (start == StartState.UNKNOWN && !style.hasLogicValues()) {
      throw new InputException(
          Location.NONE, "unsupported", "storage that starts at X needs the bit type std_logic");
    }
    if (cells.stream().allMatch(LibraryCell::isBlackBox)) {
      out.write("-- A VHDL file must hold some unit.\npackage no_cells is\nend no_cells;\n");
    }
    for (LibraryCell cell : cells) {
      out.write(cell.isBlackBox() ? "" : new VhdlCellModels(cell, style, start).model());
    }
  }

  private String model() {
    List<String> ports = cell.ports().stream().map(this::declare).toList();
    for (Storage storage : cell.storage()) {
      declareState(storage.state(), '0');
      declareState(storage.invertedState(), '1');
    }
    cell.storage().forEach(this::store);
    cell.outputs().forEach(this::drive);
    String name = rules.legal(cell.name());
    return style.context()
        + ("\nentity "
            + name
            + " is\n"
            + VhdlStyle.portClause(ports, "  ")
            + "end "
            + name
            + ";\n\n")
        + ("architecture model of " + name + " is\n" + declarations)
        + ("begin\n" + statements + "end model;\n\n");
  }

  private String declare(CellPort port) {
    String name = names.claim(port.name());
    Range range = port.range();
    for (int bit = 0; bit < port.width(); bit++) {
      operands.put(port.pinName(bit), name + VhdlStyle.index(range, bit));
    }
    return style.port(name, port.direction(), range) + initialValue(port);
  }

  /** An output that shows the stored bit has its value from the very start. */
  private String initialValue(CellPort port) {
    for (Pin pin : cell.outputs()) {
      for (Storage storage :
          pin.name().equals(port.name()) && pin.threeState().isFalse()
              ? cell.storage()
              : List.<Storage>of()) {
        if (cell.function(pin.index()).equals(new BooleanExpression.Variable(storage.state()))) {
          return initially('0');
        }
      }
    }
    return "";
  }

  private void declareState(String variable, char initial) {
    String name = names.claim(variable);
    operands.put(variable, name);
    declarations.append("  signal " + name + " : " + style.type(null) + initially(initial) + ";\n");
  }

  private String initially(char ofStoredZero) {
    return " := '" + (start == StartState.ZERO ? ofStoredZero : 'X') + "'";
  }

  private void drive(Pin pin) {
    String value = text(cell.function(pin.index()));
    if (!pin.threeState().isFalse()) {
      if (!style.hasLogicValues()) {
        throw new InputException(
            Location.NONE,
            "unsupported",
            "the tri-state cell '" + cell.name() + "' needs the bit type std_logic");
      }
      String floats = text(pin.threeState());
      value += " when " + floats + " = '0' else 'Z' when " + floats + " = '1' else 'X'";
    }
    statements.append("  " + operands.get(pin.name()) + " <= " + value + ";\n");
  }

  private void store(Storage storage) {
    boolean isLatch = storage.kind() == Storage.Kind.LATCH;
    Set<String> sensitivity = new TreeSet<>();
    String clear = level("clear", storage.clear(), sensitivity);
    String preset = level("preset", storage.preset(), sensitivity);
    String earlier = names.claim("earlier");
    String load =
        isLatch
            ? level("enable", storage.trigger(), sensitivity)
            : isOne(storage.trigger()) + " and " + earlier + " = '0'";
    sense(isLatch ? storage.data() : storage.trigger(), sensitivity);
    statements.append(
        "  process"
            + (sensitivity.isEmpty() ? "" : " (" + String.join(", ", sensitivity) + ")")
            + "\n");
    statements
        .append(isLatch ? "" : "    variable " + earlier + " : " + style.type(null) + " := '1';\n")
        .append("  begin\n    ");
    if (!storage.clear().isFalse() && !storage.preset().isFalse()) {
      branch(
          clear + " and " + preset,
          storage,
          outcome(storage.stateWhenBoth(), operands.get(storage.state())),
          outcome(storage.invertedWhenBoth(), operands.get(storage.invertedState())));
    }
    if (!storage.clear().isFalse()) {
      branch(clear, storage, "'0'", "'1'");
    }
    if (!storage.preset().isFalse()) {
      branch(preset, storage, "'1'", "'0'");
    }
    branch(load, storage, text(storage.data()), text(storage.data().not()));
    statements.setLength(statements.length() - "els".length());
    statements
        .append("end if;\n")
        .append(isLatch ? "" : "    " + earlier + " := " + text(storage.trigger()) + ";\n");
    statements.append(sensitivity.isEmpty() ? "    wait;\n" : "").append("  end process;\n");
  }

  /**
   * The condition under which a level control acts. Gates without delays make pulses of no width,
   * so it has to last a picosecond; it ends at once.
   */
  private String level(String role, BooleanExpression control, Set<String> sensitivity) {
    if (control.isFalse()) {
      return "false";
    }
    String settled = names.claim(role + "_settled");
    declarations.append("  signal " + settled + " : " + style.type(null) + " := '0';\n");
    statements.append("  " + settled + " <= " + text(control) + " after 1 ps;\n");
    sensitivity.add(settled);
    sense(control, sensitivity);
    return settled + " = '1' and " + isOne(control);
  }

  private void sense(BooleanExpression expression, Set<String> sensitivity) {
    expression.variables().stream()
        .flatMap(variable -> Stream.ofNullable(operands.get(variable)))
        .forEach(sensitivity::add);
  }

  private void branch(String condition, Storage storage, String state, String inverted) {
    statements.append("if " + condition + " then\n");
    statements.append("      " + operands.get(storage.state()) + " <= " + state + ";\n");
    statements.append(
        "      " + operands.get(storage.invertedState()) + " <= " + inverted + ";\n    els");
  }

  private String isOne(BooleanExpression condition) {
    return text(condition) + " = '1'";
  }

  private String outcome(Storage.Conflict conflict, @Nullable String unchanged) {
    return switch (conflict) {
      case LOW -> "'0'";
      case HIGH -> "'1'";
      case UNCHANGED -> String.valueOf(unchanged);
      case UNKNOWN -> unknown();
    };
  }

  private String unknown() {
    return style.type(null) + (style.hasLogicValues() ? "'('X')" : "'('0')");
  }

  /** An expression whose value is 0, 1 or unknown, whatever strength its pins have. */
  private String text(BooleanExpression expression) {
    return expression instanceof BooleanExpression.Variable && style.hasLogicValues()
        ? "ieee.std_logic_1164.to_x01(" + operand(expression) + ")"
        : operand(expression);
  }

  private String operand(BooleanExpression expression) {
    if (expression instanceof BooleanExpression.Variable variable) {
      return operands.getOrDefault(variable.name(), unknown());
    } else if (expression instanceof BooleanExpression.Not not) {
      return "(not " + operand(not.operand()) + ")";
    } else if (expression instanceof BooleanExpression.Binary binary) {
      return "("
          + operand(binary.left())
          + " "
          + binary.operator().name().toLowerCase(Locale.ROOT)
          + " "
          + operand(binary.right())
          + ")";
    }
    return style.type(null) + (expression.isFalse() ? "'('0')" : "'('1')");
  }
}
