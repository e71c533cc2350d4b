package synth.tcl.commands;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import synth.tcl.Arguments;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;

/** The parts of {@code clock} with which flows stamp their logs. */
final class ClockCommand {
  private ClockCommand() {}

  static void install(Interpreter tcl) {
    Ensemble.define(
        tcl,
        "clock",
        clock -> {
          clock.add("seconds", "", args -> TclValue.of(Instant.now().getEpochSecond()));
          clock.add("milliseconds", "", args -> TclValue.of(Instant.now().toEpochMilli()));
          clock.add("microseconds", "", args -> microseconds());
          clock.add(
              "clicks",
              "?-milliseconds?",
              args ->
                  args.textOr(0, "").startsWith("-mil")
                      ? TclValue.of(Instant.now().toEpochMilli())
                      : microseconds());
          clock.add("format", "clockval ?-format string? ?-gmt boolean?", ClockCommand::format);
        });
  }

  private static TclValue microseconds() {
    return TclValue.of(ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()));
  }

  private static TclValue format(Arguments args) {
    Map<String, TclValue> options = TclValue.list(args.from(1)).asDictionary();
    boolean universal = options.getOrDefault("-gmt", TclValue.of(false)).asBoolean();
    String layout =
        options.getOrDefault("-format", TclValue.of("%a %b %d %H:%M:%S %Z %Y")).toString();
    try {
      ZonedDateTime time =
          Instant.ofEpochSecond(args.get(0).asInteger().longValue())
              .atZone(universal ? ZoneId.of("GMT") : ZoneId.systemDefault());
      return TclValue.of(
          Pattern.compile("%([aAbBCdDehHIjklmMnpRsStTuyYzZ%])")
              .matcher(layout)
              .replaceAll(field -> spell(time, field.group(1))));
    } catch (DateTimeException e) {
      throw new TclException("integer value too large to represent");
    }
  }

  /** Java's formatter has the same letters as C's for most fields. */
  private static String spell(ZonedDateTime time, String letter) {
    return switch (letter) {
      case "%" -> "%";
      case "n" -> "\n";
      case "t" -> "\t";
      case "u" -> String.valueOf(time.getDayOfWeek().getValue());
      case "D" -> String.format(Locale.US, "%1$tm/%1$td/%1$tY", time);
      case "e", "k", "l" -> String.format(Locale.US, "%2t" + letter, time);
      default -> String.format(Locale.US, "%t" + letter, time);
    };
  }
}
