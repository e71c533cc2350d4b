package synth.passes.lower;

import java.util.Arrays;
import synth.ir.*;
import synth.logic.aig.Aig;
import synth.passes.CostModel;
import synth.passes.PassContext;
import synth.passes.datapath.Style;

/** Turns the operators of a netlist into one AIG. */
public final class Lowering {
  private final Aig aig = new Aig();
  private final int[] literals;

  private Lowering(Netlist netlist) {
    literals = new int[netlist.netCount()];
    literals[Net.ONE] = Aig.TRUE;
  }

  /** Lowers a compact, inferred netlist. */
  public static LogicModule lower(
      Netlist source, PassContext context, Style style, CostModel costs) {
    Netlist netlist = withoutEnables(source);
    Shell shell = new Shell(netlist);
    Lowering lowering = new Lowering(netlist);
    for (int net : shell.sources().toArray()) {
      lowering.literals[net] = lowering.aig.addInput();
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Operator operator) {
        System.arraycopy(
            lowering.build(operator), 0, lowering.literals, netlist.firstNet(id), operator.width());
      }
    }
    Arrays.stream(lowering.read(shell.sinks())).forEach(lowering.aig::addOutput);
    LogicModule result =
        new LogicModule(shell.netlist(), lowering.aig, shell.sourceNets(), shell.sinkWires());
    context.finished("lower", result::toNetlist);
    return result;
  }

  private static Netlist withoutEnables(Netlist source) {
    Circuit circuit = new Circuit(source.copy());
    for (int id = 0; id < source.cellCount(); id++) {
      if (source.cell(id) instanceof Structure.Register old && old.enable() != Net.ONE) {
        int data = circuit.mux(old.enable(), old.data(), source.firstNet(id));
        circuit
            .netlist()
            .set(
                id,
                new Structure.Register(
                    old.clock(), Net.ONE, data, old.clear(), old.preset(), old.initial()));
      }
    }
    return circuit.netlist().compact();
  }

  private int[] read(Value value) {
    return value.map(net -> literals[net]).toArray();
  }

  private int[] build(Operator operator) {
    int[] out = new int[operator.width()];
    if (operator instanceof Operator.Not not) {
      return invert(read(not.operand()));
    } else if (operator instanceof Operator.Bitwise cell) {
      Arrays.setAll(
          out,
          bit ->
              gate(cell.gate(), literals[cell.left().get(bit)], literals[cell.right().get(bit)]));
    } else if (operator instanceof Operator.Reduce cell) {
      out[0] =
          Arrays.stream(read(cell.operand()))
              .reduce(cell.gate() == Operator.Gate.AND ? 1 : 0, (a, b) -> gate(cell.gate(), a, b));
    } else if (operator instanceof Operator.Mux cell) {
      return mux(literals[cell.select()], read(cell.whenTrue()), read(cell.whenFalse()));
    } else if (operator instanceof Operator.Choice cell) {
      out = read(cell.otherwise());
      for (int i = 0; i < cell.options().size(); i++) {
        out = mux(literals[cell.selects().get(i)], read(cell.options().get(i)), out);
      }
    } else if (operator instanceof Operator.Select cell) {
      int[][] level = cell.options().stream().map(this::read).toArray(int[][]::new);
      for (int select : read(cell.index())) {
        int[][] below = level;
        level = new int[(below.length + 1) / 2][];
        Arrays.setAll(
            level, i -> mux(select, below[Math.min(2 * i + 1, below.length - 1)], below[2 * i]));
      }
      return level[0];
    } else if (operator instanceof Operator.Compare cell) {
      int[] a = read(cell.left());
      int[] b = read(cell.right());
      boolean equal = cell.relation() == Operator.Compare.Relation.EQUAL;
      out[0] = equal ? 1 : 0;
      for (int bit = 0; bit < a.length; bit++) {
        boolean sign =
            bit == a.length - 1 && cell.relation() == Operator.Compare.Relation.SIGNED_LESS;
        out[0] = aig.mux(aig.xor(a[bit], b[bit]), equal ? 0 : sign ? a[bit] : b[bit], out[0]);
      }
    } else if (operator instanceof Operator.Shift cell) {
      out = read(cell.operand());
      int fill = cell.kind() == Operator.Shift.Kind.SIGNED_RIGHT ? out[out.length - 1] : 0;
      for (int stage = 0; stage < cell.amount().width(); stage++) {
        int[] before = out;
        int[] moved = new int[out.length];
        int step = (cell.kind() == Operator.Shift.Kind.LEFT ? -1 : 1) << Math.min(stage, 30);
        Arrays.setAll(
            moved,
            bit -> bit + step >= 0 && bit + step < before.length ? before[bit + step] : fill);
        out = mux(literals[cell.amount().get(stage)], moved, before);
      }
    } else if (operator instanceof Operator.Arithmetic cell) {
      return arithmetic(cell.kind(), read(cell.left()), read(cell.right()));
    }
    return out;
  }

  private int[] arithmetic(Operator.Arithmetic.Kind kind, int[] a, int[] b) {
    int top = a.length - 1;
    return switch (kind) {
      case ADD -> add(a, b, 0);
      case SUBTRACT -> add(a, invert(b), 1);
      case MULTIPLY -> multiply(a, b);
      case DIVIDE, REMAINDER -> divide(a, b, kind == Operator.Arithmetic.Kind.DIVIDE);
      case SIGNED_DIVIDE ->
          negateIf(aig.xor(a[top], b[top]), divide(negateIf(a[top], a), negateIf(b[top], b), true));
      case SIGNED_REMAINDER ->
          negateIf(a[top], divide(negateIf(a[top], a), negateIf(b[top], b), false));
    };
  }

  private int[] multiply(int[] a, int[] b) {
    int[] sum = new int[a.length];
    for (int row = 0; row < a.length; row++) {
      int[] moved = new int[a.length];
      System.arraycopy(a, 0, moved, row, a.length - row);
      sum = add(sum, mux(b[row], moved, new int[a.length]), 0);
    }
    return sum;
  }

  private int[] divide(int[] a, int[] b, boolean wantQuotient) {
    int[] quotient = new int[a.length];
    int[] rest = new int[a.length + 1];
    for (int bit = a.length - 1; bit >= 0; bit--) {
      System.arraycopy(rest, 0, rest, 1, a.length - 1);
      rest[0] = a[bit];
      rest[a.length] = 0;
      int[] difference = add(rest, invert(Arrays.copyOf(b, a.length + 1)), 1);
      quotient[bit] = Aig.not(difference[a.length]);
      rest = mux(quotient[bit], difference, rest);
    }
    return wantQuotient ? quotient : Arrays.copyOf(rest, a.length);
  }

  private int[] negateIf(int condition, int[] word) {
    return add(mux(condition, invert(word), word), new int[word.length], condition);
  }

  private int[] add(int[] a, int[] b, int carryIn) {
    int[] sum = new int[a.length];
    int carry = carryIn;
    for (int bit = 0; bit < a.length; bit++) {
      int differ = aig.xor(a[bit], b[bit]);
      sum[bit] = aig.xor(differ, carry);
      carry = aig.or(aig.and(a[bit], b[bit]), aig.and(differ, carry));
    }
    return sum;
  }

  private static int[] invert(int[] word) {
    return Arrays.stream(word).map(Aig::not).toArray();
  }

  private int[] mux(int select, int[] whenTrue, int[] whenFalse) {
    int[] out = new int[whenTrue.length];
    Arrays.setAll(out, bit -> aig.mux(select, whenTrue[bit], whenFalse[bit]));
    return out;
  }

  private int gate(Operator.Gate gate, int a, int b) {
    return switch (gate) {
      case AND -> aig.and(a, b);
      case OR -> aig.or(a, b);
      case XOR -> aig.xor(a, b);
    };
  }
}
