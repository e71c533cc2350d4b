package synth.writers.verilog;

import java.util.List;
import synth.ir.Cell;
import synth.ir.CellVisitor;
import synth.ir.Net;
import synth.ir.Operator;
import synth.ir.Structure;
import synth.ir.Value;

/** Spells the cells of an unmapped netlist as synthesizable Verilog statements. */
final class VerilogGenericCells {
  private final VerilogOperands operands;

  VerilogGenericCells(VerilogOperands operands) {
    this.operands = operands;
  }

  /**
   * The line that drives {@code outputs} as {@code cell} does; empty for a port, a bus or an
   * instance.
   */
  String line(Cell cell, Value outputs) {
    return cell.accept(
        new CellVisitor<String>() {
          @Override
          public String visit(Operator operator) {
            return assignment(outputs, expression(operator));
          }

          @Override
          public String visit(Structure.Storage storage) {
            return "  " + storage(storage, operands.of(outputs)) + "\n";
          }

          @Override
          public String visit(Structure.TriState driver) {
            return assignment(
                outputs,
                choice(
                    Value.of(driver.enable()), List.of(Value.of(driver.data())), Value.of(Net.Z)));
          }

          @Override
          public String visit(Structure.Barrier barrier) {
            return assignment(outputs, operands.of(barrier.source()));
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
        });
  }

  private String assignment(Value target, String expression) {
    return "  assign " + operands.of(target) + " = " + expression + ";\n";
  }

  private String expression(Operator operator) {
    return operator.accept(
        new Operator.Visitor<String>() {
          @Override
          public String visit(Operator.Not not) {
            return "~" + operands.of(not.operand());
          }

          @Override
          public String visit(Operator.Bitwise bitwise) {
            return binary(bitwise.left(), symbol(bitwise.gate()), bitwise.right(), false);
          }

          @Override
          public String visit(Operator.Reduce reduce) {
            return symbol(reduce.gate()) + operands.of(reduce.operand());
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
            return select(select.index(), select.options());
          }

          @Override
          public String visit(Operator.Compare compare) {
            return comparison(compare);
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

  private static String symbol(Operator.Gate gate) {
    return switch (gate) {
      case AND -> "&";
      case OR -> "|";
      case XOR -> "^";
    };
  }

  private String binary(Value left, String symbol, Value right, boolean signed) {
    return operand(left, signed) + " " + symbol + " " + operand(right, signed);
  }

  private String operand(Value value, boolean signed) {
    return signed ? "$signed(" + operands.of(value) + ")" : operands.of(value);
  }

  private String choice(Value selects, List<Value> options, Value otherwise) {
    StringBuilder text = new StringBuilder();
    for (int option = 0; option < options.size(); option++) {
      text.append(operands.of(selects.get(option))).append(" ? ");
      text.append(operands.of(options.get(option))).append(options.size() > 1 ? " :\n    " : " : ");
    }
    return text.append(operands.of(otherwise)).toString();
  }

  /** A tree of two-way choices on the index's bits, the most significant first. */
  private String select(Value index, List<Value> options) {
    int levels = Value.indexWidth(options.size());
    int level = Math.min(levels, index.width()) - 1;
    if (level < 0) {
      return operands.of(options.get(0));
    }
    int half = 1 << level;
    Value lower = index.slice(0, level);
    return "("
        + operands.of(index.get(level))
        + " ? "
        + select(lower, options.subList(half, Math.min(options.size(), 2 * half)))
        + (level > 1 ? " :\n    " : " : ")
        + select(lower, options.subList(0, half))
        + ")";
  }

  private String comparison(Operator.Compare compare) {
    String symbol =
        switch (compare.relation()) {
          case EQUAL -> "==";
          case LESS, SIGNED_LESS -> "<";
        };
    return binary(
        compare.left(),
        symbol,
        compare.right(),
        compare.relation() == Operator.Compare.Relation.SIGNED_LESS);
  }

  private String arithmetic(Operator.Arithmetic cell) {
    String symbol =
        switch (cell.kind()) {
          case ADD -> "+";
          case SUBTRACT -> "-";
          case MULTIPLY -> "*";
          case DIVIDE, SIGNED_DIVIDE -> "/";
          case REMAINDER, SIGNED_REMAINDER -> "%";
        };
    return binary(cell.left(), symbol, cell.right(), cell.kind().isSigned());
  }

  private String shift(Operator.Shift shift) {
    String symbol =
        switch (shift.kind()) {
          case LEFT -> " << ";
          case RIGHT -> " >> ";
          case SIGNED_RIGHT -> " >>> ";
        };
    return operand(shift.operand(), shift.kind() == Operator.Shift.Kind.SIGNED_RIGHT)
        + symbol
        + operands.of(shift.amount());
  }

  private String storage(Structure.Storage cell, String target) {
    StringBuilder body = new StringBuilder();
    StringBuilder edges = new StringBuilder();
    if (cell.clear() != Net.ZERO) {
      edges.append(" or posedge ").append(operands.of(cell.clear()));
      body.append("if (" + operands.of(cell.clear()) + ") " + target + " <= 1'b0; else ");
    }
    if (cell.preset() != Net.ZERO) {
      edges.append(" or posedge ").append(operands.of(cell.preset()));
      body.append("if (" + operands.of(cell.preset()) + ") " + target + " <= 1'b1; else ");
    }
    if (cell.enable() != Net.ONE) {
      body.append("if (" + operands.of(cell.enable()) + ") ");
    }
    body.append(target + " <= " + operands.of(cell.data()) + ";");
    return cell instanceof Structure.Register register
        ? "always @(posedge " + operands.of(register.clock()) + edges + ") " + body
        : "always @* " + body;
  }
}
