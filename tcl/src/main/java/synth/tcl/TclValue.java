package synth.tcl;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.base.SourceFile;

/**
 * An immutable Tcl value. Every value is a string; its readings as a list, dictionary, number,
 * script or expression are worked out when first asked for, and kept.
 */
public final class TclValue {
  /** How a dictionary differs from the later one that took its table over. */
  private record Undo(TclValue later, String key, @Nullable TclValue value) {}

  private @Nullable String text;
  private @Nullable Undo undo;
  private TclValue @Nullable [] elements;
  private int size;
  private boolean pureList;
  private @Nullable Map<String, TclValue> entries;
  private @Nullable Number number;
  private @Nullable Span span;
  private @Nullable Script script;
  private @Nullable TclExpression expression;
  private @Nullable Object referent;

  private TclValue() {}

  public static TclValue empty() {
    return of("");
  }

  public static TclValue of(String text) {
    TclValue value = new TclValue();
    value.text = text;
    return value;
  }

  public static TclValue of(long number) {
    return ofNumber(BigInteger.valueOf(number));
  }

  public static TclValue of(boolean truth) {
    return of(truth ? 1 : 0);
  }

  /** A number, which is a {@link BigInteger} or a {@link Double}. */
  public static TclValue ofNumber(Number number) {
    TclValue value = new TclValue();
    value.number = number;
    return value;
  }

  /** A name that remembers what it stands for, until a script takes its text apart. */
  public static TclValue naming(String name, Object referent) {
    TclValue value = of(name);
    value.referent = referent;
    return value;
  }

  /** A file's text, whose commands can say where they stand. */
  public static TclValue ofFile(SourceFile file) {
    return written(file.text(), new Span(file, file.text(), 0, file.text().length()));
  }

  static TclValue written(String text, Span span) {
    TclValue value = of(text);
    value.span = span;
    return value;
  }

  public static TclValue list(Collection<TclValue> elements) {
    TclValue value = new TclValue();
    value.elements = elements.toArray(new TclValue[0]);
    value.size = elements.size();
    value.pureList = true;
    return value;
  }

  public static TclValue strings(Collection<String> elements) {
    return list(elements.stream().map(TclValue::of).toList());
  }

  /** A dictionary with the entries in their order. */
  public static TclValue dictionary(Map<String, TclValue> entries) {
    TclValue value = new TclValue();
    value.entries = new LinkedHashMap<>(entries);
    return value;
  }

  public @Nullable Object referent() {
    return referent;
  }

  /** Whether the value was made as a list, so that its text adds nothing to its elements. */
  public boolean isPureList() {
    return pureList;
  }

  public List<TclValue> asList() {
    return Collections.unmodifiableList(Arrays.asList(elements()).subList(0, size));
  }

  public List<String> asStrings() {
    return asList().stream().map(TclValue::toString).toList();
  }

  /** This list with one more element. The first list to extend an array shares it. */
  public TclValue appended(TclValue element) {
    TclValue[] shared = elements();
    if (size == shared.length || shared[size] != null) {
      shared = new TclValue[2 * size + 1];
      System.arraycopy(elements(), 0, shared, 0, size);
    }
    shared[size] = element;
    TclValue longer = new TclValue();
    longer.elements = shared;
    longer.size = size + 1;
    longer.pureList = true;
    return longer;
  }

  /**
   * This dictionary with one entry set. The result takes the table over, so that no loop copies.
   */
  public TclValue with(String key, TclValue value) {
    TclValue later = new TclValue();
    later.entries = entries();
    undo = new Undo(later, key, later.entries.put(key, value));
    entries = null;
    return later;
  }

  /** A view of the entries, which holds until {@link #with} is called. */
  public Map<String, TclValue> asDictionary() {
    return Collections.unmodifiableMap(entries());
  }

  private Map<String, TclValue> earlierEntries() {
    Deque<Undo> steps = new ArrayDeque<>();
    TclValue version = this;
    for (; version.undo != null; version = version.undo.later) {
      steps.push(version.undo);
    }
    Map<String, TclValue> table = new LinkedHashMap<>(version.entries());
    steps.forEach(step -> table.compute(step.key, (key, newer) -> step.value));
    return table;
  }

  private Map<String, TclValue> entries() {
    if (undo != null) {
      entries = earlierEntries();
      undo = null;
    } else if (entries == null) {
      List<TclValue> list = asList();
      if (list.size() % 2 != 0) {
        throw new TclException("missing value to go with key");
      }
      Map<String, TclValue> pairs = new LinkedHashMap<>();
      for (int key = 0; key < list.size(); key += 2) {
        pairs.put(list.get(key).toString(), list.get(key + 1));
      }
      entries = pairs;
    }
    return entries;
  }

  /** The value as a {@link BigInteger} or a {@link Double}, or null if it is no number. */
  public @Nullable Number asNumber() {
    if (number == null) {
      number = Numbers.parse(toString());
    }
    return number;
  }

  public BigInteger asInteger() {
    if (asNumber() instanceof BigInteger integer) {
      return integer;
    }
    throw new TclException("expected integer but got \"" + this + "\"");
  }

  public int asInt() {
    if (asInteger().bitLength() >= Integer.SIZE) {
      throw new TclException("integer value too large to represent");
    }
    return asInteger().intValue();
  }

  public double asDouble() {
    Number parsed = asNumber();
    if (parsed == null) {
      throw new TclException("expected floating-point number but got \"" + this + "\"");
    }
    return parsed.doubleValue();
  }

  public boolean asBoolean() {
    Number parsed = asNumber();
    if (parsed != null) {
      return parsed.doubleValue() != 0;
    }
    return Numbers.truthWord(toString())
        .orElseThrow(() -> new TclException("expected boolean value but got \"" + this + "\""));
  }

  /** A position such as {@code 3}, {@code end-1} or {@code 1+2}, where {@code end} is given. */
  public int asIndex(int end) {
    return Numbers.index(toString(), end);
  }

  Script asScript() {
    if (script == null) {
      script = new ScriptParser(span()).script();
    }
    return script;
  }

  TclExpression asExpression() {
    if (expression == null) {
      expression = new TclExpressionParser(span()).parse();
    }
    return expression;
  }

  private Span span() {
    return span != null ? span : Span.of(toString());
  }

  private TclValue[] elements() {
    if (elements == null) {
      List<TclValue> parsed = new ArrayList<>();
      if (text == null && (entries != null || undo != null)) {
        entries().forEach((key, value) -> Collections.addAll(parsed, of(key), value));
      } else {
        Span source = span();
        boolean asWritten = source.end() - source.start() == toString().length();
        parsed.addAll(ListSyntax.parse(asWritten ? source : Span.of(toString())));
      }
      elements = parsed.toArray(new TclValue[0]);
      size = parsed.size();
    }
    return elements;
  }

  @Override
  public String toString() {
    if (text == null) {
      text = number != null ? Numbers.format(number) : ListSyntax.format(asStrings());
    }
    return Objects.requireNonNull(text);
  }
}
