package synth.equiv.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import synth.base.Budget;
import synth.equiv.model.Datapath;
import synth.logic.aig.Aig;

/**
 * Turns a word of a datapath into a polynomial over {@link CutPoints}, modulo 2^width. It keeps
 * replacing the highest variable by its definition, so that the terms of neighbouring gates cancel
 * before they can grow (Ciesielski et al., DAC 2015). The bits of a sum go together, in one step,
 * if they occur with the weights of a binary number; so no carry chain is ever expanded.
 */
final class BackwardRewriting {
  /** The variable of a datapath's node is this much higher than the node, and so above the cut. */
  private static final int INNER = 1 << 30;

  /** The terms that may be formed: so many, and more for each term of a sum that is opened. */
  private static final long BASE_TERMS = 20_000;

  private static final long TERMS_PER_SUMMAND = 200;

  /** Terms with more variables come from logic that is not arithmetic. */
  private static final int HIGHEST_DEGREE = 16;

  /** Says that the budget has run out, or that the logic is no longer all there. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLarge() {
      super(null, null, false, false);
    }
  }

  /** The factor {@code scale * 2^bit} on each of a sum's low bits, negated on a sign bit. */
  private record BinaryWeights(Polynomial scale, int bits, boolean signed) {
    Polynomial of(int bit) {
      BigInteger weight = BigInteger.ONE.shiftLeft(bit);
      return scale.times(signed && bit == bits - 1 ? weight.negate() : weight);
    }
  }

  private final DatapathView datapath;
  private final CutPoints cut;
  private final int width;
  private final Budget budget;
  private final Set<Datapath.Sum> opened;
  private final Polynomial finished;

  /** Whether the result goes on into the rewriting of a word that reads this one. */
  private final boolean isNested;

  /** For each inner variable, the factor that multiplies it in the terms where it is highest. */
  private final NavigableMap<Integer, Polynomial> factors = new TreeMap<>();

  private BackwardRewriting(DatapathView datapath, CutPoints cut, int width) {
    this.datapath = datapath;
    this.cut = cut;
    this.width = width;
    budget = new Budget(BASE_TERMS);
    opened = Collections.newSetFromMap(new IdentityHashMap<>());
    finished = new Polynomial(width);
    isNested = false;
  }

  private BackwardRewriting(BackwardRewriting outer, int width) {
    datapath = outer.datapath;
    cut = outer.cut;
    this.width = width;
    budget = outer.budget;
    opened = outer.opened;
    finished = new Polynomial(width);
    isNested = true;
  }

  /** The value of an unsigned word, modulo 2^width. */
  static Polynomial valueOf(DatapathView datapath, CutPoints cut, List<Integer> word, int width) {
    BackwardRewriting rewriting = new BackwardRewriting(datapath, cut, width);
    return rewriting.rewrite(rewriting.word(word, false));
  }

  private Polynomial rewrite(Polynomial start) {
    add(start);
    while (!factors.isEmpty()) {
      int node = highest();
      Optional<Datapath.Sum> sum = datapath.sumOf(node);
      if (sum.isPresent()) {
        replaceSum(sum.get());
      } else {
        datapath
            .multiplexerOf(node)
            .ifPresentOrElse(this::replaceMultiplexer, () -> replaceGate(node));
      }
    }
    return finished;
  }

  private int highest() {
    return factors.isEmpty() ? 0 : factors.lastKey() - INNER;
  }

  private void replaceGate(int node) {
    Aig gates = datapath.gates();
    add(take(node), fanin(gates.fanin0(node)).times(fanin(gates.fanin1(node))));
  }

  /**
   * A gate right above the cut is replaced at once. If the generate signals of a chain of carries
   * had to wait for their turn, each carry would double the terms.
   */
  private Polynomial fanin(int literal) {
    int node = Aig.node(literal);
    Aig gates = datapath.gates();
    if (!datapath.isGate(node)
        || isCutPoint(literal)
        || datapath.multiplexerOf(node).isPresent()
        || !isCutPoint(gates.fanin0(node))
        || !isCutPoint(gates.fanin1(node))) {
      return literal(literal);
    }
    return literal(gates.fanin0(node))
        .times(literal(gates.fanin1(node)))
        .complementIf(Aig.isComplemented(literal));
  }

