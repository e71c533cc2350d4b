package synth.ir.format;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.text.CaseUtils;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.base.SourceFile;
import synth.ir.Annotation;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Value;

/** Reads cells, annotations and their parts by the types of their records' components. */
final class RecordParser {
  /** Annotations of other packages are private to a pass, and do not outlast it. */
  private static final List<String> ANNOTATION_PACKAGES =
      List.of("synth.ir.annotation", "synth.ir.annotation.hint", "synth.ir.annotation.source");

  private static final Map<Class<?>, Function<String, Object>> NUMBERS =
      Map.of(
          int.class, Integer::valueOf,
          Integer.class, Integer::valueOf,
          long.class, Long::valueOf,
          double.class, Double::valueOf,
          Double.class, Double::valueOf,
          BigInteger.class, BigInteger::new);

  private final TextTokens tokens;
  private final Map<String, Value> outputs;
  private final Map<String, SourceFile> sources;
  private final UnaryOperator<Location> places;

  private final Map<List<Object>, Class<?>> kinds = new HashMap<>();
  private final Map<Class<?>, String> kindNames = new HashMap<>();
  private final Map<Class<?>, List<String>> keywords = new HashMap<>();

  /** Takes the source files that are known so far, and what each location stands for. */
  RecordParser(TextTokens tokens, Map<String, SourceFile> sources, UnaryOperator<Location> places) {
    this.tokens = tokens;
    this.sources = sources;
    this.places = places;
    outputs = Map.of();
  }

  private RecordParser(RecordParser outer, Map<String, Value> outputs) {
    this.outputs = outputs;
    tokens = outer.tokens;
    sources = outer.sources;
    places = outer.places;
  }

  /** The parser for the inside of a module, which has the outputs of each cell by its name. */
  RecordParser withOutputs(Map<String, Value> byName) {
    return new RecordParser(this, byName);
  }

  /** A keyword that names a record of a family, and then its components. */
  <T> T tagged(Class<T> family) {
    Class<?> kind =
        tokens.next(
            kindNames.computeIfAbsent(family, key -> "a kind of " + RecordSpelling.keyword(key)),
            word -> kinds.computeIfAbsent(List.of(family, word), key -> find(family, word)));
    return family.cast(components(kind));
  }

  private static Class<?> find(Class<?> family, String keyword) {
    if (family != Annotation.class) {
      return RecordSpelling.records(family).stream()
          .filter(kind -> RecordSpelling.keyword(kind).equals(keyword))
          .findFirst()
          .orElseThrow(IllegalArgumentException::new);
    }
    String name = CaseUtils.toCamelCase(keyword, true, '_');
    for (String home : ANNOTATION_PACKAGES) {
      Class<?> kind = Class.forName(Annotation.class.getModule(), home + "." + name);
      if (kind != null && Annotation.class.isAssignableFrom(kind)) {
        return kind;
      }
    }
    throw new IllegalArgumentException(keyword);
  }

