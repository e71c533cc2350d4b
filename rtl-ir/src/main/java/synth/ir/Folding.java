package synth.ir;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.math.BigInteger;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Bitwise;
import synth.ir.Operator.Compare;
import synth.ir.Operator.Gate;
import synth.ir.Operator.Not;
import synth.ir.Operator.Reduce;
import synth.ir.Operator.Shift;

/**
 * Evaluates what is constant in an operator. It never chooses a value for an X, because the checker
 * must see all the freedom that the source gives.
 */
final class Folding {
  private final Circuit circuit;
  private final MuxFolding muxes;
  private final Rules rules = new Rules();

  Folding(Circuit circuit) {
    this.circuit = circuit;
    muxes = new MuxFolding(circuit);
  }

  Value fold(Operator operator) {
    return operator.width() == 0 ? Value.EMPTY : operator.accept(rules);
  }

  private final class Rules implements Operator.Visitor<Value> {
    @Override
    public Value visit(Not not) {
      return not(not.operand());
    }

    @Override
    public Value visit(Bitwise bitwise) {
      return bitwise(bitwise);
    }

    @Override
    public Value visit(Operator.MemoryRead read) {
      return read.address().hasUnknown() ? Value.filled(Net.X, read.width()) : circuit.share(read);
    }

    @Override
    public Value visit(Reduce reduce) {
      return Value.of(reduce(reduce));
    }

    @Override
    public Value visit(Operator.Mux mux) {
      return muxes.mux(mux);
    }

    @Override
    public Value visit(Operator.Choice choice) {
      return muxes.choice(choice);
    }

    @Override
    public Value visit(Operator.Select select) {
      return muxes.select(select);
    }

    @Override
    public Value visit(Compare compare) {
      return Value.of(
          compare.relation() == Compare.Relation.EQUAL
              ? equal(compare.left(), compare.right())
              : less(compare));
    }

    @Override
    public Value visit(Arithmetic arithmetic) {
      return arithmetic(arithmetic);
    }

    @Override
    public Value visit(Shift shift) {
      return shift(shift);
    }
  }

  private Value not(Value operand) {
    Lanes lanes =
        new Lanes(
            operand.width(),
            bit -> {
              int net = operand.get(bit);
              return Net.isKnown(net)
                  ? Net.not(net)
                  : Net.isUnknown(net) ? Net.X : circuit.invertedSource(net);
            },
            operand,
            operand);
    return lanes.complete(() -> circuit.share(new Not(lanes.open(operand))));
  }

  private Value bitwise(Bitwise cell) {
    Lanes lanes =
        new Lanes(
            cell.width(),
            bit -> gate(cell.gate(), cell.left().get(bit), cell.right().get(bit)),
            cell.left(),
            cell.right());
    return lanes.complete(
        () ->
            circuit.share(
                new Bitwise(cell.gate(), lanes.open(cell.left()), lanes.open(cell.right()))));
  }

  private int gate(Gate gate, int first, int second) {
    int low = Math.min(read(first), read(second));
    int high = Math.max(read(first), read(second));
    boolean opposite = circuit.invertedSource(high) == low || circuit.invertedSource(low) == high;
    if (gate == Gate.XOR) {
      if (low == Net.X || high == Net.X) {
        return Net.X;
      } else if (Net.isKnown(low)) {
        return low == Net.ZERO ? high : circuit.not(high);
      }
      return low == high ? Net.ZERO : opposite ? Net.ONE : Lanes.OPEN;
    }
    int dominant = Net.of(gate == Gate.OR);
    if (low == dominant || high == dominant || opposite) {
      return dominant;
    }
    return Net.isKnown(high) ? low : Net.isKnown(low) || low == high ? high : Lanes.OPEN;
  }

  private int reduce(Reduce cell) {
    int constant = Net.of(cell.gate() == Gate.AND);
    IntLinkedOpenHashSet open = new IntLinkedOpenHashSet();
    for (int net : cell.operand().toArray()) {
      if (Net.isConstant(net)) {
        constant = gate(cell.gate(), constant, net);
      } else if (!open.add(net) && cell.gate() == Gate.XOR) {
        open.remove(net);
      }
    }
    if (open.isEmpty()) {
      return constant;
    }
    Value rest = Value.of(open.toIntArray());
    return circuit
        .bitwise(
            cell.gate(),
            Value.of(constant),
            rest.width() == 1 ? rest : circuit.share(new Reduce(cell.gate(), rest)))
        .get(0);
  }