  /** All bits stay or all are replaced, so that the sums behind them get regular weights. */
  private void replaceMultiplexer(Datapath.Multiplexer mux) {
    boolean stays =
        factors.tailMap(INNER + mux.firstNode()).keySet().stream()
            .allMatch(variable -> isCutPoint(Aig.literal(variable - INNER)));
    for (int node = highest(); node >= mux.firstNode(); node = highest()) {
      if (stays) {
        add(take(node), atCut(Aig.literal(node)));
      } else {
        replaceGate(node);
      }
    }
  }

  private void replaceSum(Datapath.Sum sum) {
    // A bit that multiplies others of its sum, as the sign in an absolute value does, must stay.
    int lowest = Aig.node(sum.result().get(0));
    while (factors.tailMap(INNER + lowest).values().stream()
        .anyMatch(factor -> factor.highestVariable() >= INNER + lowest)) {
      int node = highest();
      add(take(node), atCut(Aig.literal(node)));
    }
    List<Polynomial> weights = new ArrayList<>();
    boolean stays = true;
    int used = 0;
    for (int bit : sum.result()) {
      Polynomial weight = take(Aig.node(bit));
      weights.add(weight);
      used = weight.isZero() ? used : weights.size();
      stays &= weight.isZero() || isCutPoint(bit);
    }
    if (!stays) {
      binaryWeights(weights.subList(0, used)).ifPresent(binary -> open(sum, binary, weights));
    }
    for (int bit = 0; bit < weights.size(); bit++) {
      if (!weights.get(bit).isZero()) {
        keep(sum.result().get(bit), weights.get(bit));
      }
    }
  }

  /** The outer word may read the other bits of a sum that stays shut here, and so open it. */
  private void keep(int bit, Polynomial weight) {
    if (isNested && !isCutPoint(bit) && weight.highestVariable() < INNER) {
      spend(weight.size());
      finished.add(weight.times(literal(bit)), BigInteger.ONE);
    } else {
      add(weight, atCut(bit));
    }
  }

  /** Fits the upper bits. The lower ones may deviate, as sums of the same operands share them. */
  private static Optional<BinaryWeights> binaryWeights(List<Polynomial> weights) {
    int low = weights.size() - 1;
    boolean signed = low > 0 && !isDouble(weights.get(low), weights.get(low - 1));
    if (signed) {
      if (!isDouble(weights.get(low).times(BigInteger.ONE.negate()), weights.get(low - 1))) {
        return Optional.empty();
      }
      low--;
    }
    while (low > 0 && isDouble(weights.get(low), weights.get(low - 1))) {
      low--;
    }
    return Optional.of(
            new BinaryWeights(weights.get(low).shiftedRight(low), weights.size(), signed))
        .filter(binary -> binary.of(weights.size() - 1).sameAs(weights.get(weights.size() - 1)));
  }

  private static boolean isDouble(Polynomial weight, Polynomial lower) {
    return weight.sameAs(lower.times(BigInteger.TWO));
  }

  /** Moves binary weights from the bits of a sum to its value, if that is known. */
  private void open(Datapath.Sum sum, BinaryWeights binary, List<Polynomial> weights) {
    int bits = binary.bits();
    boolean overflowVanishes = binary.scale().times(BigInteger.ONE.shiftLeft(bits)).isZero();
    Optional<Polynomial> value =
        overflowVanishes ? Optional.of(definition(sum)) : exactValue(sum, bits, binary.signed());
    boolean hasCarryOut = bits < weights.size() && isCutPoint(sum.result().get(bits));
    if (value.isEmpty() && hasCarryOut && !binary.signed()) {
      open(sum, new BinaryWeights(binary.scale(), bits + 1, false), weights);
    } else if (value.isPresent()) {
      add(binary.scale(), value.get());
      for (int bit = 0; bit < bits; bit++) {
        weights.get(bit).add(binary.of(bit), BigInteger.ONE.negate());
      }
    }
  }

