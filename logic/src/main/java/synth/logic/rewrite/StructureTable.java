package synth.logic.rewrite;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/**
 * Small AIGs for each class of four-input functions, as found by the tests' {@code
 * StructureSearch}.
 *
 * <p>After its header the resource has a line for each class, and on it a word for each structure.
 * A word's digits are literals: two for each gate, and then the output. Nodes 1 to 4 are the
 * inputs.
 */
final class StructureTable {
  static final String HEADER = "synth four-input structures, version 1";
  static final int RADIX = 36;
  static final int MAX_NODES = RADIX / 2;

  private static final StructureTable INSTANCE = new StructureTable();

  private final Npn4 classes = new Npn4();
  private final byte[][][] structures = new byte[classes.classCount()][][];

  private StructureTable() {
    String[] lines = read().split("\n", -1);
    if (!lines[0].trim().equals(HEADER)) {
      throw new IllegalStateException("unknown structure table: " + lines[0]);
    }
    for (int index = 0; index < structures.length; index++) {
      String[] words = lines[1 + index].trim().split(" ", -1);
      structures[index] = new byte[words.length][];
      for (int word = 0; word < words.length; word++) {
        byte[] literals = words[word].getBytes(StandardCharsets.US_ASCII);
        for (int digit = 0; digit < literals.length; digit++) {
          literals[digit] = (byte) Character.digit(literals[digit], RADIX);
        }
        structures[index][word] = literals;
      }
    }
  }

  static StructureTable get() {
    return INSTANCE;
  }

  Npn4 classes() {
    return classes;
  }

  /** The structures that compute a class's representative. */
  byte[][] structures(int classIndex) {
    return structures[classIndex];
  }

  private static String read() {
    try (InputStream stream = StructureTable.class.getResourceAsStream("structures.txt")) {
      return new String(Objects.requireNonNull(stream).readAllBytes(), StandardCharsets.US_ASCII);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
