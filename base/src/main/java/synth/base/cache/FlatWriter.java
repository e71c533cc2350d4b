package synth.base.cache;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lays values out in three arrays, of integers, floats and characters, for a {@link FlatReader}.
 */
public final class FlatWriter {
  private final IntArrayList integers = new IntArrayList();
  private final FloatArrayList floats = new FloatArrayList();
  private final Map<String, Integer> texts = new LinkedHashMap<>();
  private final StringBuilder characters = new StringBuilder();

  public void integer(int value) {
    integers.add(value);
  }

  public void flag(boolean value) {
    integer(value ? 1 : 0);
  }

  public void word(long value) {
    integer((int) (value >>> Integer.SIZE));
    integer((int) value);
  }

  public void number(double value) {
    word(Double.doubleToLongBits(value));
  }

  public void constant(Enum<?> value) {
    text(value.name());
  }

  /** Equal texts are stored once. */
  public void text(String value) {
    Integer known = texts.putIfAbsent(value, texts.size());
    integer(known == null ? texts.size() - 1 : known);
    if (known == null) {
      integer(value.length());
      characters.append(value);
    }
  }

  public void integers(int[] values) {
    integer(values.length);
    integers.addElements(integers.size(), values);
  }

  public void words(long[] values) {
    integer(values.length);
    Arrays.stream(values).forEach(this::word);
  }

  public void numbers(double[] values) {
    integer(values.length);
    Arrays.stream(values).forEach(this::number);
  }

  public void floats(float[] values) {
    integer(values.length);
    floats.addElements(floats.size(), values);
  }

  public <T> void list(Collection<T> values, Consumer<T> each) {
    integer(values.size());
    values.forEach(each);
  }

  public <T> void optional(@Nullable T value, Consumer<T> present) {
    flag(value != null);
    if (value != null) {
      present.accept(value);
    }
  }

  /** The three lengths, and then the three arrays. */
  ByteBuffer toBytes() {
    int size = Integer.BYTES * (3 + integers.size() + floats.size()) + 2 * characters.length();
    ByteBuffer bytes = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putInt(integers.size()).putInt(floats.size()).putInt(characters.length());
    bytes.asIntBuffer().put(integers.elements(), 0, integers.size());
    bytes.position(bytes.position() + Integer.BYTES * integers.size());
    bytes.asFloatBuffer().put(floats.elements(), 0, floats.size());
    bytes.position(bytes.position() + Float.BYTES * floats.size());
    bytes.asCharBuffer().put(characters.toString());
    return bytes.rewind();
  }
}
