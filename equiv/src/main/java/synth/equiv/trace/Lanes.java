package synth.equiv.trace;

/** A signal in 64 runs at once: the runs in which it is certainly 1, and certainly 0. */
record Lanes(long high, long low) {
  static final Lanes X = new Lanes(0, 0);

  static Lanes of(long values) {
    return new Lanes(values, ~values);
  }

  long known() {
    return high | low;
  }

  Lanes invertedIf(boolean inverted) {
    return inverted ? new Lanes(/* high= */ low, /* low= */ high) : this;
  }

  Lanes choose(Lanes whenTrue, Lanes whenFalse) {
    return new Lanes(
        (low | whenTrue.high) & (high | whenFalse.high),
        (low | whenTrue.low) & (high | whenFalse.low));
  }

  /** The runs in which this signal is known and the other is not the same. */
  long brokenBy(Lanes other) {
    return (high & ~other.high) | (low & ~other.low);
  }

  char digit(int lane) {
    return (high >> lane & 1) != 0 ? '1' : (low >> lane & 1) != 0 ? '0' : 'x';
  }
}
