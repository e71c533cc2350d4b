package synth.cli.settings;

import java.util.List;
import synth.tcl.Numbers;
import synth.tcl.table.Options;

/**
 * The values that a {@link Global} takes.
 *
 * @param label the values as help shows them, such as {@code low|medium|high} or {@code FILE}
 * @param initial the value until one is set
 */
public record Form(Kind kind, String label, String initial, boolean repeatable) {
  /** How a value is checked. */
  public enum Kind {
    SWITCH,
    CHOICE,
    COUNT,
    POSITIVE_NUMBER,
    TEXT,
    /** A file or folder that is read, which no output may replace. */
    INPUT,
    /** A file that is written, which is checked before the work starts. */
    OUTPUT
  }

  /** Off until it is set. Its flag takes no value. */
  static Form onOff() {
    return new Form(Kind.SWITCH, "true|false", "false", false);
  }

  /** One of some words, which are separated by bars. */
  static Form choice(String words, String initial) {
    return new Form(Kind.CHOICE, words, initial, false);
  }

  /** A whole number from 1 up. */
  static Form count(long initial) {
    return new Form(Kind.COUNT, "N", String.valueOf(initial), false);
  }

  /** A whole number from 1 up, or a word that is the default. */
  static Form countOr(String initial) {
    return new Form(Kind.COUNT, "N|" + initial, initial, false);
  }

  static Form positiveNumber(String label) {
    return new Form(Kind.POSITIVE_NUMBER, label, "", false);
  }

  static Form text(String label) {
    return new Form(Kind.TEXT, label, "", false);
  }

  static Form input(String label) {
    return new Form(Kind.INPUT, label, "", false);
  }

  static Form output() {
    return new Form(Kind.OUTPUT, "FILE", "", false);
  }

  Form initially(String value) {
    return new Form(kind, label, value, repeatable);
  }

  /** Each use of the flag adds a value. The global is a Tcl list. */
  Form repeated() {
    return new Form(kind, label, initial, true);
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
      case TEXT, INPUT, OUTPUT -> value;
    };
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
