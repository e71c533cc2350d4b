package synth.ir;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A pure function of its inputs. Operands have the widths that the operator needs: whoever builds
 * one inserts the extensions. Z passes through the data inputs of the three multiplexers.
 */
public sealed interface Operator extends Cell {
  @Override
  Operator map(IntUnaryOperator change);

  @Override
  default <R> R accept(CellVisitor<R> visitor) {
    return visitor.visit(this);
  }

  <R> R accept(Visitor<R> visitor);

  /** For code that must handle every kind, so that a new one breaks the build there. */
  interface Visitor<R> {
    R visit(Not cell);

    R visit(Bitwise cell);

    R visit(Reduce cell);

    R visit(Mux cell);

    R visit(Choice cell);

    R visit(Select cell);

    R visit(Compare cell);

    R visit(Arithmetic cell);

    R visit(Shift cell);

    /** Only inference meets one, since memories are built before any optimisation. */
    default R visit(MemoryRead cell) {
      throw new IllegalStateException("a memory has not been built");
    }
  }

  /** The associative bit operations. */
  enum Gate {
    AND,
    OR,
    XOR
  }

  /** Inverts each bit. */
  record Not(Value operand) implements Operator {
    @Override
    public int width() {
      return operand.width();
    }

    @Override
    public Value inputs() {
      return operand;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Not map(IntUnaryOperator change) {
      return new Not(operand.map(change));
    }
  }

  /** One gate for each pair of bits. */
  record Bitwise(Gate gate, Value left, Value right) implements Operator {
    @Override
    public int width() {
      return left.width();
    }

    @Override
    public Value inputs() {
      return left.append(right);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Bitwise map(IntUnaryOperator change) {
      return new Bitwise(gate, left.map(change), right.map(change));
    }
  }

  /** One gate over all bits. */
  record Reduce(Gate gate, Value operand) implements Operator {
    @Override
    public int width() {
      return 1;
    }

    @Override
    public Value inputs() {
      return operand;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Reduce map(IntUnaryOperator change) {
      return new Reduce(gate, operand.map(change));
    }
  }

  /** A two-way multiplexer. */
  record Mux(int select, Value whenTrue, Value whenFalse) implements Operator {
    /**
     * What {@code net} follows while {@code control} is at a level, if it is a multiplexer with
     * that select, and else the net itself. One between 0 and 1 has been folded to its select or
     * the complement.
     */
    public static int chosen(Netlist netlist, int net, int control, boolean level) {
      Cell driver = netlist.driver(net);
      if (driver instanceof Mux mux && mux.select == control) {
        return (level ? mux.whenTrue : mux.whenFalse).get(netlist.bitOf(net));
      } else if (driver instanceof Not not && not.operand().get(netlist.bitOf(net)) == control) {
        return Net.of(!level);
      }
      return net == control ? Net.of(level) : net;
    }

    @Override
    public int width() {
      return whenTrue.width();
    }

    @Override
    public Value inputs() {
      return Value.join(List.of(Value.of(select), whenTrue, whenFalse));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Mux map(IntUnaryOperator change) {
      return new Mux(change.applyAsInt(select), whenTrue.map(change), whenFalse.map(change));
    }
  }

  /**
   * The option whose select is 1, or {@code otherwise} if none is. Whoever builds one guarantees
   * that at most one select is ever 1.
   */
  record Choice(Value selects, List<Value> options, Value otherwise) implements Operator {
    @Override
    public int width() {
      return otherwise.width();
    }

    @Override
    public Value inputs() {
      return Value.join(List.of(selects, Value.join(options), otherwise));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Choice map(IntUnaryOperator change) {
      return new Choice(selects.map(change), Cell.mapAll(options, change), otherwise.map(change));
    }
  }

  /** The option at an unsigned index, or X past the last: array reads and indexed selects. */
  record Select(Value index, List<Value> options) implements Operator {
    @Override
    public int width() {
      return options.get(0).width();
    }

    @Override
    public Value inputs() {
      return index.append(Value.join(options));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Select map(IntUnaryOperator change) {
      return new Select(index.map(change), Cell.mapAll(options, change));
    }
  }

  /** The word that a {@link Memory} holds now at an unsigned address, or X if it has none. */
  record MemoryRead(int memory, Value address, int width) implements Operator {
    @Override
    public Value inputs() {
      return Value.of(memory).append(address);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public MemoryRead map(IntUnaryOperator change) {
      return new MemoryRead(change.applyAsInt(memory), address.map(change), width);
    }
  }

  /** Compares two operands of one width. */
  record Compare(Relation relation, Value left, Value right) implements Operator {
    /** The other relations are these with operands swapped or the result inverted. */
    public enum Relation {
      EQUAL,
      LESS,
      SIGNED_LESS
    }

    @Override
    public int width() {
      return 1;
    }

    @Override
    public Value inputs() {
      return left.append(right);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Compare map(IntUnaryOperator change) {
      return new Compare(relation, left.map(change), right.map(change));
    }
  }

  /** Arithmetic modulo 2^width on operands of that width. Division by zero gives X. */
  record Arithmetic(Kind kind, Value left, Value right, Architecture architecture)
      implements Operator {
    /** Signed division rounds toward zero, and its remainder has the dividend's sign. */
    public enum Kind {
      ADD,
      SUBTRACT,
      MULTIPLY,
      DIVIDE,
      REMAINDER,
      SIGNED_DIVIDE,
      SIGNED_REMAINDER;

      /** Whether the operands are read as signed. The sign plays no part in a sum or a product. */
      public boolean isSigned() {
        return this == SIGNED_DIVIDE || this == SIGNED_REMAINDER;
      }

      public boolean isQuotient() {
        return this == DIVIDE || this == SIGNED_DIVIDE;
      }

      /** Whether it gives a quotient or a remainder. */
      public boolean divides() {
        return switch (this) {
          case ADD, SUBTRACT, MULTIPLY -> false;
          case DIVIDE, REMAINDER, SIGNED_DIVIDE, SIGNED_REMAINDER -> true;
        };
      }
    }

    /** The structure that the source asks for. */
    public enum Architecture {
      ANY,
      RIPPLE,
      LOOKAHEAD,
      CARRY_SELECT,
      BOOTH,
      NON_BOOTH
    }

    @Override
    public int width() {
      return left.width();
    }

    @Override
    public Value inputs() {
      return left.append(right);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Arithmetic map(IntUnaryOperator change) {
      return new Arithmetic(kind, left.map(change), right.map(change), architecture);
    }
  }

  /** Shifts by an unsigned amount of any width. */
  record Shift(Kind kind, Value operand, Value amount) implements Operator {
    /** Vacated bits are 0, or the sign for {@code SIGNED_RIGHT}. */
    public enum Kind {
      LEFT,
      RIGHT,
      SIGNED_RIGHT
    }

    @Override
    public int width() {
      return operand.width();
    }

    @Override
    public Value inputs() {
      return operand.append(amount);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Shift map(IntUnaryOperator change) {
      return new Shift(kind, operand.map(change), amount.map(change));
    }
  }
}
