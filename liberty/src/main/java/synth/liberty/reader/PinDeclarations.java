package synth.liberty.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.ir.Port.Direction;
import synth.ir.Range;
import synth.liberty.CellPort;

/** A cell's pins, buses and bundles, taken apart into single bits. */
final class PinDeclarations {
  private static final int MAX_BUS_WIDTH = 1 << 16;
  private static final String INDICES = "(?<left>\\d{1,9})(?::(?<right>\\d{1,9}))?";
  private static final Pattern BRACKETS =
      Pattern.compile("(?<bus>.*)[\\[<(]" + INDICES + "[\\]>)]");

  /**
   * One bit.
   *
   * @param group its own attributes and timing, on top of those of its bus or bundle
   * @param member its position in the bus or bundle, from the left, or -1
   * @param width that of the bus or bundle, or 1
   */
  record Bit(String name, Group group, int member, int width) {
    @Nullable Direction direction() {
      return switch (group.text("direction")) {
        case "input" -> Direction.INPUT;
        case "output" -> Direction.OUTPUT;
        case "inout" -> Direction.INOUT;
        default -> null;
      };
    }
  }

  final List<CellPort> ports = new ArrayList<>();
  final Map<String, Bit> bits = new LinkedHashMap<>();

  /** The members of each bus, bundle and bank of storage. */
  final Map<String, List<String>> members = new HashMap<>();

  /** How the library writes a bit of a bus. Our own names are always {@code BUS[INDEX]}. */
  private final String busStyle;

  PinDeclarations(Group cell, Group library) {
    busStyle = cell.attributes.getOrDefault("bus_naming_style", library.text("bus_naming_style"));
    for (Group child : cell.children) {
      switch (child.kind) {
        case "pin" -> child.arguments.forEach(name -> addScalar(new Bit(name, child, -1, 1)));
        case "bundle" -> addBundle(child);
        case "bus" -> addBus(child, range(child, cell, library));
        default -> {}
      }
    }
  }

  /** What a name means to one member of a bus: the matching bit, if it names a bus itself. */
  String resolve(String name, int member) {
    List<String> parts = members.get(name);
    if (parts == null) {
      List<String> named = expand(name);
      return named.size() == 1 ? named.get(0) : name;
    } else if (parts.size() > 1 && (member < 0 || member >= parts.size())) {
      return name;
    }
    return parts.get(parts.size() == 1 ? 0 : member);
  }

  /** The bits that a name stands for: a pin, a bus, a bundle, or a bit or range of a bus. */
  List<String> expand(String name) {
    if (members.containsKey(name) || bits.containsKey(name) || name.isEmpty()) {
      return members.getOrDefault(name, List.of(name));
    }
    Matcher select = select(name);
    Range range = select == null ? null : range(select);
    if (select == null || range == null || range.size() > MAX_BUS_WIDTH) {
      return List.of(name);
    }
    return IntStream.range(0, range.size())
        .mapToObj(bit -> select.group("bus") + "[" + range.indexAt(range.size() - 1 - bit) + "]")
        .toList();
  }

  private @Nullable Matcher select(String name) {
    Matcher select = BRACKETS.matcher(name);
    if (select.matches()) {
      return select;
    } else if (!busStyle.matches("[^%]*%s[^%]*%d[^%]*")) {
      return null;
    }
    select =
        Pattern.compile(
                Pattern.quote(busStyle)
                    .replace("%s", "\\E(?<bus>.*)\\Q")
                    .replace("%d", "\\E" + INDICES + "\\Q"))
            .matcher(name);
    return select.matches() ? select : null;
  }

  private static Range range(Matcher select) {
    int left = Integer.parseInt(select.group("left"));
    return new Range(
        left, select.group("right") == null ? left : Integer.parseInt(select.group("right")));
  }

  private void addScalar(Bit bit) {
    Direction direction = bit.direction();
    if (bits.putIfAbsent(bit.name, bit) == null && direction != null) {
      ports.add(new CellPort(bit.name, direction, null));
    }
  }

  private void addBundle(Group bundle) {
    Group list = bundle.first("members");
    if (list == null || list.arguments.isEmpty()) {
      throw bundle.fault("bundle '" + bundle.name() + "' has no members");
    }
    members.put(bundle.name(), list.arguments);
    for (int member = 0; member < list.arguments.size(); member++) {
      String name = list.argument(member);
      List<Group> own =
          bundle.all("pin").stream().filter(pin -> pin.arguments.contains(name)).toList();
      addScalar(new Bit(name, merged(bundle, own), member, list.arguments.size()));
    }
  }

  private void addBus(Group bus, Range range) {
    Map<String, List<Group>> own = new HashMap<>();
    for (Group pin : bus.all("pin")) {
      for (String name : pin.arguments) {
        Matcher select = select(name);
        Range covered = select == null ? null : range(select);
        for (int bit = 0; covered != null && bit < Math.min(covered.size(), MAX_BUS_WIDTH); bit++) {
          own.computeIfAbsent(
                  bus.name() + "[" + covered.indexAt(bit) + "]", key -> new ArrayList<>())
              .add(pin);
        }
      }
    }
    List<Bit> added = new ArrayList<>();
    for (int member = 0; member < range.size(); member++) {
      String name = bus.name() + "[" + range.indexAt(range.size() - 1 - member) + "]";
      added.add(
          new Bit(name, merged(bus, own.getOrDefault(name, List.of())), member, range.size()));
    }
    members.put(bus.name(), added.stream().map(Bit::name).toList());
    added.forEach(bit -> bits.put(bit.name, bit));
    Direction direction = added.get(0).direction();
    if (direction != null) {
      ports.add(new CellPort(bus.name(), direction, range));
    }
  }

  private static Group merged(Group shared, List<Group> own) {
    Group result = shared.copy();
    for (Group pin : own) {
      result.attributes.putAll(pin.attributes);
      result.children.addAll(pin.children);
    }
    return result;
  }

  private static Range range(Group bus, Group cell, Group library) {
    List<Group> types = cell.all("type");
    types.addAll(library.all("type"));
    for (Group type : types) {
      if (type.name().equals(bus.text("bus_type"))) {
        double last = type.number("bit_width", 1) - 1;
        boolean descending = type.isTrue("downto");
        double left = type.number("bit_from", descending ? last : 0);
        double right = type.number("bit_to", descending ? left - last : left + last);
        if (Math.abs(left - right) >= MAX_BUS_WIDTH) {
          throw type.fault("a bus may have at most " + MAX_BUS_WIDTH + " bits");
        }
        return new Range((int) left, (int) right);
      }
    }
    throw bus.fault("there is no bus type '" + bus.text("bus_type") + "'");
  }
}
