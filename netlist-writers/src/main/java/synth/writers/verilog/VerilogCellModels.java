package synth.writers.verilog;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import synth.liberty.BooleanExpression;
import synth.liberty.CellPort;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.writers.Namespace;
import synth.writers.StartState;

/** Writes simulation models of library cells, without delays. */
public final class VerilogCellModels {
  private final LibraryCell cell;
  private final StartState start;
  private final Namespace names = new Namespace(VerilogNames.RULES);
  private final Map<String, String> operands = new HashMap<>();
  private final List<String> declarations = new ArrayList<>();
  private final List<String> statements = new ArrayList<>();

  private VerilogCellModels(LibraryCell cell, StartState start) {
    this.cell = cell;
    this.start = start;
  }

  /** Leaves out the cells whose behaviour the library does not give. */
  public static void write(List<LibraryCell> cells, StartState start, Writer out)
      throws IOException {
    for (LibraryCell cell : cells) {
      out.write(cell.isBlackBox() ? "" : new VerilogCellModels(cell, start).module());
    }
  }

  private String module() {
    List<String> ports = cell.ports().stream().map(this::declare).toList();
    for (Storage storage : cell.storage()) {
      operands.put(storage.state(), names.claim(storage.state()));
      operands.put(storage.invertedState(), names.claim(storage.invertedState()));
    }
    cell.storage().forEach(this::store);
    cell.outputs().forEach(this::drive);
    declarations.addAll(statements);
    return ("module "
            + VerilogNames.identifier(cell.name())
            + " ("
            + String.join(", ", ports)
            + ");\n  ")
        + String.join("\n  ", declarations)
        + "\nendmodule\n\n";
  }

  private String declare(CellPort port) {
    String name = names.claim(port.name());
    String range = port.range() == null ? "" : port.range() + " ";
    declarations.add(port.direction().name().toLowerCase(Locale.ROOT) + " " + range + name + ";");
    for (int bit = 0; bit < port.width(); bit++) {
      operands.put(port.pinName(bit), name + port.pinName(bit).substring(port.name().length()));
    }
    return name;
  }

  private void drive(Pin pin) {
    BooleanExpression function = cell.function(pin.index());
    // A bare assignment would pass z through, which no gate does.
    String value =
        (function instanceof BooleanExpression.Variable ? "1'b0 | " : "") + text(function);
    String floating = pin.threeState().isFalse() ? "" : text(pin.threeState()) + " ? 1'bz : ";
    statements.add("assign " + operands.get(pin.name()) + " = " + floating + value + ";");
  }

  private void store(Storage storage) {
    String state = text(new BooleanExpression.Variable(storage.state()));
    declarations.add("reg " + state + (start == StartState.ZERO ? " = 1'b0;" : ";"));
    String clear = control("clear", storage.clear());
    String preset = control("preset", storage.preset());
    boolean hasBoth = !clear.isEmpty() && !preset.isEmpty();
    String both = clear + " && " + preset;
    String forced =
        (hasBoth
                ? "if ("
                    + both
                    + ") "
                    + state
                    + " <= "
                    + outcome(storage.stateWhenBoth(), state)
                    + "; else "
                : "")
            + (clear.isEmpty() ? "" : "if (" + clear + ") " + state + " <= 1'b0; else ")
            + (preset.isEmpty() ? "" : "if (" + preset + ") " + state + " <= 1'b1; else ");
    String load = state + " <= " + text(storage.data()) + ";";
    if (storage.kind() == Storage.Kind.LATCH) {
      statements.add("always @* " + forced + "if (" + text(storage.trigger()) + ") " + load);
    } else if (hasBoth) {
      // When one control lets go the other takes over, with no edge of its own.
      statements.add("always @(" + clear + " or " + preset + ") " + forced + ";");
      statements.add("always @(" + edge(storage.trigger()) + ") " + forced + load);
    } else {
      String control = forced.isEmpty() ? "" : " or posedge " + clear + preset;
      statements.add("always @(" + edge(storage.trigger()) + control + ") " + forced + load);
    }
    if (storage.kind() != Storage.Kind.LATCH && !forced.isEmpty()) {
      // A control that acts from time 0 makes no edge, and a gated clock may make none either.
      statements.add("`ifndef SYNTHESIS");
      statements.add("initial " + forced.replace("<=", "=") + ";");
      statements.add("`endif");
    }
    String conflict =
        hasBoth ? both + " ? " + outcome(storage.invertedWhenBoth(), "~" + state) + " : " : "";
    declarations.add(
        "wire " + operands.get(storage.invertedState()) + " = " + conflict + "~" + state + ";");
  }

  private String edge(BooleanExpression trigger) {
    if (trigger instanceof BooleanExpression.Variable) {
      return "posedge " + text(trigger);
    }
    return trigger.not() instanceof BooleanExpression.Variable
        ? "negedge " + text(trigger.not())
        : "posedge " + wire("clock", trigger);
  }

  /** The name of a new wire that carries a control, or nothing if the cell lacks it. */
  private String control(String role, BooleanExpression condition) {
    return condition.isFalse() ? "" : wire(role, condition);
  }

  private String wire(String role, BooleanExpression value) {
    String name = names.claim(role);
    declarations.add("wire " + name + ";");
    statements.add("assign " + name + " = " + text(value) + ";");
    return name;
  }

  private static String outcome(Storage.Conflict conflict, String unchanged) {
    return switch (conflict) {
      case LOW -> "1'b0";
      case HIGH -> "1'b1";
      case UNCHANGED -> unchanged;
      case UNKNOWN -> "1'bx";
    };
  }

  private String text(BooleanExpression expression) {
    if (expression instanceof BooleanExpression.Variable variable) {
      return operands.getOrDefault(variable.name(), "1'bx");
    } else if (expression instanceof BooleanExpression.Not not) {
      return not.operand() instanceof BooleanExpression.Not twice
          ? text(twice.operand())
          : "~" + text(not.operand());
    } else if (expression instanceof BooleanExpression.Binary binary) {
      String symbol =
          switch (binary.operator()) {
            case AND -> " & ";
            case OR -> " | ";
            case XOR -> " ^ ";
          };
      return "(" + text(binary.left()) + symbol + text(binary.right()) + ")";
    }
    return expression.isFalse() ? "1'b0" : "1'b1";
  }
}
