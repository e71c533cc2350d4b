package synth.passes.datapath.arithmetic;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Operator.Arithmetic.Architecture;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.passes.datapath.Gates;
import synth.passes.datapath.Style;
import synth.passes.datapath.select.Tables;

/**
 * Long division. Each step appends bits of the dividend to a remainder that is less than the
 * divisor, and is no wider than the bits seen so far. For a small constant divisor a step is a
 * table, whose impossible remainders are free. A quotient and a remainder share one divider.
 */
public final class Dividers {
  private static final int TABLE_INPUTS = 6;
  private static final int MUX_DELAY = 2;

  /** The part of the time that each change of sign may use. */
  private static final double SIGN_SHARE = 0.1;

  /** The results of a division, which rounds toward zero. */
  public record Division(Operand quotient, Operand remainder) {}

  private final Gates gates;
  private final Adders adders;
  private final Tables tables;
  private final Style style;
  private final Map<List<Operand>, Division> built = new HashMap<>();

  public Dividers(Gates gates, Tables tables, Style style) {
    this.gates = gates;
    this.tables = tables;
    this.style = style;
    adders = new Adders(gates);
  }

  /** Divides; the results for a divisor of zero are arbitrary. */
  public Division divide(Operand dividend, Operand divisor, int deadline) {
    return built.computeIfAbsent(
        List.of(dividend, divisor),
        key -> build(dividend, divisor, Math.min(deadline, Gates.WHENEVER)));
  }

  private Division build(Operand dividend, Operand divisor, int deadline) {
    int start = gates.latest(dividend.bits().append(divisor.bits()).toArray());
    int ready = Gates.partway(start, deadline, SIGN_SHARE);
    int sign = gates.xor(dividend.sign(), divisor.sign());
    int done =
        dividend.signed() || divisor.signed()
            ? Gates.partway(start, deadline, 1 - SIGN_SHARE)
            : deadline;
    Division plain = unsigned(magnitude(dividend, ready), magnitude(divisor, ready), done);
    return new Division(
        withSign(plain.quotient, sign, deadline),
        withSign(plain.remainder, dividend.sign(), deadline));
  }

  private Operand magnitude(Operand number, int deadline) {
    return unsigned(adders.negateIf(number.sign(), number.bits().toArray(), deadline));
  }

  private Operand withSign(Operand magnitude, int sign, int deadline) {
    int[] bits = magnitude.resize(magnitude.width() + 1).toArray();
    return Operand.of(Value.of(adders.negateIf(sign, bits, deadline)), true);
  }

  private static Operand unsigned(int[] bits) {
    return Operand.of(Value.of(bits), false);
  }

  private Division unsigned(Operand dividend, Operand divisor, int deadline) {
    int zeros = Math.min(divisor.trailingZeros(), dividend.width());
    Operand odd = divisor.dropLow(zeros);
    int[] upper = dividend.dropLow(zeros).bits().toArray();
    boolean tabled = odd.bits().isKnown() && odd.width() > 0 && odd.width() < TABLE_INPUTS;
    Division division =
        tabled
            ? byTables(upper, odd.bits().toBigInteger(false).intValue())
            : restoring(upper, odd.bits().toArray(), deadline);
    Value remainder = dividend.bits().slice(0, zeros).append(division.remainder.bits());
    return new Division(division.quotient, Operand.of(remainder, false));
  }

  private Division restoring(int[] dividend, int[] divisor, int deadline) {
    int[] quotient = new int[dividend.length];
    int[] rest = new int[0];
    int start = Math.max(gates.latest(dividend), gates.latest(divisor));
    int[] anyAbove = new int[divisor.length + 2];
    for (int bit = divisor.length - 1; bit >= 0; bit--) {
      anyAbove[bit] = gates.or(divisor[bit], anyAbove[bit + 1]);
    }
    for (int bit = dividend.length - 1; bit >= 0; bit--) {
      int[] trial = Value.of(dividend[bit]).append(Value.of(rest)).toArray();
      int width = Math.min(trial.length, divisor.length);
      int due = Gates.partway(start, deadline, 1 - bit / (double) dividend.length);
      int[] difference = subtract(Arrays.copyOf(trial, width), divisor, due);
      int overflow = trial.length > width ? trial[width] : Aig.FALSE;
      quotient[bit] = gates.and(gates.or(overflow, difference[width]), Aig.not(anyAbove[width]));
      rest = gates.mux(quotient[bit], Arrays.copyOf(difference, width), trial);
    }
    return new Division(unsigned(quotient), unsigned(rest));
  }

  /**
   * The difference from the low bits of the divisor, topped by a bit that says it is not negative.
   */
  private int[] subtract(int[] trial, int[] divisor, int deadline) {
    int width = trial.length + 1;
    return adders.add(
        Arrays.copyOf(trial, width),
        Arrays.copyOf(Gates.not(Arrays.copyOf(divisor, trial.length)), width),
        Aig.TRUE,
        Gates.filled(width, deadline >= Gates.WHENEVER ? deadline : deadline - MUX_DELAY),
        Architecture.ANY);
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
