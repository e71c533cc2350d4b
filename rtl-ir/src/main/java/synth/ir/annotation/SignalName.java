package synth.ir.annotation;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.ir.Annotation;
import synth.ir.InstancePath;
import synth.ir.Range;
import synth.ir.Value;

/** The RTL name of some nets, for netlists and messages. A scalar has no range. */
public record SignalName(String name, @Nullable Range range, Value value) implements Annotation {
  private static final String COMPLEMENT = "not_";

  /**
   * The name that our netlists give the complement of a signal, or the reverse. It is a prefix, so
   * that a pattern such as {@code sum*} goes on meaning the signal alone.
   */
  public static String complementOf(String name) {
    int local = name.lastIndexOf('.') + 1;
    return name.substring(0, local)
        + (name.startsWith(COMPLEMENT, local)
            ? name.substring(local + COMPLEMENT.length())
            : COMPLEMENT + name.substring(local));
  }

  public String bitName(int bit) {
    return range == null ? name : name + "[" + range.indexAt(bit) + "]";
  }

  @Override
  public SignalName map(IntUnaryOperator change) {
    return new SignalName(name, range, value.map(change));
  }

  @Override
  public Optional<Annotation> under(InstancePath path) {
    return Optional.of(new SignalName(path.qualify(name), range, value));
  }
}
