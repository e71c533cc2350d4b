package synth.frontend.process;

import synth.frontend.elaborate.signal.Signal;
import synth.ir.Net;
import synth.ir.Value;

/**
 * What a process has written so far to one word of a signal: each bit is {@code next} if its bit of
 * {@code when} is 1, and unwritten otherwise. Words keep the cost of a write to a memory small.
 */
record WordWrite(Signal signal, int offset, boolean deferred, Value next, Value when) {
  private static final int WIDEST_WORD = 256;

  static int wordWidth(Signal signal) {
    return Math.min(signal.shape().wordWidth(), WIDEST_WORD);
  }

  static long key(Signal signal, int offset, boolean deferred) {
    return ((long) signal.id() << Integer.SIZE) | ((long) offset << 1) | (deferred ? 1 : 0);
  }

  static WordWrite unwritten(Signal signal, int offset, boolean deferred) {
    int width = Math.min(wordWidth(signal), signal.width() - offset);
    return new WordWrite(
        signal, offset, deferred, Value.filled(Net.X, width), Value.filled(Net.ZERO, width));
  }

  long key() {
    return key(signal, offset, deferred);
  }

  int width() {
    return next.width();
  }

  WordWrite with(Value newNext, Value newWhen) {
    return new WordWrite(signal, offset, deferred, newNext, newWhen);
  }

  boolean isWritten(int bit) {
    return when.get(bit) != Net.ZERO;
  }

  boolean differsAt(int bit, WordWrite other) {
    return next.get(bit) != other.next.get(bit) || when.get(bit) != other.when.get(bit);
  }
}
