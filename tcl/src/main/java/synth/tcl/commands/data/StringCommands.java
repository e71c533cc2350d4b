package synth.tcl.commands.data;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import synth.tcl.Arguments;
import synth.tcl.Ensemble;
import synth.tcl.GlobPattern;
import synth.tcl.Interpreter;
import synth.tcl.Numbers;
import synth.tcl.Switches;
import synth.tcl.TclException;
import synth.tcl.TclValue;

/** The {@code string} command. */
public final class StringCommands {
  private static final List<String> CLASSES =
      List.of(
          "alnum",
          "alpha",
          "ascii",
          "boolean",
          "digit",
          "double",
          "entier",
          "false",
          "integer",
          "list",
          "lower",
          "space",
          "true",
          "upper",
          "wideinteger",
          "wordchar",
          "xdigit");

  private StringCommands() {}

  public static void install(Interpreter tcl) {
    Ensemble.define(tcl, "string", StringCommands::define);
  }

  /** The text as a comparison sees it, which is without case under -nocase. */
  static String fold(String text, Switches switches) {
    return switches.has("-nocase") ? text.toLowerCase(Locale.ROOT) : text;
  }

  private static void define(Ensemble string) {
    String comparison = "?-nocase? ?-length int? string1 string2";
    string.add("length", "string", args -> TclValue.of(args.text(0).length()));
    string.add("cat", "?string ...?", args -> TclValue.of(ListCommands.join(args.words(), "")));
    string.add("index", "string charIndex", args -> range(args, 1));
    string.add("range", "string first last", args -> range(args, 2));
    string.add("compare", comparison, args -> TclValue.of(compare(args)));
    string.add("equal", comparison, args -> TclValue.of(compare(args) == 0));
    string.add("first", "needleString haystackString ?startIndex?", StringCommands::first);
    string.add("last", "needleString haystackString ?startIndex?", StringCommands::last);
    string.add("map", "?-nocase? charMap string", StringCommands::map);
    string.add("match", "?-nocase? pattern string", StringCommands::match);
    string.add("repeat", "string count", StringCommands::repeat);
    string.add("replace", "string first last ?string?", StringCommands::replace);
    string.add(
        "reverse",
        "string",
        args -> TclValue.of(new StringBuilder(args.text(0)).reverse().toString()));
    string.add(
        "tolower",
        "string ?first? ?last?",
        args -> recase(args, text -> text.toLowerCase(Locale.ROOT)));
    string.add(
        "toupper",
        "string ?first? ?last?",
        args -> recase(args, text -> text.toUpperCase(Locale.ROOT)));
    string.add(
        "totitle", "string ?first? ?last?", args -> recase(args, text -> title(text).toString()));
    string.add("trim", "string ?chars?", args -> trim(args, true, true));
    string.add("trimleft", "string ?chars?", args -> trim(args, true, false));
    string.add("trimright", "string ?chars?", args -> trim(args, false, true));
    string.add("is", "class ?-strict? str", StringCommands::is);
  }

  private static TclValue recase(Arguments args, UnaryOperator<String> change) {
    String text = args.text(0);
    int first = args.has(1) ? Math.max(0, args.get(1).asIndex(text.length() - 1)) : 0;
    int end =
        args.has(1)
            ? Math.min(text.length(), args.last().asIndex(text.length() - 1) + 1)
            : text.length();
    return first >= end
        ? args.get(0)
        : TclValue.of(
            text.substring(0, first)
                + change.apply(text.substring(first, end))
                + text.substring(end));
  }

  private static TclValue range(Arguments args, int lastArgument) {
    String text = args.text(0);
    int first = Math.max(0, args.get(1).asIndex(text.length() - 1));
    int end = Math.min(text.length(), args.get(lastArgument).asIndex(text.length() - 1) + 1);
    return TclValue.of(first < end ? text.substring(first, end) : "");
  }

  private static int compare(Arguments args) {
    Switches switches = new Switches(args, 2, "-nocase", "-length=");
    int limit = switches.valueOr("-length", "-1").asInt();
    String left = fold(prefix(switches.rest().text(0), limit), switches);
    return Integer.signum(left.compareTo(fold(prefix(switches.rest().text(1), limit), switches)));
  }

  private static String prefix(String text, int limit) {
    return limit >= 0 && limit < text.length() ? text.substring(0, limit) : text;
  }

  private static TclValue first(Arguments args) {
    int start = args.has(2) ? args.get(2).asIndex(args.text(1).length() - 1) : 0;
    return TclValue.of(args.text(0).isEmpty() ? -1 : args.text(1).indexOf(args.text(0), start));
  }

