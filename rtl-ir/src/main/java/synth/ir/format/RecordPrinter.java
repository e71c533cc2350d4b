package synth.ir.format;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.base.SourceFile;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;

/** Writes cells, annotations and other records by their components. */
final class RecordPrinter {
  /** A record with more components than this labels them, unless it is an operator. */
  private static final int UNLABELLED_COMPONENTS = 4;

  private final UnaryOperator<Location> places;
  private final Function<Value, String> values;

  /** {@code places} gives the location that is written for each. */
  RecordPrinter(UnaryOperator<Location> places) {
    this(places, Value::toString);
  }

  private RecordPrinter(UnaryOperator<Location> places, Function<Value, String> values) {

    this.places = places;
    this.values = values;
  }

  /** The printer for the inside of a module, which knows its nets. */
  RecordPrinter withValues(Function<Value, String> spelt) {
    return new RecordPrinter(places, spelt);
  }

  String location(Location given) {
    Location location = given.isKnown() ? places.apply(given) : given;
    SourceFile file = location.file();
    return file == null
        ? RecordSpelling.ABSENT
        : TextTokens.quote(file.name()) + ":" + location.line() + ":" + location.column();
  }

  String tagged(Object record) {
    return (RecordSpelling.of(record.getClass()).keyword() + " " + components(record)).strip();
  }

  private String components(Object record) {
    List<RecordSpelling.Component> components = RecordSpelling.of(record.getClass()).components();
    boolean labelled = components.size() > UNLABELLED_COMPONENTS && !(record instanceof Operator);
    List<String> parts = new ArrayList<>();
    for (RecordSpelling.Component component : components) {
      Object item = component.of(record);
      parts.add(
          (labelled ? component.name() + "=" : "")
              + (item instanceof Integer net && component.isNet()
                  ? values.apply(Value.of(net))
                  : spell(item, component.type())));
    }
    return String.join(" ", parts);
  }

  String spell(@Nullable Object item, Type declared) {
    if (item == null) {
      return RecordSpelling.ABSENT;
    } else if (item instanceof Value nets) {
      return values.apply(nets);
    } else if (item instanceof Location location) {
      return location(location);
    } else if (item instanceof String string) {
      return TextTokens.quote(string);
    } else if (item instanceof Enum<?> constant) {
      return RecordSpelling.keyword(constant);
    } else if (item instanceof Number || item instanceof Boolean) {
      return item.toString();
    } else if (item instanceof Record) {
      return "(" + (item.getClass().equals(declared) ? components(item) : tagged(item)) + ")";
    } else if (item instanceof Netlist module) {
      return "(\n" + new ModulePrinter(module, this).print() + ")";
    } else if (item instanceof Design design) {
      return "("
          + TextTokens.quote(design.top().name())
          + " "
          + elements(design.netlists(), Netlist.class)
          + ")";
    }
    Type[] arguments = ((ParameterizedType) declared).getActualTypeArguments();
    if (item instanceof Supplier<?> supplier) {
      return spell(supplier.get(), arguments[0]);
    } else if (item instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(e -> spell(e.getKey(), arguments[0]) + " " + spell(e.getValue(), arguments[1]))
          .sorted()
          .collect(Collectors.joining(" ", "[", "]"));
    }
    return elements((Collection<?>) item, arguments[0]);
  }

  String elements(Collection<?> items, Type declared) {
    Stream<String> spelt = items.stream().map(item -> spell(item, declared));
    return (items instanceof Set ? spelt.sorted() : spelt)
        .collect(Collectors.joining(" ", "[", "]"));
  }
}
