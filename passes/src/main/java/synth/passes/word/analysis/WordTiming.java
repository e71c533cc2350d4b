package synth.passes.word.analysis;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Compare;
import synth.ir.Value;
import synth.passes.datapath.Style;
import synth.passes.datapath.arithmetic.Adders;
import synth.passes.datapath.arithmetic.IntegerWord;

/**
 * Estimates in gate levels when each cell's result arrives and when it is needed, if operators get
 * fast structures. Arrivals also cover cells that are added later.
 */
public final class WordTiming {
  /** The levels of a two-way multiplexer. */
  public static final int MUX_DELAY = 2;

  private final Netlist netlist;
  private final IntArrayList arrivals = new IntArrayList();
  private final double[] required;

  /** Times a compact netlist and its growing copy. The style may stretch the longest path. */
  public WordTiming(Netlist source, Netlist copy, Style style) {
    netlist = copy;
    catchUp();
    required = new double[source.cellCount()];
    Arrays.fill(
        required,
        arrivals.intStream().limit(required.length).reduce(1, Math::max)
            * Math.max(1, style.stretch()));
    for (int id = required.length - 1; id >= 0 && style != Style.SMALL; id--) {
      if (netlist.cell(id) instanceof Operator operator) {
        double needed = required[id] - delay(operator);
        for (int net : operator.inputs().toArray()) {
          if (!Net.isConstant(net)) {
            required[netlist.driverId(net)] = Math.min(required[netlist.driverId(net)], needed);
          }
        }
      }
    }
  }

  public int arrival(int net) {
    catchUp();
    return knownArrival(net);
  }

  /** When the last of some nets arrives. */
  public int arrival(Value nets) {
    catchUp();
    return latest(nets);
  }

  /** When the result of one of the original cells is needed. */
  public double required(int id) {
    return required[id];
  }

  private void catchUp() {
    for (int id = arrivals.size(); id < netlist.cellCount(); id++) {
      Cell cell = netlist.cell(id);
      arrivals.add(cell instanceof Operator operator ? latest(cell.inputs()) + delay(operator) : 0);
    }
  }

  private int latest(Value nets) {
    int latest = 0;
    for (int bit = 0; bit < nets.width(); bit++) {
      latest = Math.max(latest, knownArrival(nets.get(bit)));
    }
    return latest;
  }

  private int knownArrival(int net) {
    int id = netlist.driverId(net);
    return id < 0 || id >= arrivals.size() ? 0 : arrivals.getInt(id);
  }

  /** The levels from an operator's inputs to its last output. */
  public static int delay(Operator operator) {
    return operator.accept(
        new Operator.Visitor<Integer>() {
          @Override
          public Integer visit(Operator.Not cell) {
            return 0;
          }

          @Override
          public Integer visit(Operator.Bitwise cell) {
            return cell.gate() == Operator.Gate.XOR ? 2 : 1;
          }

          @Override
          public Integer visit(Operator.Reduce cell) {
            return log(cell.operand().width()) * (cell.gate() == Operator.Gate.XOR ? 2 : 1);
          }

          @Override
          public Integer visit(Operator.Mux cell) {
            return MUX_DELAY;
          }

          @Override
          public Integer visit(Operator.Choice cell) {
            return 1 + log(cell.options().size() + 1);
          }

          @Override
          public Integer visit(Operator.Select cell) {
            return 3 + log(cell.options().size());
          }

          @Override
          public Integer visit(Compare cell) {
            int levels = log(cell.left().width());
            boolean constant = cell.left().isConstant() || cell.right().isConstant();
            return constant
                ? levels
                : cell.relation() == Compare.Relation.EQUAL ? 2 + levels : 1 + 2 * levels;
          }

          @Override
          public Integer visit(Arithmetic cell) {
            return delay(cell);
          }

          @Override
          public Integer visit(Operator.Shift cell) {
            return MUX_DELAY * Math.min(cell.amount().width(), log(cell.width()) + 1);
          }
        });
  }

  private static int delay(Arithmetic cell) {
    int adder = Adders.fastestDelay(cell.width());
    int narrower =
        Math.min(
            IntegerWord.modular(cell.left()).width(), IntegerWord.modular(cell.right()).width());
    return switch (cell.kind()) {
      case ADD, SUBTRACT ->
          narrower <= 1 || cell.right().isConstant() ? 2 + log(cell.width()) : adder;
      case MULTIPLY -> adder + 4 * log(narrower);
      default -> cell.width() * (5 + 2 * log(narrower));
    };
  }

  /** The levels of a binary tree over so many inputs. */
  private static int log(int count) {
    return Value.indexWidth(count);
  }
}
