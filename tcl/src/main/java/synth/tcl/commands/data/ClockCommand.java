package synth.tcl.commands.data;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.tcl.Arguments;
import synth.tcl.Ensemble;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;

/** The parts of {@code clock} with which flows stamp their logs. */
public final class ClockCommand {
  private static final String DEFAULT_LAYOUT = "%a %b %d %H:%M:%S %Z %Y";

  /** What {@code clock scan} tries without a format: what {@code date} prints, and ISO 8601. */
  private static final List<String> USUAL_LAYOUTS =
      List.of(
          DEFAULT_LAYOUT,
          "%a %b %d %T %Y",
          "%Y-%m-%d %T",
          "%Y-%m-%dT%T",
          "%Y-%m-%d",
          "%D %T",
          "%D",
          "%T",
          "%R");

  private ClockCommand() {}

  public static void install(Interpreter tcl) {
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
          clock.add("scan", "string ?-format string? ?-gmt boolean?", ClockCommand::scan);
        });
  }

  private static TclValue microseconds() {
    return TclValue.of(ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()));
  }

  private static TclValue format(Arguments args) {
    Map<String, TclValue> options = TclValue.list(args.from(1)).asDictionary();
    String layout = options.getOrDefault("-format", TclValue.of(DEFAULT_LAYOUT)).toString();
    try {
      ZonedDateTime time =
          Instant.ofEpochSecond(args.get(0).asInteger().longValue()).atZone(zone(options));
      return TclValue.of(
          Pattern.compile("%([aAbBCdDehHIjklmMnpRsStTuyYzZ%])")
              .matcher(layout)
              .replaceAll(field -> spell(time, field.group(1))));
    } catch (DateTimeException e) {
      throw new TclException("integer value too large to represent");
    }
  }

  private static ZoneId zone(Map<String, TclValue> options) {
    return options.getOrDefault("-gmt", TclValue.of(false)).asBoolean()
        ? ZoneId.of("GMT")
        : ZoneId.systemDefault();
  }

  /** A time without a date is today's, and a date without a time means midnight. */
  private static TclValue scan(Arguments args) {
    Map<String, TclValue> options = TclValue.list(args.from(1)).asDictionary();
    TclValue format = options.get("-format");
    String text = args.text(0).strip().replaceAll("\\s+", " ");
    if (format == null && text.equals("now")) {
      return TclValue.of(Instant.now().getEpochSecond());
    }
    for (String layout : format == null ? USUAL_LAYOUTS : List.of(format.toString())) {
      try {
        TemporalAccessor fields = parser(layout).parse(text);
        ZoneId zone =
            Objects.requireNonNullElse(fields.query(TemporalQueries.zone()), zone(options));
        LocalDate date = fields.query(TemporalQueries.localDate());
        if (date == null && fields.isSupported(ChronoField.MONTH_OF_YEAR)) {
          throw new TclException("clock scan needs the year, the month and the day of a date");
        }
        LocalTime time = fields.query(TemporalQueries.localTime());
        return TclValue.of(
            ZonedDateTime.of(
                    date == null ? LocalDate.now(zone) : date,
                    time == null ? LocalTime.MIDNIGHT : time,
                    zone)
                .toEpochSecond());
      } catch (DateTimeException e) {
        // The next layout may fit.
      }
    }
    throw new TclException(
        format == null
            ? "unable to convert date-time string \"" + text + "\""
            : "input string does not match supplied format");
  }

  private static DateTimeFormatter parser(String layout) {
    DateTimeFormatterBuilder parser = new DateTimeFormatterBuilder().parseCaseInsensitive();
    String plain =
        layout
            .replace("%T", "%R:%S")
            .replace("%R", "%H:%M")
            .replace("%D", "%m/%d/%Y")
            .strip()
            .replaceAll("\\s+", " ");
    for (Matcher part = Pattern.compile("%(.)([^%]?)|.").matcher(plain); part.find(); ) {
      if (part.group(1) == null) {
        parser.appendLiteral(part.group());
        continue;
      }
      // A number may lack its leading zero only where it does not touch another field.
      boolean apart = !part.group(2).isEmpty() && !plain.matches("(?s).*%.%.*");
      String pattern =
          switch (part.group(1)) {
            case "Y" -> "uuuu";
            case "y" -> "uu";
            case "m" -> apart ? "M" : "MM";
            case "d", "e" -> apart ? "d" : "dd";
            case "H", "k" -> apart ? "H" : "HH";
            case "I", "l" -> apart ? "h" : "hh";
            case "M" -> "mm";
            case "S" -> "ss";
            case "p" -> "a";
            case "a" -> "EEE";
            case "A" -> "EEEE";
            case "b", "h" -> "MMM";
            case "B" -> "MMMM";
            case "z" -> "Z";
            case "Z" -> "z";
            default -> throw new TclException("clock scan cannot read the field %" + part.group(1));
          };
      parser.appendPattern(pattern).appendLiteral(part.group(2));
    }
    return parser.toFormatter(Locale.US);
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