  /**
   * The number in a sum's low bits, if the sum provably never overflows them. Intervals show that
   * for products, and the bounds of its polynomial for heaps of bits and conditional sums.
   */
  private Optional<Polynomial> exactValue(Datapath.Sum sum, int bits, boolean signed) {
    ValueRange range = datapath.ranges().of(sum, bits);
    Optional<BigInteger> offset = range.offsetInto(ValueRange.ofWord(bits, signed), bits);
    if (offset.isPresent()) {
      return Optional.of(integerDefinition(sum, bits, offset.get()));
    }
    BackwardRewriting inner = new BackwardRewriting(this, bits);
    Optional<Polynomial.Exact> exact =
        inner.rewrite(inner.definition(sum)).exactValue(signed, width);
    // Congruent numbers that are less than the modulus apart are equal, and operands cancel sooner.
    return exact.map(
        known ->
            range
                .offsetInto(known.range().nearerThan(bits), bits)
                .map(shift -> integerDefinition(sum, bits, shift))
                .orElse(known.value()));
  }

  /** A polynomial that is congruent to a sum, modulo 2^(its width). */
  private Polynomial definition(Datapath.Sum sum) {
    Polynomial total = new Polynomial(width);
    for (Datapath.Product product : sum.products()) {
      total.add(word(product.left(), false).times(word(product.right(), false)), product.weight());
    }
    return credited(sum, total);
  }

  /** The integer whose range is {@link SumRanges#of}, plus an offset. */
  private Polynomial integerDefinition(Datapath.Sum sum, int bits, BigInteger offset) {
    Polynomial total = Polynomial.constant(offset, width);
    for (Datapath.Product product : sum.products()) {
      if (product.shift() < bits) {
        SumRanges.Operand left = datapath.ranges().operand(product.left(), bits - product.shift());
        SumRanges.Operand right =
            datapath.ranges().operand(product.right(), bits - product.shift());
        total.add(
            word(left.bits(), left.signed()).times(word(right.bits(), right.signed())),
            product.weight());
      }
    }
    return credited(sum, total);
  }

  private Polynomial credited(Datapath.Sum sum, Polynomial definition) {
    spend(opened.add(sum) ? -TERMS_PER_SUMMAND * definition.size() : definition.size());
    return definition;
  }

  private Polynomial word(List<Integer> bits, boolean signed) {
    Polynomial value = new Polynomial(width);
    for (int bit = 0; bit < Math.min(width, bits.size()); bit++) {
      BigInteger weight = BigInteger.ONE.shiftLeft(bit);
      value.add(
          literal(bits.get(bit)), signed && bit == bits.size() - 1 ? weight.negate() : weight);
    }
    return value;
  }

  private Polynomial literal(int written) {
    int literal = datapath.withoutUnknown(written);
    int node = Aig.node(literal);
    boolean isInner =
        datapath.isGate(node)
            ? !isCutPoint(literal) || datapath.multiplexerOf(node).isPresent()
            : datapath.sumOf(node).isPresent();
    return isInner
        ? Polynomial.literal(INNER + node, Aig.isComplemented(literal), width)
        : atCut(literal);
  }

  private boolean isCutPoint(int literal) {
    return cut.contains(datapath.image(literal));
  }

  private Polynomial atCut(int literal) {
    if (!datapath.hasImage(literal)) {
      throw new TooLarge();
    }
    return cut.valueOf(datapath.image(literal), width);
  }

  private Polynomial take(int node) {
    Polynomial factor = factors.remove(INNER + node);
    return factor == null ? new Polynomial(width) : factor;
  }

  private void add(Polynomial factor, Polynomial value) {
    spend((long) factor.size() * value.size());
    add(factor.times(value));
  }

  private void add(Polynomial terms) {
    terms.forEach(
        (monomial, coefficient) -> {
          if (monomial.degree() > HIGHEST_DEGREE) {
            throw new TooLarge();
          } else if (monomial.top() < INNER) {
            finished.add(monomial, coefficient);
          } else {
            Polynomial factor =
                factors.computeIfAbsent(monomial.top(), top -> new Polynomial(width));
            factor.add(monomial.withoutTop(), coefficient);
            if (factor.isZero()) {
              factors.remove(monomial.top());
            }
          }
        });
  }

  private void spend(long terms) {
    if (!budget.spend(terms)) {
      throw new TooLarge();
    }
  }
}
