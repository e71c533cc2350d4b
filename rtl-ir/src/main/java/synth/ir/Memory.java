package synth.ir;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * An array of words with its write ports. Its one output bit only ties its read ports to it, which
 * are {@link Operator.MemoryRead} cells. It becomes flip-flops or macros before any optimisation.
 *
 * @param words the declared bounds, neither of them negative
 * @param bitSuffixes for each bit of a word, what follows the word's index in its name
 * @param initial what the source starts it at, which is not built: one word for all, or every word
 *     from the right bound on
 * @param typeStart the same for what its type starts it at
 */
public record Memory(
    Range words, List<String> bitSuffixes, List<Writer> writers, Value initial, Value typeStart)
    implements Cell {
  /**
   * The ports that write when {@code clock} rises, of which a later one wins. Until inference they
   * are those of one process, and {@code clock} is its trigger.
   */
  public record Writer(int clock, List<WritePort> ports) {
    public Writer map(IntUnaryOperator change) {
      return new Writer(
          change.applyAsInt(clock), ports.stream().map(port -> port.map(change)).toList());
    }

    public Value inputs() {
      return Value.of(clock).append(Value.join(ports.stream().map(WritePort::inputs).toList()));
    }
  }

  /** Writes each bit whose enable is 1, unless the unsigned address is out of range. */
  public record WritePort(Value address, Value enables, Value data) {
    public WritePort map(IntUnaryOperator change) {
      return new WritePort(address.map(change), enables.map(change), data.map(change));
    }

    public Value inputs() {
      return Value.join(List.of(address, enables, data));
    }
  }

  public int wordWidth() {
    return bitSuffixes.size();
  }

  /** How many bits it holds. They are numbered word by word, from the right bound on. */
  public int size() {
    return words.size() * wordWidth();
  }

  /** What follows the memory's name in that of a bit. */
  public String suffix(int bit) {
    return "[" + words.indexAt(bit / wordWidth()) + "]" + bitSuffixes.get(bit % wordWidth());
  }

  /** What a simulator starts a bit at; X if nothing says. */
  public int start(int bit) {
    int declared = initial.get(bit % initial.width());
    return declared != Net.X ? declared : typeStart.get(bit % typeStart.width());
  }

  public Memory withWriters(List<Writer> others) {
    return new Memory(words, bitSuffixes, others, initial, typeStart);
  }

  @Override
  public int width() {
    return 1;
  }

  @Override
  public Value inputs() {
    return Value.join(writers.stream().map(Writer::inputs).toList());
  }

  @Override
  public Memory map(IntUnaryOperator change) {
    return withWriters(writers.stream().map(writer -> writer.map(change)).toList());
  }

  @Override
  public <R> R accept(CellVisitor<R> visitor) {
    throw new IllegalStateException("a memory has not been built");
  }

  @Override
  public boolean endsPaths() {
    return true;
  }
}
