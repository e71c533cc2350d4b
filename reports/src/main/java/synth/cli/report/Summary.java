package synth.cli.report;

import java.util.Locale;
import java.util.OptionalDouble;

/**
 * The figures with which a run ends. Times are in ns, and the area is in the library's unit.
 *
 * @param longestPath absent before mapping
 * @param slack the worst one; absent unless there is a clock or delay to meet
 * @param fullyTimed false if the library has arcs of the cells used that cannot be timed
 */
public record Summary(
    String top,
    String library,
    int cells,
    int registers,
    int latches,
    double area,
    OptionalDouble longestPath,
    OptionalDouble slack,
    boolean fullyTimed) {
  /** The figures on one line. */
  public String text() {
    return String.format(
        Locale.ROOT,
        "%s: %s, %s, %s, area %.2f%s, library %s\n",
        top,
        count(cells, "cell", "s"),
        count(registers, "register", "s"),
        count(latches, "latch", "es"),
        area,
        timing(),
        library);
  }

  private String timing() {
    if (slack.isPresent()) {
      String verdict = slack.getAsDouble() < 0 ? "NOT met" : fullyTimed ? "met" : "incomplete";
      return String.format(
          Locale.ROOT, ", slack %.3f ns (timing %s)", slack.getAsDouble(), verdict);
    }
    return longestPath.isEmpty()
        ? ""
        : String.format(Locale.ROOT, ", longest path %.3f ns", longestPath.getAsDouble());
  }

  private static String count(int number, String noun, String plural) {
    return number + " " + noun + (number == 1 ? "" : plural);
  }
}