  private Object components(Class<?> kind) {
    RecordSpelling.Layout layout = RecordSpelling.of(kind);
    List<@Nullable Object> arguments = new ArrayList<>();
    for (RecordSpelling.Component component : layout.components()) {
      if (tokens.peek(1).equals("=")) {
        tokens.expect(component.name());
        tokens.expect("=");
      }
      boolean absent = component.isOptional() && tokens.accept(RecordSpelling.ABSENT);
      arguments.add(absent ? null : component.isNet() ? net() : item(component.type()));
    }
    try {
      return layout.constructor().newInstance(arguments.toArray());
    } catch (InvocationTargetException refused) {
      throw tokens.fault("a valid " + RecordSpelling.keyword(kind) + " before this");
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  <T> T parse(Class<T> type) {
    return type.cast(item(type));
  }

  private Object item(Type declared) {
    if (declared instanceof ParameterizedType generic) {
      return container((Class<?>) generic.getRawType(), generic.getActualTypeArguments());
    }
    Class<?> type = (Class<?>) declared;
    if (type == Value.class) {
      return value();
    } else if (type == Location.class) {
      return location();
    } else if (type == String.class) {
      return tokens.string();
    } else if (type == boolean.class || type == Boolean.class) {
      boolean value = tokens.accept("true");
      if (!value) {
        tokens.expect("false");
      }
      return value;
    } else if (NUMBERS.containsKey(type)) {
      return tokens.next("a number", NUMBERS.get(type));
    } else if (type.isEnum()) {
      return constant(type);
    }
    tokens.expect("(");
    Object record =
        type == Netlist.class
            ? module()
            : type == Design.class ? design() : type.isRecord() ? components(type) : tagged(type);
    tokens.expect(")");
    return record;
  }

  private Netlist module() {
    return new ModuleParser(tokens, this).parse();
  }

  private Design design() {
    String top = tokens.string();
    return NetlistText.design(top, list(() -> parse(Netlist.class)), tokens);
  }

  private Object container(Class<?> type, Type[] arguments) {
    if (type == Supplier.class) {
      Object supplied = item(arguments[0]);
      return (Supplier<Object>) () -> supplied;
    } else if (type == Map.class) {
      Map<Object, Object> map = new LinkedHashMap<>();
      list(() -> Map.entry(item(arguments[0]), item(arguments[1])))
          .forEach(entry -> map.put(entry.getKey(), entry.getValue()));
      return Collections.unmodifiableMap(map);
    }
    List<Object> items = list(() -> item(arguments[0]));
    return type == List.class ? items : Collections.unmodifiableSet(new LinkedHashSet<>(items));
  }

  <T> List<T> list(Supplier<T> element) {
    List<T> items = new ArrayList<>();
    for (tokens.expect("["); !tokens.accept("]"); ) {
      items.add(element.get());
    }
    return List.copyOf(items);
  }

  <T> T constant(Class<T> type) {
    List<String> words =
        keywords.computeIfAbsent(
            type,
            key ->
                Arrays.stream(key.getEnumConstants())
                    .map(constant -> RecordSpelling.keyword((Enum<?>) constant))
                    .toList());
    int index = words.indexOf(tokens.peek(0));
    if (index < 0) {
      throw tokens.fault("one of " + String.join(", ", words));
    }
    tokens.accept(tokens.peek(0));
    return type.getEnumConstants()[index];
  }

  Location location() {
    if (tokens.accept(RecordSpelling.ABSENT)) {
      return Location.NONE;
    }
    SourceFile file = sources.computeIfAbsent(tokens.string(), name -> new SourceFile(name, ""));
    tokens.expect(":");
    int line = tokens.integer();
    tokens.expect(":");
    return places.apply(new Location(file, line, tokens.integer()));
  }

  private Object net() {
    Value nets = value();
    if (nets.width() != 1) {
      throw tokens.fault("a single net before this");
    }
    return nets.get(0);
  }

  Value value() {
    if (!tokens.accept("{")) {
      return run();
    }
    List<Value> runs = new ArrayList<>();
    while (!tokens.accept("}")) {
      runs.add(run());
    }
    Collections.reverse(runs);
    return runs.isEmpty() ? Value.EMPTY : Value.join(runs);
  }

  private Value run() {
    Value whole = outputs.get(tokens.peek(0));
    if (whole == null) {
      return tokens.next("a cell's name, or digits of 0, 1, x and z", Value::parse);
    }
    boolean sliced = tokens.isTouching(1) && tokens.peek(1).equals("[");
    tokens.accept(tokens.peek(0));
    if (!sliced) {
      return whole;
    }
    tokens.expect("[");
    int high = tokens.integer();
    int low = tokens.accept(":") ? tokens.integer() : high;
    if (low < 0 || low > high || high >= whole.width()) {
      throw tokens.fault("bits within [" + (whole.width() - 1) + ":0] before this");
    }
    tokens.expect("]");
    return whole.slice(low, high - low + 1);
  }
}
