package synth.base.cache;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives back the values of a {@link FlatWriter}, in the order in which they were written. */
public final class FlatReader {
  private final int[] integers;
  private final float[] floats;
  private final char[] characters;
  private final List<String> texts = new ArrayList<>();
  private int nextInteger;
  private int nextFloat;
  private int nextCharacter;

  FlatReader(ByteBuffer bytes) {
    bytes.order(ByteOrder.LITTLE_ENDIAN);
    integers = new int[bytes.getInt()];
    floats = new float[bytes.getInt()];
    characters = new char[bytes.getInt()];
    bytes.asIntBuffer().get(integers);
    bytes.position(bytes.position() + Integer.BYTES * integers.length);
    bytes.asFloatBuffer().get(floats);
    bytes.position(bytes.position() + Float.BYTES * floats.length);
    bytes.asCharBuffer().get(characters);
  }

  public int integer() {
    return integers[nextInteger++];
  }

  public boolean flag() {
    return integer() != 0;
  }

  public long word() {
    return ((long) integer() << Integer.SIZE) | Integer.toUnsignedLong(integer());
  }

  public double number() {
    return Double.longBitsToDouble(word());
  }

  public <E extends Enum<E>> E constant(Class<E> type) {
    return Enum.valueOf(type, text());
  }

  public String text() {
    int index = integer();
    if (index == texts.size()) {
      int length = integer();
      texts.add(new String(characters, nextCharacter, length));
      nextCharacter += length;
    }
    return texts.get(index);
  }

  public int[] integers() {
    int length = integer();
    nextInteger += length;
    return Arrays.copyOfRange(integers, nextInteger - length, nextInteger);
  }

  public long[] words() {
    long[] values = new long[integer()];
    Arrays.setAll(values, index -> word());
    return values;
  }

  public double[] numbers() {
    double[] values = new double[integer()];
    Arrays.setAll(values, index -> number());
    return values;
  }

  public float[] floats() {
    int length = integer();
    nextFloat += length;
    return Arrays.copyOfRange(floats, nextFloat - length, nextFloat);
  }

  public <T> List<T> list(Supplier<T> each) {
    int size = integer();
    List<T> values = new ArrayList<>(size);
    for (int index = 0; index < size; index++) {
      values.add(each.get());
    }
    return values;
  }

  public <T> @Nullable T optional(Supplier<T> present) {
    return flag() ? present.get() : null;
  }
}
