package synth.equiv.trace;

/** A signal in 64 runs at once: the runs in which it is certainly 1, and certainly 0. */
record TernaryWord(long high, long low) {
  static final TernaryWord X = new TernaryWord(0, 0);

  static TernaryWord of(long values) {
    return new TernaryWord(values, ~values);
  }

  long known() {
    return high | low;
  }

  TernaryWord invertedIf(boolean inverted) {
    return inverted ? new TernaryWord(/* high= */ low, /* low= */ high) : this;
  }

  TernaryWord choose(TernaryWord whenTrue, TernaryWord whenFalse) {
    return new TernaryWord(
        (low | whenTrue.high) & (high | whenFalse.high),
        (low | whenTrue.low) & (high | whenFalse.low));
  }

  /** This signal where the other agrees with it, and X elsewhere. */
  TernaryWord merge(TernaryWord other) {
    return new TernaryWord(high & other.high, low & other.low);
  }

  /** The runs in which the two signals are not the same of 0, 1 and X. */
  long unlike(TernaryWord other) {
    return (high ^ other.high) | (low ^ other.low);
  }

  /** This signal, but X in some runs. */
  TernaryWord unknownIn(long runs) {
    return new TernaryWord(high & ~runs, low & ~runs);
  }

  /** The runs in which this signal is known and the other is not the same. */
  long violatedBy(TernaryWord other) {
    return (high & ~other.high) | (low & ~other.low);
  }

  /** The value of one run, in all of them. */
  TernaryWord repeated(int lane) {
    return new TernaryWord(-(high >> lane & 1), -(low >> lane & 1));
  }

  char digit(int lane) {
    return (high >> lane & 1) != 0 ? '1' : (low >> lane & 1) != 0 ? '0' : 'x';
  }
}
