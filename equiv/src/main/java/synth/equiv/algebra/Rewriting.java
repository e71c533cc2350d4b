package synth.equiv.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import synth.base.Budget;
import synth.equiv.model.Datapath;
import synth.logic.aig.Aig;

/**
 * Backward rewriting: turns a word of a datapath into a polynomial over {@link Leaves}, modulo
 * 2^width. It keeps replacing the highest variable by its definition, so that the terms of
 * neighbouring gates cancel before they can grow. The bits of a sum go together, in one step, if
 * they occur with the weights of a binary number; so no carry chain is ever expanded.
 */
final class Rewriting {
  /**
   * The variable of a datapath's node is this much higher than the node, and so above all leaves.
   */
  private static final int INNER = 1 << 30;

  /** Says that the budget has run out, or that the logic is no longer all there. */
  static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    Abandoned() {
      super(null, null, false, false);
    }
  }

  /** How far to go past logic that both sides share, which they may do by accident. */
  enum Reach {
    /** Shared logic is a leaf. */
    NEAREST,
    /** Shared sums are opened. */
    SUMS,
    /** So are the multiplexers and exclusive ors that read sums. */
    GATES_ON_SUMS
  }

  /** What all rewritings of one side of an identity share. */
  record Setting(Side side, Leaves leaves, Reach reach, Budget budget) {}

  private final Setting setting;
  private final Datapath datapath;
  private final int width;
  private final Polynomial finished;

  /**
   * For each inner variable, the factor that multiplies it in the terms where it is the highest.
   */
  private final NavigableMap<Integer, Polynomial> factors = new TreeMap<>();

  private Rewriting(Setting setting, int width) {
    this.setting = setting;
    this.width = width;
    datapath = setting.side().datapath();
    finished = new Polynomial(width);
  }

  /** The value of a word, shifted left, modulo 2^width. */
  static Polynomial valueOf(Setting setting, List<Integer> word, int shift, int width) {
    Rewriting rewriting = new Rewriting(setting, width);
    rewriting.add(rewriting.word(word).times(BigInteger.ONE.shiftLeft(shift)));
    return rewriting.run(true);
  }

  private Polynomial run(boolean outermost) {
    boolean mustOpen = outermost;
    while (!factors.isEmpty()) {
      int node = factors.lastKey() - INNER;
      Optional<Datapath.Sum> sum = setting.side().sumOf(node);
      if (sum.isPresent()) {
        replaceSum(sum.get(), mustOpen);
        mustOpen = false;
      } else {
        Aig gates = datapath.gates();
        add(take(node), literal(gates.fanin0(node)).times(literal(gates.fanin1(node))));
      }
    }
    return finished;
  }

  private void replaceSum(Datapath.Sum sum, boolean mustOpen) {
    // A carry that steers the bits below it, as in an absolute value, can only be a leaf.
    while (!factors.isEmpty() && !isBelow(factors.lastEntry().getValue(), sum)) {
      int node = factors.lastKey() - INNER;
      add(take(node), leaf(Aig.literal(node, false)));
    }
    List<Polynomial> weights = new ArrayList<>();
    boolean shared = true;
    for (int bit : sum.result()) {
      Polynomial weight = take(Aig.node(bit));
      weights.add(weight);
      shared &= weight.isZero() || isShared(bit);
    }
    if (mustOpen || !shared || setting.reach() != Reach.NEAREST) {
      while (!weights.isEmpty() && weights.get(weights.size() - 1).isZero()) {
        weights.remove(weights.size() - 1);
      }
      open(sum, weights);
    }
    for (int bit = 0; bit < weights.size(); bit++) {
      if (!weights.get(bit).isZero()) {
        add(weights.get(bit), leaf(sum.result().get(bit)));
      }
    }
  }

  /**
   * Moves from the weights of a sum's bits to its definition, if they are {@code scale * 2^bit}.
   * The lowest may differ, as sums of the same operands share it; what is left of it stays behind.
   */
  private void open(Datapath.Sum sum, List<Polynomial> weights) {
    int bits = weights.size();
    if (bits == 0 || !weights.stream().allMatch(weight -> isBelow(weight, sum))) {
      return;
    }
    boolean regular = bits < 3 || weights.get(1).sameAs(weights.get(0).times(BigInteger.TWO));
    Polynomial scale = regular ? weights.get(0) : weights.get(1).halved();
    for (int bit = 1; bit < bits - 1; bit++) {
      if (!weights.get(bit).sameAs(scale.times(BigInteger.ONE.shiftLeft(bit)))) {
        return;
      }
    }
    BigInteger topWeight = BigInteger.ONE.shiftLeft(bits - 1);
    boolean signed = !weights.get(bits - 1).sameAs(scale.times(topWeight));
    if (signed && !weights.get(bits - 1).sameAs(scale.times(topWeight.negate()))) {
      return;
    }
    boolean wraps = scale.times(topWeight.shiftLeft(1)).isZero();
    Optional<Polynomial> value =
        wraps
            ? Optional.of(definition(sum))
            : exact(sum, bits, signed)
                .or(() -> signed ? Optional.empty() : exactLessCarry(sum, bits));
    if (value.isPresent()) {
      add(scale, value.get());
      Polynomial rest = weights.get(0).times(BigInteger.ONE);
      rest.add(scale, BigInteger.ONE.negate());
      weights.clear();
      weights.add(rest);
    }
  }

  /** Whether a factor is free of the sum's own bits, which a square's is not. */
  private static boolean isBelow(Polynomial weight, Datapath.Sum sum) {
    int lowest = INNER + Aig.node(sum.result().get(0));
    boolean[] below = {true};
    weight.forEach((monomial, coefficient) -> below[0] &= monomial.top() < lowest);
    return below[0];
  }

  /** The value of a sum's low bits as a number, if the sum provably never overflows them. */
  private Optional<Polynomial> exact(Datapath.Sum sum, int bits, boolean signed) {
    Rewriting inner = new Rewriting(setting, bits);
    inner.add(inner.definition(sum));
    return inner.run(false).exactValue(signed, width);
  }

  /** The value of a sum's low bits in terms of the next one, if that is all they overflow into. */
  private Optional<Polynomial> exactLessCarry(Datapath.Sum sum, int bits) {
    if (bits == sum.result().size() || !isShared(sum.result().get(bits))) {
      return Optional.empty();
    }
    Optional<Polynomial> value = exact(sum, bits + 1, false);
    value.ifPresent(
        whole -> whole.add(leaf(sum.result().get(bits)), BigInteger.ONE.shiftLeft(bits).negate()));
    return value;
  }

  private Polynomial definition(Datapath.Sum sum) {
    Polynomial total = new Polynomial(width);
    for (Datapath.Product product : sum.products()) {
      BigInteger weight = BigInteger.ONE.shiftLeft(product.shift());
      spend((long) product.left().size() * product.right().size());
      total.add(
          word(product.left()).times(word(product.right())),
          product.negated() ? weight.negate() : weight);
    }
    return total;
  }

  private Polynomial word(List<Integer> bits) {
    Polynomial value = new Polynomial(width);
    for (int bit = 0; bit < Math.min(width, bits.size()); bit++) {
      value.add(literal(bits.get(bit)), BigInteger.ONE.shiftLeft(bit));
    }
    return value;
  }

  private Polynomial literal(int literal) {
    int node = Aig.node(literal);
    boolean isGate = datapath.gates().isAnd(node) && !datapath.opaque().get(node);
    boolean opens =
        isGate
            && (!isShared(literal)
                || (setting.reach() == Reach.GATES_ON_SUMS && readsSum(node, 2)));
    if (!opens && setting.side().sumOf(node).isEmpty()) {
      return leaf(literal);
    }
    Polynomial value = new Polynomial(width);
    boolean complemented = Aig.isComplemented(literal);
    value.add(Monomial.ONE, complemented ? BigInteger.ONE : BigInteger.ZERO);
    value.add(Monomial.of(INNER + node), complemented ? BigInteger.ONE.negate() : BigInteger.ONE);
    return value;
  }

  private boolean readsSum(int node, int levels) {
    Aig gates = datapath.gates();
    if (!gates.isAnd(node) || levels == 0) {
      return setting.side().sumOf(node).isPresent();
    }
    return readsSum(Aig.node(gates.fanin0(node)), levels - 1)
        || readsSum(Aig.node(gates.fanin1(node)), levels - 1);
  }

  private boolean isShared(int literal) {
    int image = datapath.image(literal);
    return image != Datapath.ABSENT && setting.leaves().isShared(image);
  }

  private Polynomial leaf(int literal) {
    int image = datapath.image(literal);
    if (image == Datapath.ABSENT) {
      throw new Abandoned();
    }
    return setting.leaves().valueOf(image, width);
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
          if (monomial.top() < INNER) {
            finished.add(monomial, coefficient);
          } else {
            factors
                .computeIfAbsent(monomial.top(), top -> new Polynomial(width))
                .add(monomial.withoutTop(), coefficient);
          }
        });
  }

  private void spend(long terms) {
    if (!setting.budget().spend(terms)) {
      throw new Abandoned();
    }
  }
}
