package synth.passes.datapath.arithmetic;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Operator.Arithmetic.Architecture;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.passes.datapath.Style;
import synth.passes.datapath.TimedAig;
import synth.passes.datapath.select.ConstantTables;

/**
 * Long division. Each step appends bits of the dividend to a remainder that is less than the
 * divisor, and is no wider than the bits seen so far. For a small constant divisor a step is a
 * table, whose impossible remainders are free. A quotient and a remainder share one divider.
 */
public final class Dividers {
  private static final int TABLE_INPUTS = 6;
  private static final int MUX_DELAY = 2;

  /** A wider divider keeps the steps of long division, without which it cannot be proved. */
  private static final int MOST_RADIX_FOUR_INPUTS = 24;

  /** The part of the time that each change of sign may use. */
  private static final double SIGN_SHARE = 0.1;

  /** The results of a division, which rounds toward zero. */
  public record Division(IntegerWord quotient, IntegerWord remainder) {}

  /** Whether a multiple of the divisor fits into a partial remainder, and what it then leaves. */
  private record Step(int fits, int[] rest) {
    Step orElse(TimedAig gates, int[] restored) {
      return new Step(fits, gates.mux(fits, rest, restored));
    }
  }

  private final TimedAig gates;
  private final Adders adders;
  private final ConstantTables tables;
  private final Style style;
  private final Map<List<IntegerWord>, Division> built = new HashMap<>();

  public Dividers(TimedAig gates, ConstantTables tables, Style style) {
    this.gates = gates;
    this.tables = tables;
    this.style = style;
    adders = new Adders(gates);
  }

  /** Divides; the results for a divisor of zero are arbitrary. */
  public Division divide(IntegerWord dividend, IntegerWord divisor, int requiredTime) {
    return built.computeIfAbsent(
        List.of(dividend, divisor),
        key -> build(dividend, divisor, Math.min(requiredTime, TimedAig.UNCONSTRAINED)));
  }

  private Division build(IntegerWord dividend, IntegerWord divisor, int requiredTime) {
    int start = gates.latest(dividend.bits().append(divisor.bits()).toArray());
    int ready = TimedAig.partway(start, requiredTime, SIGN_SHARE);
    int sign = gates.xor(dividend.sign(), divisor.sign());
    int done =
        dividend.signed() || divisor.signed()
            ? TimedAig.partway(start, requiredTime, 1 - SIGN_SHARE)
            : requiredTime;
    Division plain = unsigned(magnitude(dividend, ready), magnitude(divisor, ready), done);
    return new Division(
        withSign(plain.quotient, sign, requiredTime),
        withSign(plain.remainder, dividend.sign(), requiredTime));
  }

  private IntegerWord magnitude(IntegerWord number, int requiredTime) {
    return unsigned(adders.negateIf(number.sign(), number.bits().toArray(), requiredTime));
  }

  private IntegerWord withSign(IntegerWord magnitude, int sign, int requiredTime) {
    int[] bits = magnitude.resize(magnitude.width() + 1).toArray();
    return IntegerWord.of(Value.of(adders.negateIf(sign, bits, requiredTime)), true);
  }

  private static IntegerWord unsigned(int[] bits) {
    return IntegerWord.of(Value.of(bits), false);
  }

  private Division unsigned(IntegerWord dividend, IntegerWord divisor, int requiredTime) {
    int zeros = Math.min(divisor.trailingZeros(), dividend.width());
    IntegerWord odd = divisor.dropLow(zeros);
    int[] upper = dividend.dropLow(zeros).bits().toArray();
    boolean tabled = odd.bits().isKnown() && odd.width() > 0 && odd.width() < TABLE_INPUTS;
    Division division =
        tabled
            ? byTables(upper, odd.bits().toBigInteger(false).intValue())
            : restoring(upper, odd.bits().toArray(), requiredTime);
    Value remainder = dividend.bits().slice(0, zeros).append(division.remainder.bits());
    return new Division(division.quotient, IntegerWord.of(remainder, false));
  }