  private int equal(Value left, Value right) {
    IntArrayList openLeft = new IntArrayList();
    IntArrayList openRight = new IntArrayList();
    int rest = Net.ONE;
    for (int bit = 0; bit < left.width(); bit++) {
      int a = left.get(bit);
      int b = right.get(bit);
      if (Net.isUnknown(a) || Net.isUnknown(b)) {
        rest = Net.X;
      } else if (a != b && Net.isKnown(a) && Net.isKnown(b)) {
        return Net.ZERO;
      } else if (a != b) {
        openLeft.add(Net.isKnown(a) ? b : a);
        openRight.add(Net.isKnown(a) ? a : b);
      }
    }
    if (openLeft.isEmpty()) {
      return rest;
    } else if (openLeft.size() == 1 && Net.isKnown(openRight.getInt(0))) {
      return circuit.and(rest, circuit.xor(openLeft.getInt(0), Net.not(openRight.getInt(0))));
    }
    Compare open =
        new Compare(
            Compare.Relation.EQUAL,
            Value.of(openLeft.toIntArray()),
            Value.of(openRight.toIntArray()));
    return circuit.and(rest, circuit.share(open).get(0));
  }

  private int less(Compare cell) {
    boolean signed = cell.relation() == Compare.Relation.SIGNED_LESS;
    if (isUnknownConstant(cell.left()) || isUnknownConstant(cell.right())) {
      return Net.X;
    } else if (cell.left().max(signed).compareTo(cell.right().min(signed)) < 0) {
      return Net.ONE;
    } else if (cell.left().min(signed).compareTo(cell.right().max(signed)) >= 0) {
      return Net.ZERO;
    }
    return circuit.share(cell).get(0);
  }

  private Value arithmetic(Arithmetic cell) {
    Value left = cell.left();
    Value right = cell.right();
    Arithmetic.Kind kind = cell.kind();
    if (isUnknownConstant(left) || isUnknownConstant(right)) {
      return Value.filled(Net.X, cell.width());
    }
    boolean additive = kind == Arithmetic.Kind.ADD || kind == Arithmetic.Kind.SUBTRACT;
    if (right.isAll(Net.ZERO)) {
      return additive
          ? left
          : kind == Arithmetic.Kind.MULTIPLY ? right : Value.filled(Net.X, cell.width());
    } else if (left.isKnown() && right.isKnown()) {
      return Value.constant(compute(kind, left, right), cell.width());
    }
    return kind == Arithmetic.Kind.ADD && left.isAll(Net.ZERO) ? right : circuit.share(cell);
  }

  private static BigInteger compute(Arithmetic.Kind kind, Value left, Value right) {
    boolean signed = kind != Arithmetic.Kind.DIVIDE && kind != Arithmetic.Kind.REMAINDER;
    BigInteger a = left.toBigInteger(signed);
    BigInteger b = right.toBigInteger(signed);
    return switch (kind) {
      case ADD -> a.add(b);
      case SUBTRACT -> a.subtract(b);
      case MULTIPLY -> a.multiply(b);
      case DIVIDE, SIGNED_DIVIDE -> a.divide(b);
      case REMAINDER, SIGNED_REMAINDER -> a.remainder(b);
    };
  }

  private Value shift(Shift cell) {
    Value operand = cell.operand();
    int width = operand.width();
    if (isUnknownConstant(cell.amount())) {
      return Value.filled(Net.X, width);
    } else if (!cell.amount().isKnown()) {
      return operand.isAll(Net.ZERO) ? operand : circuit.share(cell);
    }
    int distance = cell.amount().toBigInteger(false).min(BigInteger.valueOf(width)).intValue();
    if (cell.kind() == Shift.Kind.LEFT) {
      return Value.filled(Net.ZERO, distance).append(operand.slice(0, width - distance));
    }
    return operand
        .resize(width + distance, cell.kind() == Shift.Kind.SIGNED_RIGHT)
        .slice(distance, width);
  }

  private static boolean isUnknownConstant(Value value) {
    return value.isConstant() && !value.isKnown();
  }

  /** A gate reads Z as X. */
  private static int read(int net) {
    return net == Net.Z ? Net.X : net;
  }
}
