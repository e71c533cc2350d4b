package synth.ir;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.base.Location;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Compare.Relation;
import synth.ir.Operator.Gate;

/**
 * Adds logic to a netlist, folding constants and sharing equal operators. It is also the evaluator
 * of constant expressions, so that constants and hardware cannot disagree.
 */
public final class Circuit {
  private final Netlist netlist;
  private final Folding folding = new Folding(this);
  private Map<Operator, Value> shared = new HashMap<>();
  private Origin origin = Origin.NONE;

  public Circuit(Netlist netlist) {
    this.netlist = netlist;
  }

  public Netlist netlist() {
    return netlist;
  }

  /** The origin that new cells get. */
  public Origin origin() {
    return origin;
  }

  public void setOrigin(Origin newOrigin) {
    origin = newOrigin;
  }

  public void setLocation(Location location) {
    origin = Origin.at(location);
  }

  /** The outputs of a cell, which are constants or existing nets where an operator folds. */
  public Value add(Cell cell) {
    return cell instanceof Operator operator ? folding.fold(operator) : netlist.add(cell, origin);
  }

  /** Adds an operator that does not fold, unless an equal one exists. */
  Value share(Operator operator) {
    return shared.computeIfAbsent(operator, added -> netlist.add(added, origin));
  }

  /** Lets no later operator share one that exists. */
  public void forgetOperators() {
    if (!shared.isEmpty()) {
      shared = new HashMap<>();
    }
  }

  /** Nets to use now and {@linkplain Netlist#replace connect} later. */
  public Value wire(int width) {
    return netlist.add(new Structure.Wire(width), Origin.NONE);
  }

  /** The net that {@code net} is the inverse of, or -1 if no inverter drives it. */
  public int invertedSource(int net) {
    return netlist.driver(net) instanceof Operator.Not not
        ? not.operand().get(netlist.bitOf(net))
        : -1;
  }

  public Value not(Value operand) {
    return add(new Operator.Not(operand));
  }

  public int not(int net) {
    return Net.isKnown(net) ? Net.of(net == Net.ZERO) : not(Value.of(net)).get(0);
  }

  public Value bitwise(Gate gate, Value left, Value right) {
    requireSameWidth(left, right);
    return add(new Operator.Bitwise(gate, left, right));
  }

  public Value and(Value left, Value right) {
    return bitwise(Gate.AND, left, right);
  }

  public int and(int left, int right) {
    return gate(Gate.AND, Net.ONE, left, right);
  }

  public Value or(Value left, Value right) {
    return bitwise(Gate.OR, left, right);
  }

  public int or(int left, int right) {
    return gate(Gate.OR, Net.ZERO, left, right);
  }

  /** Inference asks this for every stored bit, mostly with an operand that changes nothing. */
  private int gate(Gate gate, int neutral, int left, int right) {
    int other = left == neutral ? right : right == neutral ? left : Net.X;
    return Net.isUnknown(other) ? bitwise(gate, Value.of(left), Value.of(right)).get(0) : other;
  }

  public Value xor(Value left, Value right) {
    return bitwise(Gate.XOR, left, right);
  }

  public int xor(int left, int right) {
    return xor(Value.of(left), Value.of(right)).get(0);
  }

  public int reduce(Gate gate, Value operand) {
    return add(new Operator.Reduce(gate, operand)).get(0);
  }

  /** Whether any bit is 1. */
  public int any(Value operand) {
    return reduce(Gate.OR, operand);
  }

  /** Whether all bits are 1. */
  public int all(Value operand) {
    return reduce(Gate.AND, operand);
  }

  public Value mux(int select, Value whenTrue, Value whenFalse) {
    requireSameWidth(whenTrue, whenFalse);
    return add(new Operator.Mux(select, whenTrue, whenFalse));
  }

  public int mux(int select, int whenTrue, int whenFalse) {
    return mux(select, Value.of(whenTrue), Value.of(whenFalse)).get(0);
  }

  /** A multiplexer with a select for each bit. Neighbours with one select share a cell. */
  public Value mux(Value selects, Value whenTrue, Value whenFalse) {
    int[] result = new int[selects.width()];
    for (int start = 0, end = 0; start < result.length; start = end) {
      while (end < result.length && selects.get(end) == selects.get(start)) {
        end++;
      }
      Value part =
          mux(
              selects.get(start),
              whenTrue.slice(start, end - start),
              whenFalse.slice(start, end - start));
      System.arraycopy(part.toArray(), 0, result, start, end - start);
    }
    return Value.of(result);
  }

  /** See {@link Operator.Choice}: at most one select may be 1. */
  public Value choice(Value selects, List<Value> options, Value otherwise) {
    options.forEach(option -> requireSameWidth(option, otherwise));
    return add(new Operator.Choice(selects, List.copyOf(options), otherwise));
  }

  /** See {@link Operator.Select}. */
  public Value select(Value index, List<Value> options) {
    return add(new Operator.Select(index, List.copyOf(options)));
  }

  public int compare(Relation relation, Value left, Value right) {
    requireSameWidth(left, right);
    return add(new Operator.Compare(relation, left, right)).get(0);
  }

  public int equal(Value left, Value right) {
    return compare(Relation.EQUAL, left, right);
  }

  /** Whether an unsigned value is the given number, which need not fit in it. */
  public int equal(Value value, long number) {
    boolean fits = number >= 0 && (value.width() >= Long.SIZE - 1 || number >> value.width() == 0);
    return fits ? equal(value, Value.constant(number, value.width())) : Net.ZERO;
  }

  public int less(Value left, Value right, boolean signed) {
    return compare(signed ? Relation.SIGNED_LESS : Relation.LESS, left, right);
  }

  public Value arithmetic(Arithmetic.Kind kind, Value left, Value right) {
    requireSameWidth(left, right);
    return add(new Arithmetic(kind, left, right, Arithmetic.Architecture.ANY));
  }

  public Value sum(Value left, Value right) {
    return arithmetic(Arithmetic.Kind.ADD, left, right);
  }

  public Value difference(Value left, Value right) {
    return arithmetic(Arithmetic.Kind.SUBTRACT, left, right);
  }

  public Value product(Value left, Value right) {
    return arithmetic(Arithmetic.Kind.MULTIPLY, left, right);
  }

  public Value negate(Value operand) {
    return difference(Value.filled(Net.ZERO, operand.width()), operand);
  }

  public Value shift(Operator.Shift.Kind kind, Value operand, Value amount) {
    return add(new Operator.Shift(kind, operand, amount));
  }

  private static void requireSameWidth(Value left, Value right) {
    if (left.width() != right.width()) {
      throw new IllegalArgumentException(
          "operands of " + left.width() + " and " + right.width() + " bits");
    }
  }
}