  /** A radix-4 divider finds two bits at a time, by trying three multiples side by side. */
  private Division restoring(int[] dividend, int[] divisor, int requiredTime) {
    int start = Math.max(gates.latest(dividend), gates.latest(divisor));
    int stepDelay = 2 * MUX_DELAY + 2 * BigInteger.valueOf(divisor.length).bitLength();
    boolean radixFour =
        style == Style.FAST
            && dividend.length + divisor.length <= MOST_RADIX_FOUR_INPUTS
            && requiredTime - start < stepDelay * dividend.length * 3 / 4;
    List<int[]> multiples = radixFour ? multiples(divisor) : List.of(divisor);
    int[] quotient = new int[dividend.length];
    int[] rest = new int[0];
    for (int next = dividend.length; next > 0; ) {
      int taken = radixFour && next % 2 == 0 && rest.length > 0 ? 2 : 1;
      next -= taken;
      int[] trial = Value.of(dividend).slice(next, taken).append(Value.of(rest)).toArray();
      int stepRequiredTime =
          TimedAig.partway(start, requiredTime, 1 - next / (double) dividend.length);
      Step step = subtract(trial, multiples.get(0), stepRequiredTime).orElse(gates, trial);
      if (taken == 2) {
        Step twice = subtract(trial, multiples.get(1), stepRequiredTime);
        Step upper = subtract(trial, multiples.get(2), stepRequiredTime).orElse(gates, twice.rest);
        quotient[next + 1] = twice.fits;
        step =
            new Step(
                gates.mux(twice.fits, upper.fits, step.fits),
                gates.mux(twice.fits, upper.rest, step.rest));
      }
      quotient[next] = step.fits;
      rest = Arrays.copyOf(step.rest, Math.min(trial.length, divisor.length));
    }
    return new Division(unsigned(quotient), unsigned(rest));
  }

  /** One, two and three times the divisor. */
  private List<int[]> multiples(int[] divisor) {
    int width = divisor.length + 2;
    int[] twice = Value.of(Aig.FALSE).append(Value.of(divisor)).resize(width, false).toArray();
    int[] thrice =
        adders.add(
            Arrays.copyOf(divisor, width), twice, Aig.FALSE, new int[width], Architecture.ANY);
    return List.of(divisor, twice, thrice);
  }

  /** A multiple fits if it has no bits above the trial's, and the subtraction does not borrow. */
  private Step subtract(int[] trial, int[] multiple, int requiredTime) {
    int width = trial.length;
    int[] difference =
        adders.add(
            Arrays.copyOf(trial, width + 1),
            Arrays.copyOf(TimedAig.not(Arrays.copyOf(multiple, width)), width + 1),
            Aig.TRUE,
            TimedAig.filled(
                width + 1,
                requiredTime >= TimedAig.UNCONSTRAINED ? requiredTime : requiredTime - MUX_DELAY),
            Architecture.ANY);
    return new Step(
        gates.and(difference[width], Aig.not(anyFrom(multiple, width))),
        Arrays.copyOf(difference, width));
  }

  /** A chain from the top down, so that all steps share it. */
  private int anyFrom(int[] word, int lowest) {
    int any = Aig.FALSE;
    for (int bit = word.length - 1; bit >= lowest; bit--) {
      any = gates.or(word[bit], any);
    }
    return any;
  }

  private Division byTables(int[] dividend, int divisor) {
    int[] quotient = new int[dividend.length];
    int[] rest = new int[0];
    int restLimit = 1;
    int restWidth = BigInteger.valueOf(divisor - 1L).bitLength();
    int stride = style == Style.SMALL ? 1 : Math.min(2, TABLE_INPUTS - restWidth);
    for (int next = dividend.length; next > 0; ) {
      int taken = Math.min(next, rest.length == 0 ? restWidth + stride : stride);
      next -= taken;
      int[][] rows = new int[restLimit << taken][];
      Arrays.setAll(
          rows,
          number ->
              Value.constant(number / divisor, taken)
                  .append(Value.constant(number % divisor, restWidth))
                  .toArray());
      int[] index = Value.of(dividend).slice(next, taken).append(Value.of(rest)).toArray();
      int[] step = tables.lookUp(gates, index, rows);
      System.arraycopy(step, 0, quotient, next, taken);
      rest = Arrays.copyOfRange(step, taken, step.length);
      restLimit = divisor;
    }
    return new Division(unsigned(quotient), unsigned(rest));
  }
}
