package synth.techmap.gates;

/** Packs a small number, such as a variable or a literal, for each pin of a gate into one int. */
public final class PinFields {
  private static final int BITS = 4;
  private static final int MASK = (1 << BITS) - 1;

  private PinFields() {}

  public static int get(int fields, int pin) {
    return (fields >> (BITS * pin)) & MASK;
  }

  /** The fields with a value for one pin and 0 for the others, to be combined by OR or XOR. */
  public static int of(int pin, int value) {
    return value << (BITS * pin);
  }
}
