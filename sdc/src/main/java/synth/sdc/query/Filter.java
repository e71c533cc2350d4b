package synth.sdc.query;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import synth.ir.Port;
import synth.sdc.objects.DesignObject;
import synth.tcl.GlobPattern;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.Options;
import synth.timing.constraints.Target.Kind;

/** Parses the condition of {@code -filter}, as in {@code is_sequential && name =~ sync*}. */
final class Filter {
  private static final String RELATION = "[=!][=~]|[<>]=?";
  private static final String WORD = "\"[^\"]*\"|[^\\s()&|!=<>\"]+";
  private static final Pattern TOKEN = Pattern.compile(RELATION + "|&&|\\|\\||" + WORD + "|\\S");

  private final Call call;
  private final Set<Kind> kinds;
  private final String text;
  private final Properties properties;
  private final Deque<String> tokens;

  private Filter(Call call, String text, Properties properties, Set<Kind> kinds) {
    this.call = call;
    this.kinds = kinds;
    this.text = text;
    this.properties = properties;
    tokens = new ArrayDeque<>(TOKEN.matcher(text).results().map(MatchResult::group).toList());
  }

  /** A test of objects of some kinds. The call's -regexp and -nocase apply to its comparisons. */
  static Predicate<DesignObject> parse(
      Call call, String text, Properties properties, Set<Kind> kinds) {
    Filter filter = new Filter(call, text, properties, kinds);
    Predicate<DesignObject> test = filter.either();
    if (!filter.tokens.isEmpty()) {
      throw filter.expected("&& or ||");
    }
    return test;
  }

  private Predicate<DesignObject> either() {
    Predicate<DesignObject> test = both();
    while (accept("||") || accept("or")) {
      test = test.or(both());
    }
    return test;
  }

  private Predicate<DesignObject> both() {
    Predicate<DesignObject> test = term();
    while (accept("&&") || accept("and")) {
      test = test.and(term());
    }
    return test;
  }

  private Predicate<DesignObject> term() {
    if (accept("!")) {
      return term().negate();
    } else if (!accept("(")) {
      return comparison();
    }
    Predicate<DesignObject> inner = either();
    if (!accept(")")) {
      throw expected("')'");
    }
    return inner;
  }

  private Predicate<DesignObject> comparison() {
    String name = word("a property").replaceFirst("^@", "");
    if (name.matches("(un)?defined") && accept("(")) {
      String attribute = word("a property");
      if (!accept(")")) {
        throw expected("')'");
      }
      return object -> (properties.valueOf(object, attribute) != null) == name.equals("defined");
    }
    properties.require(kinds, name);
    boolean isFlag = tokens.isEmpty() || !tokens.peek().matches(RELATION);
    String relation = isFlag ? "==" : tokens.remove();
    String wanted = isFlag ? "true" : word("a value");
    Predicate<String> fits = textTest(relation, wanted);
    boolean isOrder = relation.matches("[<>]=?");
    boolean isPattern = relation.endsWith("~");
    Predicate<DesignObject> test =
        object -> {
          Object value = properties.valueOf(object, name);
          if (isOrder || (value instanceof Number && !isPattern)) {
            return value != null
                && holds(number(name, value.toString()), relation, number(name, wanted));
          }
          for (String spelling : spellings(value)) {
            if (fits.test(spelling)) {
              return true;
            }
          }
          return false;
        };
    return relation.startsWith("!") ? test.negate() : test;
  }

  /** The ways in which tools spell a value. */
  static List<String> spellings(@Nullable Object value) {
    if (value instanceof Boolean flag) {
      return flag ? List.of("true", "1") : List.of("false", "0");
    } else if (value instanceof Port.Direction direction) {
      return switch (direction) {
        case INPUT -> List.of("in", "input");
        case OUTPUT -> List.of("out", "output");
        case INOUT -> List.of("inout", "bidirect");
      };
    } else if (value instanceof List<?> list) {
      return list.stream().flatMap(each -> spellings(each).stream()).toList();
    } else if (value instanceof String text) {
      return text.indexOf('.') < 0 ? List.of(text) : List.of(text, text.replace('.', '/'));
    }
    return value == null
        ? List.of()
        : List.of(value instanceof DesignObject object ? object.name() : value.toString());
  }

  private Predicate<String> textTest(String relation, String wanted) {
    if (!relation.endsWith("~")) {
      return call.has("-nocase") ? wanted::equalsIgnoreCase : wanted::equals;
    } else if (call.has("-regexp")) {
      return regularExpression(call, wanted);
    }
    return call.has("-nocase")
        ? value ->
            GlobPattern.matchesName(wanted.toLowerCase(Locale.ROOT), value.toLowerCase(Locale.ROOT))
        : value -> GlobPattern.matchesName(wanted, value);
  }

  static Predicate<String> regularExpression(Call call, String pattern) {
    try {
      return Pattern.compile(pattern, call.has("-nocase") ? Pattern.CASE_INSENSITIVE : 0)
          .asMatchPredicate();
    } catch (PatternSyntaxException e) {
      throw new ArgumentException(
          "'" + pattern + "' is no regular expression: " + e.getDescription());
    }
  }

  /** Libraries hold their figures at this precision. */
  private static float number(String property, String text) {
    return text.matches("-?Infinity")
        ? Float.parseFloat(text)
        : (float) Options.number(property, text);
  }

  private static boolean holds(float value, String relation, float bound) {
    return switch (relation) {
      case "<" -> value < bound;
      case "<=" -> value <= bound;
      case ">" -> value > bound;
      case ">=" -> value >= bound;
      default -> value == bound;
    };
  }

  private String word(String what) {
    if (tokens.isEmpty() || !tokens.peek().matches(WORD)) {
      throw expected(what);
    }
    return tokens.remove().replace("\"", "");
  }

  private boolean accept(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }

  private ArgumentException expected(String what) {
    String place = tokens.isEmpty() ? "at the end" : "before '" + tokens.peek() + "'";
    return new ArgumentException(
        "expected " + what + " " + place + " in the filter '" + text + "'");
  }
}
