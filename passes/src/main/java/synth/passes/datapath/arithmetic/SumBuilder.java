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
import synth.logic.aig.Aigs;
import synth.passes.CostModel;
import synth.passes.Goal;
import synth.passes.Objective;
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

  /**
   * The bits of a sum whose operands are literals.
   *
   * @param later the terms that sums yet to be built have in common with this one
   */
  public int[] build(Sum sum, int[] requiredTimes, List<Sum> later) {
    BitHeap heap = new BitHeap(gates, sum.width());
    int requiredTime =
        Math.min(TimedAig.UNCONSTRAINED, Arrays.stream(requiredTimes).min().orElse(0));
    for (Sum.Term term : style == Style.FAST ? sum.terms() : factored(sum, requiredTime)) {
      if (term.isConstant()) {
        heap.add(term.coefficient());
      } else if (term.isProduct()) {
        addProduct(heap, term, requiredTime);
      }
    }
    List<List<Row>> expected =
        hasTimeForTwoAdders(sum, requiredTime)
            ? later.stream().map(SumBuilder::linearRows).toList()
            : List.of();
    List<Row> rows = commonSums.share(linearRows(sum), expected, pair -> add(pair, requiredTime));
    boolean plain =
        sum.terms().stream().noneMatch(Sum.Term::isProduct)
            && rows.stream().filter(row -> row.operand().width() > 1).count() <= 2;
    rows.forEach(row -> addRow(heap, row, plain));
    return heap.sum(requiredTimes, sum.adder());
  }

  private static List<Row> linearRows(Sum sum) {
    Map<IntegerWord, BigInteger> factors = new LinkedHashMap<>();
    sum.terms().stream()
        .filter(term -> !term.isConstant() && !term.isProduct())
        .forEach(term -> factors.merge(term.left(), term.coefficient(), BigInteger::add));
    List<Row> rows = new ArrayList<>();
    factors.forEach(
        (operand, factor) -> rows.addAll(CommonSums.rows(operand, factor, sum.width())));
    return rows;
  }

  private boolean hasTimeForTwoAdders(Sum sum, int requiredTime) {
    int start = sum.terms().stream().mapToInt(term -> arrival(term.left())).max().orElse(0);
    return requiredTime - start >= 2 * Adders.fastestDelay(sum.width());
  }

  /** The terms with {@code a * (b + c)} in the place of {@code a * b + a * c}. */
  private List<Sum.Term> factored(Sum sum, int requiredTime) {
    List<Sum.Term> terms = new ArrayList<>(sum.terms());
    Map<IntegerWord, List<Sum.Term>> byFactor = new LinkedHashMap<>();
    for (Sum.Term term : terms) {
      if (term.isProduct()
          && term.multiplier() == Architecture.ANY
          && !term.left().equals(term.right())) {
        byFactor.computeIfAbsent(term.left(), factor -> new ArrayList<>()).add(term);
        byFactor.computeIfAbsent(term.right(), factor -> new ArrayList<>()).add(term);
      }
    }
    byFactor.forEach(
        (factor, all) -> {
          List<Sum.Term> products =
              all.size() < 2 ? all : all.stream().filter(terms::contains).toList();
          List<Sum.Term> others = products.stream().map(term -> term.without(factor)).toList();
          int rows = others.stream().mapToInt(term -> term.left().width()).sum();
          int shift =
              others.stream()
                  .mapToInt(term -> term.coefficient().getLowestSetBit())
                  .min()
                  .orElse(0);
          List<Sum.Term> scaled = others.stream().map(term -> term.shiftedRight(shift)).toList();
          // Factors that lie side by side, as in a product that is split in halves, gain nothing.
          if (products.size() > 1
              && 4 * new Sum(0, scaled, Architecture.ANY).range().width() < 3 * rows) {
            IntegerWord total = prepare(scaled, sum.width(), requiredTime);
            products.forEach(terms::remove);
            terms.add(
                Sum.Term.of(BigInteger.ONE.shiftLeft(shift), factor, total, Architecture.ANY));
          }
        });
    return terms;
  }

  /** Adds up a factor for a sum of so many bits. */
  private IntegerWord prepare(List<Sum.Term> terms, int sumWidth, int sumRequiredTime) {
    Interval range = new Sum(sumWidth, terms, Architecture.ANY).range();
    int width = Math.min(sumWidth, range.width());
    int start = terms.stream().mapToInt(term -> arrival(term.left())).max().orElse(0);
    int requiredTime = TimedAig.partway(start, sumRequiredTime, PREPARATION_SHARE);
    int[] bits =
        build(
            new Sum(width, terms, Architecture.ANY),
            TimedAig.filled(width, requiredTime),
            List.of());
    return IntegerWord.of(Value.of(bits), range.isSigned());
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
      right = prepare(List.of(scaled), heap.width(), sumRequiredTime);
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
    return ScratchAig.cheapest(shape.candidates, recoding -> costOfSample(shape, recoding));
  }

  /** The fast style has left out the slow recodings already, and so goes by area too. */
  private double costOfSample(Shape shape, Recoding recoding) {
    boolean isTimed = style == Style.BALANCED;
    int requiredTime = isTimed ? 0 : TimedAig.UNCONSTRAINED;
    TimedAig sample = new TimedAig();
    BitHeap heap = new BitHeap(sample, shape.width);
    new PartialProducts(sample, heap, 0, false)
        .add(input(sample, shape.left), input(sample, shape.right), recoding, requiredTime);
    int[] product = heap.sum(TimedAig.filled(shape.width, requiredTime), Architecture.ANY);
    Arrays.stream(product).forEach(sample.aig()::addOutput);
    return Objective.of(isTimed ? Goal.BALANCED : Goal.AREA)
        .cost(costs.area(Aigs.compact(sample.aig())), sample.latest(product));
  }

  private static IntegerWord input(TimedAig sample, Factor factor) {
    return new IntegerWord(Value.generate(factor.width, bit -> sample.input(0)), factor.signed);
  }
}
