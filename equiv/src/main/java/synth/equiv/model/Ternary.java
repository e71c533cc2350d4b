package synth.equiv.model;

import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * A signal that may be X, as two literals. Where {@code unknown} is 0, the signal is {@code value}
 * however each X is chosen; elsewhere {@code value} is one of the choices.
 */
public record Ternary(int value, int unknown) {
  public static final Ternary ZERO = known(Aig.FALSE);
  public static final Ternary ONE = known(Aig.TRUE);
  public static final Ternary X = new Ternary(Aig.FALSE, Aig.TRUE);

  public static Ternary known(int literal) {
    return new Ternary(literal, Aig.FALSE);
  }

  public Ternary not() {
    return invertedIf(true);
  }

  public Ternary invertedIf(boolean inverted) {
    return inverted ? new Ternary(Aig.not(value), unknown) : this;
  }

  /** The same signal in a copy of its graph. */
  public Ternary image(int[] images) {
    return new Ternary(Aigs.image(images, value), Aigs.image(images, unknown));
  }

  /** The literal that says that the signal is certainly 1. */
  public int isOne(Aig aig) {
    return aig.and(value, Aig.not(unknown));
  }

  /** The literal that says that the signal is 1 or X. */
  public int mayBeOne(Aig aig) {
    return aig.or(value, unknown);
  }

  public Ternary and(Aig aig, Ternary other) {
    int unknownByThis = aig.and(unknown, aig.or(other.value, other.unknown));
    int unknownByOther = aig.and(other.unknown, value);
    return new Ternary(aig.and(value, other.value), aig.or(unknownByThis, unknownByOther));
  }

  /** A multiplexer with this select. Data that agree hide an unknown select. */
  public Ternary choose(Aig aig, Ternary whenTrue, Ternary whenFalse) {
    int isUnknown = aig.mux(value, whenTrue.unknown, whenFalse.unknown);
    if (unknown != Aig.FALSE) {
      int disagree = aig.or(whenTrue.unknown, whenTrue.isViolatedBy(aig, whenFalse));
      isUnknown = aig.mux(unknown, disagree, isUnknown);
    }
    return new Ternary(aig.mux(value, whenTrue.value, whenFalse.value), isUnknown);
  }

  /** The literal that says that this signal is known and the other is not the same. */
  public int isViolatedBy(Aig aig, Ternary other) {
    return aig.and(Aig.not(unknown), aig.or(aig.xor(value, other.value), other.unknown));
  }
}
