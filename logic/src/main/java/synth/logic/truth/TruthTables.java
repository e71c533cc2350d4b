package synth.logic.truth;

/** Functions of any number of variables, as runs of words laid out as in {@link Truth6}. */
public final class TruthTables {
  private TruthTables() {}

  /** The length of a table. */
  public static int words(int variables) {
    return 1 << Math.max(0, variables - Truth6.VARIABLES);
  }

  /** One word of the function that equals a variable. */
  public static long variable(int index, int word) {
    return index < Truth6.VARIABLES
        ? Truth6.variable(index)
        : -((word >> (index - Truth6.VARIABLES)) & 1);
  }

  /** Writes the function that equals a variable. */
  public static void variable(int index, long[] table, int offset, int words) {
    for (int word = 0; word < words; word++) {
      table[offset + word] = variable(index, word);
    }
  }
}
