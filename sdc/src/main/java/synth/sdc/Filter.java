package synth.sdc;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import synth.tcl.Wildcards;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Options;

/** Parses the condition of {@code -filter}, as in {@code is_sequential && name =~ sync*}. */
final class Filter {
  private static final String RELATION = "[=!][=~]|[<>]=?";
  private static final String WORD = "\"[^\"]*\"|[^\\s()&|!=<>\"]+";
  private static final Pattern TOKEN = Pattern.compile(RELATION + "|&&|\\|\\||" + WORD + "|\\S");

  private final String text;
  private final Properties properties;
  private final Deque<String> tokens;

  private Filter(String text, Properties properties) {
    this.text = text;
    this.properties = properties;
    tokens = new ArrayDeque<>(TOKEN.matcher(text).results().map(MatchResult::group).toList());
  }

  /** A test of objects' names. */
  static Predicate<String> parse(String text, Properties properties) {
    Filter filter = new Filter(text, properties);
    Predicate<String> test = filter.either();
    if (!filter.tokens.isEmpty()) {
      throw filter.expected("&& or ||");
    }
    return test;
  }

  private Predicate<String> either() {
    Predicate<String> test = both();
    while (accept("||")) {
      test = test.or(both());
    }
    return test;
  }

  private Predicate<String> both() {
    Predicate<String> test = term();
    while (accept("&&")) {
      test = test.and(term());
    }
    return test;
  }

  private Predicate<String> term() {
    if (accept("!")) {
      return term().negate();
    } else if (!accept("(")) {
      return comparison();
    }
    Predicate<String> inner = either();
    if (!accept(")")) {
      throw expected("')'");
    }
    return inner;
  }

  private Predicate<String> comparison() {
    String name = word("a property").replaceFirst("^@", "");
    Function<String, List<String>> property = properties.named(name);
    boolean isFlag = tokens.isEmpty() || !tokens.peek().matches(RELATION);
    String relation = isFlag ? "==" : tokens.remove();
    Predicate<String> fits = valueTest(name, relation, isFlag ? "true" : word("a value"));
    Predicate<String> test = object -> property.apply(object).stream().anyMatch(fits);
    return relation.startsWith("!") ? test.negate() : test;
  }

  private static Predicate<String> valueTest(String property, String relation, String wanted) {
    if (relation.endsWith("~")) {
      return value -> Wildcards.matchesName(wanted, value);
    } else if (!Properties.NUMERIC.contains(property) && relation.matches("[=!]=")) {
      return wanted::equals;
    }
    // Libraries hold their figures at this precision.
    float bound = (float) Options.number(property, wanted);
    DoublePredicate holds =
        switch (relation) {
          case "<" -> value -> value < bound;
          case "<=" -> value -> value <= bound;
          case ">" -> value -> value > bound;
          case ">=" -> value -> value >= bound;
          default -> value -> value == bound;
        };
    return value -> holds.test((float) Options.number(property, value));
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
