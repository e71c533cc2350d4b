package synth.timing.activity;

import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said of a design's signals, by the hierarchical names of their bits. It is
 * plain data.
 *
 * @param recording what a VCD or SAIF file holds
 * @param asserted what {@code set_switching_activity} has set, which goes before the recording
 */
public record Activity(Recording recording, Map<String, Totals> asserted) {
  public static final Activity NONE = new Activity(Recording.NONE, Map.of());

  /**
   * How a bit behaves over all time.
   *
   * @param toggleRate its edges in one ns
   * @param probability the share of the time for which it is 1
   */
  public record Totals(double toggleRate, double probability) {}

  /** A bit's value in each sampled step, the first in the lowest place. */
  public record Samples(BigInteger ones, BigInteger unknowns) {}

  /**
   * The contents of a file, in its own time. A step lasts from one change of the design's inputs to
   * the next. Of a long file, only some windows of consecutive steps are sampled.
   *
   * @param periods the shortest time between two rising edges of each sampled bit, in ns
   * @param steps how many are sampled; 0 for a file without waveforms
   * @param stepTime their mean length, in ns
   */
  public record Recording(
      String file,
      Map<String, Totals> totals,
      Map<String, Double> periods,
      Map<String, Samples> samples,
      int steps,
      double stepTime) {
    public static final Recording NONE = new Recording("", Map.of(), Map.of(), Map.of(), 0, 0);
  }

  public Activity withRecording(Recording other) {
    return new Activity(other, asserted);
  }

  public Activity withAsserted(Collection<String> bits, Totals totals) {
    Map<String, Totals> all = new HashMap<>(asserted);
    bits.forEach(bit -> all.put(bit, totals));
    return new Activity(recording, all);
  }

  public boolean isRecorded(String bit) {
    return find(recording.totals, bit).isPresent();
  }

  /** The activity inside an instance, under its own names. */
  public Activity inside(String instance) {
    return new Activity(
        new Recording(
            recording.file,
            inside(recording.totals, instance),
            inside(recording.periods, instance),
            inside(recording.samples, instance),
            recording.steps,
            recording.stepTime),
        inside(asserted, instance));
  }

  private static <T> Map<String, T> inside(Map<String, T> byName, String instance) {
    Map<String, T> inner = new HashMap<>();
    byName.forEach(
        (name, value) -> {
          if (name.regionMatches(
              /* ignoreCase= */ true, 0, instance + ".", 0, instance.length() + 1)) {
            inner.put(name.substring(instance.length() + 1), value);
          }
        });
    return inner;
  }

  /** VHDL simulators write names in lower case, and a vector of one bit may lack its index. */
  static <T> Optional<T> find(Map<String, T> byName, String name) {
    @Nullable T found = byName.get(name);
    if (found == null && !byName.isEmpty()) {
      found = byName.get(name.toLowerCase(Locale.ROOT));
    }
    return found == null && name.endsWith("[0]") && !name.endsWith("][0]")
        ? find(byName, name.substring(0, name.length() - "[0]".length()))
        : Optional.ofNullable(found);
  }
}
