package synth.passes.datapath.arithmetic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Operator.Arithmetic.Architecture;
import synth.ir.Value;
import synth.passes.CostModel;
import synth.passes.datapath.ScratchAig;
import synth.passes.datapath.Style;
import synth.passes.datapath.TimedAig;
import synth.passes.datapath.arithmetic.CommonSums.Row;
import synth.passes.datapath.arithmetic.PartialProducts.Recoding;

/** Builds each sum of products as one compressor tree and one adder. */
public final class SumBuilder {
  /** The part of a sum's time that an adder in front of its tree may use. */
  private static final double PREPARATION_SHARE = 0.3;

  /** Wider factors choose their recoding as if they had this many bits. */
  private static final int SAMPLE_WIDTH = 16;

  /** Recoding takes longer than it saves in a tree with fewer rows than this. */
  private static final int FAST_RECODING_ROWS = 12;

  private record Factor(int width, boolean signed) {}

  private record Shape(Factor left, Factor right, int width, List<Recoding> candidates) {}

  private final TimedAig gates;
  private final Style style;
  private final CostModel costs;
  private final CommonSums commonSums;
  private final Map<Shape, Recoding> recodings = new HashMap<>();

  public SumBuilder(TimedAig gates, Style style, CostModel costs) {
    this.gates = gates;
    this.style = style;
    this.costs = costs;
    commonSums = new CommonSums(style == Style.SMALL);
  }

  /** The bits of a sum whose operands are literals. */
  public int[] build(Sum sum, int[] requiredTimes) {
    BitHeap heap = new BitHeap(gates, sum.width());
    int requiredTime =
        Math.min(TimedAig.UNCONSTRAINED, Arrays.stream(requiredTimes).min().orElse(0));
    Map<IntegerWord, BigInteger> factors = new LinkedHashMap<>();
    for (Sum.Term term : sum.terms()) {
      if (term.isConstant()) {
        heap.add(term.coefficient());
      } else if (term.isProduct()) {
        addProduct(heap, term, requiredTime);
      } else {
        factors.merge(term.left(), term.coefficient(), BigInteger::add);
      }
    }
    List<Row> digits = new ArrayList<>();
    factors.forEach(
        (operand, factor) -> digits.addAll(CommonSums.rows(operand, factor, sum.width())));
    List<Row> rows = commonSums.share(digits, pair -> add(pair, requiredTime));
    boolean plain =
        sum.terms().stream().noneMatch(Sum.Term::isProduct)
            && rows.stream().filter(row -> row.operand().width() > 1).count() <= 2;
    rows.forEach(row -> addRow(heap, row, plain));
    return heap.sum(requiredTimes, sum.adder());
  }

  /** In a plain adder a repeated sign costs nothing, while a correcting constant is a third row. */
  private static void addRow(BitHeap heap, Row row, boolean extendSign) {
    IntegerWord operand = row.operand();
    heap.add(
        extendSign && operand.width() > 1
            ? new IntegerWord(operand.resize(heap.width()), false)
            : operand,
        row.shift(),
        row.negative());
  }

  private int[] add(CommonSums.Pair pair, int sumRequiredTime) {
    BitHeap heap = new BitHeap(gates, Math.max(1, pair.range().width()));
    addRow(heap, new Row(pair.low(), 0, false), true);
    addRow(heap, new Row(pair.high(), pair.shift(), pair.subtract()), true);
    int start = Math.max(arrival(pair.low()), arrival(pair.high()));
    int requiredTime = TimedAig.partway(start, sumRequiredTime, PREPARATION_SHARE);
    return heap.sum(TimedAig.filled(heap.width(), requiredTime), Architecture.ANY);
  }

  private int arrival(IntegerWord operand) {
    return gates.latest(operand.bits().toArray());
  }

  private void addProduct(BitHeap heap, Sum.Term term, int sumRequiredTime) {
    List<Row> rows = CommonSums.rows(term.right(), term.coefficient(), heap.width());
    IntegerWord left = term.left();
    IntegerWord right = term.right();
    if (rows.size() > 1) {
      // Scaling one factor first is cheaper than a product for each digit of the coefficient.
      Sum.Term scaled = Sum.Term.of(term.coefficient(), right, Sum.ONE, Architecture.ANY);
      int width = Math.min(heap.width(), scaled.range().width());
      int requiredTime = TimedAig.partway(arrival(right), sumRequiredTime, PREPARATION_SHARE);
      int[] bits =
          build(
              new Sum(width, List.of(scaled), Architecture.ANY),
              TimedAig.filled(width, requiredTime));
      right = IntegerWord.of(Value.of(bits), scaled.range().isSigned());
      rows = List.of(new Row(right, 0, false));
    }
    if (recodesBetter(left, right)) {
      IntegerWord other = left;
      left = right;
      right = other;
    }
    for (Row row : rows) {
      Recoding recoding = recoding(left, right, heap.width() - row.shift(), term.multiplier());
      int requiredTime = TimedAig.partway(arrival(right), sumRequiredTime, PREPARATION_SHARE);
      new PartialProducts(gates, heap, row.shift(), row.negative())
          .add(left, right, recoding, requiredTime);
    }
  }

  /**
   * Fewer rows need fewer digit decoders, and among equals the earlier factor has time for them.
   */
  private boolean recodesBetter(IntegerWord first, IntegerWord second) {
    return first.width() != second.width()
        ? first.width() < second.width()
        : arrival(first) < arrival(second);
  }

  private Recoding recoding(IntegerWord left, IntegerWord right, int width, Architecture asked) {
    if (asked == Architecture.BOOTH) {
      return Recoding.BOOTH;
    }
    // Equal bits of a square meet in one column, which halves a plain array for nothing.
    if (asked == Architecture.NON_BOOTH
        || left.equals(right)
        || right.width() < (style == Style.FAST ? FAST_RECODING_ROWS : 3)) {
      return Recoding.NONE;
    }
    int leftWidth = Math.min(left.width(), SAMPLE_WIDTH);
    int rightWidth = Math.min(right.width(), SAMPLE_WIDTH);
    Shape shape =
        new Shape(
            new Factor(leftWidth, left.signed()),
            new Factor(rightWidth, right.signed()),
            Math.min(width, leftWidth + rightWidth),
            style == Style.FAST
                ? List.of(Recoding.NONE, Recoding.BOOTH)
                : List.of(Recoding.values()));
    return recodings.computeIfAbsent(shape, this::cheapestRecoding);
  }

  private Recoding cheapestRecoding(Shape shape) {
    return ScratchAig.cheapest(
        shape.candidates,
        costs,
        (scratch, recoding) -> {
          BitHeap heap = new BitHeap(scratch.gates(), shape.width);
          new PartialProducts(scratch.gates(), heap, 0, false)
              .add(
                  input(scratch, shape.left),
                  input(scratch, shape.right),
                  recoding,
                  TimedAig.UNCONSTRAINED);
          return heap.sum(TimedAig.filled(shape.width, TimedAig.UNCONSTRAINED), Architecture.ANY);
        });
  }

  private static IntegerWord input(ScratchAig scratch, Factor factor) {
    return new IntegerWord(
        Value.generate(factor.width, bit -> scratch.gates().input(0)), factor.signed);
  }
}
