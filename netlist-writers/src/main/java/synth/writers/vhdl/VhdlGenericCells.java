package synth.writers.vhdl;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import synth.ir.CellVisitor;
import synth.ir.Net;
import synth.ir.Operator;
import synth.ir.Structure;
import synth.ir.Value;
import synth.writers.Wire;

/**
 * Spells one cell of an unmapped netlist as a synthesizable VHDL statement; a port, a bus or an
 * instance has none here.
 */
record VhdlGenericCells(VhdlOperands operands, int id) implements CellVisitor<String> {
  String statement() {
    return operands.netlist().cell(id).accept(this);
  }

  @Override
  public String visit(Operator cell) {
    String target =
        cell.width() > 1
            ? operands.wiring().bit(operands.netlist().firstNet(id)).wire().name()
            : firstOutput();
    if (cell instanceof Operator.Select select && select.index().width() > 0) {
      return select(select, target);
    }
    boolean givesVector = cell instanceof Operator.Arithmetic || cell instanceof Operator.Shift;
    return (givesVector && cell.width() == 1 ? "(0 => " + target + ")" : target)
        + " <= "
        + expression(cell)
        + ";";
  }

  @Override
  public String visit(Structure.Storage storage) {
    return storage(storage, firstOutput());
  }

  @Override
  public String visit(Structure.TriState driver) {
    return firstOutput()
        + " <= "
        + bit(driver.data())
        + " when "
        + bit(driver.enable())
        + " = '1' else 'Z';";
  }

  @Override
  public String visit(Structure.Barrier barrier) {
    return firstOutput() + " <= " + bit(barrier.source()) + ";";
  }

  @Override
  public String visit(Structure.Input input) {
    return "";
  }

  @Override
  public String visit(Structure.Bus bus) {
    return "";
  }

  @Override
  public String visit(Structure.Instance instance) {
    return "";
  }

  private String firstOutput() {
    return operands.target(operands.netlist().firstNet(id));
  }

  private String expression(Operator operator) {
    return operator.accept(
        new Operator.Visitor<String>() {
          @Override
          public String visit(Operator.Not not) {
            return "not " + value(not.operand());
          }

          @Override
          public String visit(Operator.Bitwise bitwise) {
            return value(bitwise.left()) + symbol(bitwise.gate()) + value(bitwise.right());
          }

          @Override
          public String visit(Operator.Reduce reduce) {
            return String.join(symbol(reduce.gate()), bits(reduce.operand()));
          }

          @Override
          public String visit(Operator.Mux mux) {
            return choice(Value.of(mux.select()), List.of(mux.whenTrue()), mux.whenFalse());
          }

          @Override
          public String visit(Operator.Choice choice) {
            return choice(choice.selects(), choice.options(), choice.otherwise());
          }

          @Override
          public String visit(Operator.Select select) {
            return value(select.options().get(0));
          }

          @Override
          public String visit(Operator.Compare compare) {
            boolean signed = compare.relation() == Operator.Compare.Relation.SIGNED_LESS;
            String relation = compare.relation() == Operator.Compare.Relation.EQUAL ? " = " : " < ";
            return "'1' when "
                + number(compare.left(), signed)
                + relation
                + number(compare.right(), signed)
                + " else '0'";
          }

          @Override
          public String visit(Operator.Arithmetic arithmetic) {
            return arithmetic(arithmetic);
          }

          @Override
          public String visit(Operator.Shift shift) {
            return shift(shift);
          }
        });
  }

  private String choice(Value selects, List<Value> options, Value otherwise) {
    StringBuilder text = new StringBuilder();
    for (int option = 0; option < options.size(); option++) {
      text.append(value(options.get(option))).append(" when ").append(bit(selects.get(option)));
      text.append(options.size() > 1 ? " = '1' else\n    " : " = '1' else ");
    }
    return text.append(value(otherwise)).toString();
  }

  private String select(Operator.Select select, String target) {
    Value index = select.index().slice(0, Math.min(select.index().width(), Integer.SIZE - 1));
    StringBuilder text =
        new StringBuilder("with to_integer(" + number(index, false) + ") select " + target + " <=");
    for (int option = 0; option < select.options().size(); option++) {
      boolean last = option == select.options().size() - 1;
      text.append("\n    ")
          .append(value(select.options().get(option)))
          .append(last ? " when others;" : " when " + option + ",");
    }
    return text.toString();
  }

