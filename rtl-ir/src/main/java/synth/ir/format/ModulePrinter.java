package synth.ir.format;

import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.base.SourceFile;
import synth.ir.Annotation;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;

/** Writes one module in the text form. A cell is named after its first net. */
final class ModulePrinter {
  /** A record with more components than this labels them, unless it is an operator. */
  private static final int UNLABELLED_COMPONENTS = 4;

  private final Netlist netlist;
  private final StringBuilder text = new StringBuilder();

  ModulePrinter(Netlist netlist) {
    this.netlist = netlist;
  }

  String print() {
    Netlist.Header header = netlist.header();
    text.append(RecordSpelling.keyword(header.kind()) + " " + TextTokens.quote(header.name()));
    if (!header.sourceName().equals(header.name())) {
      text.append(" of ").append(TextTokens.quote(header.sourceName()));
    }
    endLine(header.location());
    for (int id = 0; id < netlist.cellCount(); id++) {
      printCell(id, netlist.cell(id).map(netlist::resolve));
    }
    netlist.ports().forEach(port -> printPort(port.map(netlist::resolve)));
    for (Annotation annotation : netlist.annotations()) {
      text.append("  note ").append(tagged(annotation.map(netlist::resolve))).append('\n');
    }
    return text.toString();
  }

  private void printCell(int id, Cell cell) {
    String name = cell.width() == 0 ? "%_" : "%" + netlist.firstNet(id);
    text.append("  " + name + (cell.width() == 1 ? "" : ":" + cell.width()) + " = " + tagged(cell));
    Origin origin = netlist.origin(id);
    if (!origin.name().isEmpty()) {
      text.append(" name ").append(TextTokens.quote(origin.name()));
    }
    Origin plain = Origin.named(origin.name(), Location.NONE);
    ObjectId implied =
        (cell instanceof Structure.Storage ? plain.identifiedAs(ObjectId.Kind.REGISTER) : plain)
            .id();
    if (!origin.id().equals(implied)) {
      text.append(" id ").append(spell(origin.id(), ObjectId.class));
    }
    if (!origin.protections().isEmpty()) {
      text.append(" protect ").append(elements(origin.protections(), Enum.class));
    }
    endLine(origin.location());
  }

  private void printPort(Port port) {
    text.append("  port " + RecordSpelling.keyword(port.direction()));
    text.append(' ').append(TextTokens.quote(port.name()));
    text.append(port.range() == null ? "" : " " + port.range());
    text.append(port.signed() ? " signed" : "");
    text.append(port.direction() == Port.Direction.OUTPUT ? "" : " " + value(port.incoming()));
    text.append(port.direction() == Port.Direction.INPUT ? "" : " " + value(port.outgoing()));
    endLine(port.location());
  }

  private void endLine(Location location) {
    text.append(location.isKnown() ? " at " + location(location) : "").append('\n');
  }

  private static String location(Location location) {
    SourceFile file = location.file();
    return file == null
        ? RecordSpelling.ABSENT
        : TextTokens.quote(file.name()) + ":" + location.line() + ":" + location.column();
  }

  private String tagged(Object record) {
    return (RecordSpelling.keyword(record.getClass()) + " " + components(record)).strip();
  }

  private String components(Object record) {
    RecordComponent[] components = record.getClass().getRecordComponents();
    boolean labelled = components.length > UNLABELLED_COMPONENTS && !(record instanceof Operator);
    List<String> parts = new ArrayList<>();
    for (RecordComponent component : components) {
      Object item = read(record, component.getAccessor());
      parts.add(
          (labelled ? component.getName() + "=" : "")
              + (item instanceof Integer net && RecordSpelling.isNet(component)
                  ? value(Value.of(net))
                  : spell(item, component.getGenericType())));
    }
    return String.join(" ", parts);
  }

  private static @Nullable Object read(Object record, Method accessor) {
    try {
      accessor.setAccessible(true);
      return accessor.invoke(record);
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private String spell(@Nullable Object item, Type declared) {
    if (item == null) {
      return RecordSpelling.ABSENT;
    } else if (item instanceof Value nets) {
      return value(nets);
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

  private String elements(Collection<?> items, Type declared) {
    Stream<String> spelt = items.stream().map(item -> spell(item, declared));
    return (items instanceof Set ? spelt.sorted() : spelt)
        .collect(Collectors.joining(" ", "[", "]"));
  }

  /** Runs of constants and of one cell's outputs, most significant first. */
  private String value(Value nets) {
    List<String> runs = new ArrayList<>();
    for (int high = nets.width() - 1, low; high >= 0; high = low - 1) {
      low = high;
      while (low > 0 && continues(nets.get(low), nets.get(low - 1))) {
        low--;
      }
      runs.add(run(nets.slice(low, high - low + 1)));
    }
    return runs.size() == 1 ? runs.get(0) : "{" + String.join(" ", runs) + "}";
  }

  private boolean continues(int higher, int lower) {
    return netlist.driverId(higher) == netlist.driverId(lower)
        && (Net.isConstant(higher) || higher == lower + 1);
  }

  private String run(Value nets) {
    Cell driver = netlist.driver(nets.get(0));
    if (driver == null) {
      return nets.toString();
    }
    int low = netlist.bitOf(nets.get(0));
    String name = "%" + (nets.get(0) - low);
    if (nets.width() == driver.width()) {
      return name;
    }
    return name + "[" + (nets.width() == 1 ? "" : (low + nets.width() - 1) + ":") + low + "]";
  }
}
