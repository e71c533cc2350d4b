package synth.cli.report;

import java.util.Locale;
import java.util.OptionalDouble;

/**
 * The figures with which a run ends. Times are in ns, and the area is in the library's unit.
 *
 * @param wireLength in microns; absent unless wires are placed
 * @param longestPath absent before mapping
 * @param slack the worst one; absent unless there is a clock or delay to meet
 * @param holdSlack the worst one; absent unless the constraints define a clock
 * @param clocksFit false if a clock is too fast for a cell's least pulse width or period
 * @param fullyTimed false if the library has arcs of the cells used that cannot be timed
 */
public record Summary(
    String top,
    String library,
    int cells,
    int registers,
    int latches,
    double area,
    OptionalDouble wireLength,
    OptionalDouble longestPath,
    OptionalDouble slack,
    OptionalDouble holdSlack,
    boolean clocksFit,
    boolean fullyTimed) {
  /** The figures on one line. */
  public String text() {
    return String.format(
        Locale.US,
        "%s: %s, %s, %s, area %.2f%s%s, library %s\n",
        top,
        count(cells, "cell", "s"),
        count(registers, "register", "s"),
        count(latches, "latch", "es"),
        area,
        wireLength.isEmpty()
            ? ""
            : String.format(Locale.US, ", wire %.0f um", wireLength.getAsDouble()),
        timing(),
        library);
  }

  /** Of all locales, only that of the US formats a number without loading locale data. */
  private String timing() {
    if (slack.isPresent()) {
      String verdict =
          slack.getAsDouble() < 0 || !clocksFit ? "NOT met" : fullyTimed ? "met" : "incomplete";
      return String.format(Locale.US, ", slack %.3f ns (timing %s)", slack.getAsDouble(), verdict)
          + (holdSlack.orElse(0) < 0
              ? String.format(Locale.US, ", hold slack %.3f ns", holdSlack.getAsDouble())
              : "");
    }
    return longestPath.isEmpty()
        ? ""
        : String.format(Locale.US, ", longest path %.3f ns", longestPath.getAsDouble());
  }

  private static String count(int number, String noun, String plural) {
    return number + " " + noun + (number == 1 ? "" : plural);
  }
}