  private static TclValue last(Arguments args) {
    String text = args.text(1);
    String searched = args.has(2) ? prefix(text, args.get(2).asIndex(text.length() - 1) + 1) : text;
    return TclValue.of(args.text(0).isEmpty() ? -1 : searched.lastIndexOf(args.text(0)));
  }

  private static TclValue map(Arguments args) {
    Switches switches = new Switches(args, 2, "-nocase");
    List<String> pairs = switches.rest().get(0).asStrings();
    if (pairs.size() % 2 != 0) {
      throw new TclException("char map list unbalanced");
    }
    String text = args.last().toString();
    StringBuilder result = new StringBuilder();
    for (int at = 0; at < text.length(); ) {
      int pair = 0;
      while (pair < pairs.size() && !startsAt(text, at, pairs.get(pair), switches.has("-nocase"))) {
        pair += 2;
      }
      result.append(pair < pairs.size() ? pairs.get(pair + 1) : text.substring(at, at + 1));
      at += pair < pairs.size() ? pairs.get(pair).length() : 1;
    }
    return TclValue.of(result.toString());
  }

  private static boolean startsAt(String text, int at, String key, boolean ignoreCase) {
    return !key.isEmpty() && text.regionMatches(ignoreCase, at, key, 0, key.length());
  }

  private static TclValue match(Arguments args) {
    Switches switches = new Switches(args, 2, "-nocase");
    Arguments rest = switches.rest();
    return TclValue.of(
        GlobPattern.matches(fold(rest.text(0), switches), fold(rest.text(1), switches)));
  }

  private static TclValue repeat(Arguments args) {
    int count = Math.max(0, args.get(1).asInt());
    ListCommands.checkRepetition(count, args.text(0).length());
    return TclValue.of(args.text(0).repeat(count));
  }

  private static TclValue replace(Arguments args) {
    String text = args.text(0);
    int first = Math.max(0, args.get(1).asIndex(text.length() - 1));
    int end = Math.min(text.length(), args.get(2).asIndex(text.length() - 1) + 1);
    return TclValue.of(
        first < end ? text.substring(0, first) + args.textOr(3, "") + text.substring(end) : text);
  }

  private static TclValue title(String text) {
    String head = prefix(text, 1);
    return TclValue.of(
        head.toUpperCase(Locale.ROOT) + text.substring(head.length()).toLowerCase(Locale.ROOT));
  }

  private static TclValue trim(Arguments args, boolean left, boolean right) {
    String text = args.text(0);
    String unwanted = args.textOr(1, " \t\n\r\f\013\0");
    int start = 0;
    int end = text.length();
    while (left && start < end && unwanted.indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    while (right && start < end && unwanted.indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return TclValue.of(text.substring(start, end));
  }

  private static TclValue is(Arguments args) {
    String kind = Arguments.choose(args.text(0), CLASSES, "bad class");
    if (args.has(2)) {
      Arguments.choose(args.text(1), List.of("-strict"), "bad option");
    }
    TclValue value = args.last();
    return TclValue.of(
        value.toString().isEmpty() ? !args.has(2) || kind.equals("list") : belongs(value, kind));
  }

  private static boolean belongs(TclValue value, String kind) {
    String text = value.toString();
    return switch (kind) {
      case "boolean" -> belongs(value, "true") || belongs(value, "false");
      case "true" -> Numbers.truthWord(text).orElse(text.equals("1"));
      case "false" -> !Numbers.truthWord(text).orElse(!text.equals("0"));
      case "double" -> value.asNumber() != null;
      case "entier" -> value.asNumber() instanceof BigInteger;
      case "integer" ->
          value.asNumber() instanceof BigInteger n && n.abs().bitLength() <= Integer.SIZE;
      case "wideinteger" ->
          value.asNumber() instanceof BigInteger n && n.abs().bitLength() <= Long.SIZE;
      case "list" -> isList(value);
      default -> text.chars().allMatch(characterClass(kind));
    };
  }

  private static boolean isList(TclValue value) {
    try {
      value.asList();
      return true;
    } catch (TclException malformed) {
      return false;
    }
  }

  private static IntPredicate characterClass(String kind) {
    return switch (kind) {
      case "alnum" -> Character::isLetterOrDigit;
      case "alpha" -> Character::isLetter;
      case "ascii" -> c -> c < 0x80;
      case "digit" -> Character::isDigit;
      case "lower" -> Character::isLowerCase;
      case "upper" -> Character::isUpperCase;
      case "space" -> Character::isWhitespace;
      case "wordchar" -> c -> c == '_' || Character.isLetterOrDigit(c);
      default -> c -> c < 0x80 && Character.digit(c, 16) >= 0;
    };
  }
}
