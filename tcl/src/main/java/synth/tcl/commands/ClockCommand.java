package synth.tcl.commands;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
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
          clock.add("format", "clockval ?-format string? ?-gmt boolean?", ClockCommand::format);
        });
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
          Pattern.compile("%([aAbBdHIjmMpSTyYZ%])")
              .matcher(layout)
              .replaceAll(field -> spell(time, field.group(1))));
    } catch (DateTimeException e) {
      throw new TclException("integer value too large to represent");
    }
  }

  /** Java's formatter has the same letters as C's for these fields. */
  private static String spell(ZonedDateTime time, String letter) {
    return letter.equals("%") ? "%" : String.format(Locale.US, "%t" + letter, time);
  }
}