  private String arithmetic(Operator.Arithmetic cell) {
    Operator.Arithmetic.Kind kind = cell.kind();
    boolean signed = kind.isSigned();
    String left = number(cell.left(), signed);
    String right = number(cell.right(), signed);
    String guard = ") when " + right + " /= 0 else " + vector(Value.filled(Net.X, cell.width()));
    return "std_logic_vector("
        + switch (kind) {
          case ADD -> left + " + " + right + ")";
          case SUBTRACT -> left + " - " + right + ")";
          case MULTIPLY ->
              "ieee.numeric_std.resize(" + left + " * " + right + ", " + cell.width() + "))";
          case DIVIDE, SIGNED_DIVIDE -> left + " / " + right + guard;
          case REMAINDER, SIGNED_REMAINDER -> left + " rem " + right + guard;
        };
  }

  private String shift(Operator.Shift shift) {
    boolean signed = shift.kind() == Operator.Shift.Kind.SIGNED_RIGHT;
    String amount = number(shift.amount(), false);
    String function = shift.kind() == Operator.Shift.Kind.LEFT ? "shift_left(" : "shift_right(";
    Value emptied = Value.filled(signed ? shift.operand().msb() : Net.ZERO, shift.width());
    return "std_logic_vector("
        + function
        + number(shift.operand(), signed)
        + ", to_integer("
        + amount
        + ")))"
        + " when "
        + amount
        + " < "
        + shift.width()
        + " else "
        + vector(emptied);
  }

  private String storage(Structure.Storage cell, String target) {
    Set<String> sensitivity = new LinkedHashSet<>();
    StringBuilder body = new StringBuilder();
    for (int control : new int[] {cell.clear(), cell.preset()}) {
      if (control != Net.ZERO) {
        sensitivity.add(bit(control));
        body.append(
            "if "
                + bit(control)
                + " = '1' then "
                + target
                + " <= '"
                + (body.isEmpty() && control == cell.clear() ? 0 : 1)
                + "';\n    els");
      }
    }
    String condition;
    if (cell instanceof Structure.Register register) {
      String clock = operands.clock(register.clock(), id);
      sensitivity.add(clock);
      condition =
          "rising_edge("
              + clock
              + ")"
              + (cell.enable() == Net.ONE ? "" : " and " + bit(cell.enable()) + " = '1'");
    } else {
      String enable = operands.clock(cell.enable(), id);
      sensitivity.addAll(List.of(enable, bit(cell.data())));
      condition = enable + " = '1'";
    }
    return "process ("
        + String.join(", ", sensitivity)
        + ")\n  begin\n    "
        + body
        + "if "
        + condition
        + " then "
        + target
        + " <= "
        + bit(cell.data())
        + ";\n    end if;\n  end process;";
  }

  private static String symbol(Operator.Gate gate) {
    return " " + gate.name().toLowerCase(Locale.ROOT) + " ";
  }

  private String number(Value value, boolean signed) {
    return "ieee.numeric_std." + (signed ? "signed(" : "unsigned(") + vector(value) + ")";
  }

  private String value(Value value) {
    return value.width() == 1 ? bit(value.get(0)) : vector(value);
  }

  private String vector(Value value) {
    if (value.isConstant()) {
      return "std_logic_vector'(\"" + value.toString().toUpperCase(Locale.ROOT) + "\")";
    }
    List<String> bits = bits(value);
    Wire wire =
        operands.wiring().hasWire(value.get(0)) ? operands.wiring().bit(value.get(0)).wire() : null;
    boolean whole =
        wire != null
            && wire.port() == null
            && wire.width() == value.width()
            && IntStream.range(0, value.width())
                .allMatch(
                    bit -> bits.get(value.width() - 1 - bit).equals(wire.name() + "(" + bit + ")"));
    return wire != null && whole
        ? wire.name()
        : "std_logic_vector'(" + (bits.size() == 1 ? "0 => " : "") + String.join(", ", bits) + ")";
  }

  private List<String> bits(Value value) {
    return IntStream.of(value.reverse().toArray()).mapToObj(this::bit).toList();
  }

  private String bit(int net) {
    return operands.read(net, id);
  }
}
