package synth.cli.settings;

import java.util.List;
import synth.tcl.Numbers;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Options;

/**
 * The values that a {@link Setting} takes.
 *
 * @param label the values as help shows them, such as {@code low|medium|high} or {@code FILE}
 * @param initial the value until one is set
 */
public record ValueForm(Kind kind, String label, String initial, boolean repeatable) {
  /** How a value is checked. */
  public enum Kind {
    SWITCH,
    CHOICE,
    COUNT,
    POSITIVE_NUMBER,
    SHARE,
    TEXT,
    /** A file or folder that is read, which no output may replace. */
    INPUT,
    /** A file that is written, which is checked before the work starts. */
    OUTPUT
  }

  /** Off until it is set. Its flag takes no value. */
  static ValueForm onOff() {
    return new ValueForm(Kind.SWITCH, "true|false", "false", false);
  }

  /** One of some words, which are separated by bars. */
  static ValueForm choice(String words, String initial) {
    return new ValueForm(Kind.CHOICE, words, initial, false);
  }

  /** A whole number from 1 up. */
  static ValueForm count(long initial) {
    return new ValueForm(Kind.COUNT, "N", String.valueOf(initial), false);
  }

  /** A whole number from 1 up, or a word that is the default. */
  static ValueForm countOr(String initial) {
    return new ValueForm(Kind.COUNT, "N|" + initial, initial, false);
  }

  static ValueForm positiveNumber(String label) {
    return new ValueForm(Kind.POSITIVE_NUMBER, label, "", false);
  }

  /** A number above 0 and up to 1. */
  static ValueForm share(String initial) {
    return new ValueForm(Kind.SHARE, "SHARE", initial, false);
  }

  static ValueForm text(String label) {
    return new ValueForm(Kind.TEXT, label, "", false);
  }

  static ValueForm input(String label) {
    return new ValueForm(Kind.INPUT, label, "", false);
  }

  static ValueForm output() {
    return new ValueForm(Kind.OUTPUT, "FILE", "", false);
  }

  ValueForm initially(String value) {
    return new ValueForm(kind, label, value, repeatable);
  }

  /** Each use of the flag adds a value. The global is a Tcl list. */
  ValueForm repeated() {
    return new ValueForm(kind, label, initial, true);
  }

  public boolean isFile() {
    return kind == Kind.INPUT || kind == Kind.OUTPUT;
  }

  /** The words of a choice. */
  public List<String> choices() {
    return List.of(label.split("\\|"));
  }

  /** The usual spelling of a value. A wrong one is refused in the name of {@code subject}. */
  public String check(String subject, String value) {
    if (value.equals(initial) && !value.isEmpty()) {
      return value;
    }
    return switch (kind) {
      case SWITCH -> Options.oneOf(subject, truth(value), choices());
      case CHOICE -> Options.oneOf(subject, edition(value), choices());
      case COUNT ->
          label.equals("N|" + value) ? value : String.valueOf(Options.count(subject, value));
      case POSITIVE_NUMBER -> String.valueOf(Options.positiveNumber(subject, value));
      case SHARE -> String.valueOf(share(subject, value));
      case TEXT, INPUT, OUTPUT -> value;
    };
  }

  private static double share(String subject, String value) {
    double share = Options.positiveNumber(subject, value);
    if (share > 1) {
      throw new ArgumentException(subject + " is a share of at most 1, not " + value);
    }
    return share;
  }

  private static String truth(String value) {
    return switch (value) {
      case "0" -> "false";
      case "1" -> "true";
      default -> Numbers.truthWord(value).map(String::valueOf).orElse(value);
    };
  }

  /** VHDL's editions go by two digits or four. */
  private static String edition(String value) {
    return switch (value) {
      case "1987", "1993" -> value.substring(2);
      case "08" -> "2008";
      default -> value;
    };
  }
}
