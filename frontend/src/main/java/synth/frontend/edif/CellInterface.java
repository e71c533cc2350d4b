package synth.frontend.edif;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import synth.base.Spelling;
import synth.frontend.elaborate.Limits;
import synth.ir.Net;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.format.EdifSupplies;

/**
 * The ports of an EDIF cell, with all their bits numbered in one row. Scalar ports named {@code
 * a[1]}, {@code a[0]} are gathered into the vector that they came from.
 */
final class CellInterface {
  private static final String OPEN = "(.+?) ?[\\[(<](-?[0-9]{1,9})";
  private static final Pattern BIT = Pattern.compile(OPEN + "[\\])>]");
  private static final Pattern VECTOR =
      Pattern.compile(OPEN + "(?::|\\.\\.| to | downto )(-?[0-9]{1,9})[\\])>]");

  /**
   * A port as the other languages see it.
   *
   * @param first the number of its rightmost bit
   * @param supply the constant that it stands for, or X if it is an ordinary port
   */
  record Terminal(
      String name,
      Port.Direction direction,
      @Nullable Range range,
      int first,
      int supply,
      Form form) {
    int width() {
      return range == null ? 1 : range.size();
    }
  }

  private final EdifSupplies supplies;
  private final List<Terminal> terminals = new ArrayList<>();
  private final List<Port.Direction> directions = new ArrayList<>();
  private final Map<String, Range> bitsByIdentifier = new HashMap<>();

  CellInterface(Form view, EdifSupplies supplies) {
    this.supplies = supplies;
    Form ports = view.required("interface");
    for (String unsupported : List.of("portbundle", "joined")) {
      ports
          .find(unsupported)
          .ifPresent(
              form -> {
                throw form.fault("'" + unsupported + "' in an interface is not supported");
              });
    }
    Map<String, List<Form>> groups = new LinkedHashMap<>();
    for (Form port : ports.all("port")) {
      groups
          .computeIfAbsent(
              isBit(port) ? BIT.matcher(port.name()).replaceFirst("$1") : port.name(),
              name -> new ArrayList<>())
          .add(port);
    }
    groups.forEach(this::addGroup);
  }

  List<Terminal> terminals() {
    return terminals;
  }

  int width() {
    return directions.size();
  }

  Port.Direction direction(int bit) {
    return directions.get(bit);
  }

  /** The numbers of the bits that a reference such as {@code a} or {@code (member a 2)} means. */
  Range bits(Form reference) {
    Range all = bitsByIdentifier.get(reference.identifier());
    if (all == null) {
      throw reference.fault(
          "there is no port '"
              + reference.name()
              + "'"
              + Spelling.suggestion(reference.name(), bitsByIdentifier.keySet()));
    } else if (!reference.is("member")) {
      return all;
    }
    int member = reference.part(1).integer();
    if (member < 0 || member >= all.size()) {
      throw reference.fault("port '" + reference.name() + "' has no member " + member);
    }
    return new Range(all.left() - member, all.left() - member);
  }

  private void addGroup(String name, List<Form> ports) {
    Range range = gatheredRange(ports);
    if (range == null) {
      ports.forEach(this::addPort);
      return;
    }
    int first = addTerminal(name, range, ports.get(0));
    for (Form port : ports) {
      int bit = first + (int) range.positionOf(index(port));
      define(port, new Range(bit, bit));
    }
  }

  /** The range of ports that are all the bits of one vector, or else null. */
  private static @Nullable Range gatheredRange(List<Form> ports) {
    if (!ports.stream().allMatch(CellInterface::isBit)
        || ports.stream().map(CellInterface::directionOf).distinct().count() > 1) {
      return null;
    }
    List<Integer> indices = ports.stream().map(CellInterface::index).distinct().sorted().toList();
    int low = indices.get(0);
    int high = indices.get(indices.size() - 1);
    if (indices.size() != ports.size() || high - low + 1 != ports.size()) {
      return null;
    }
    // The order of an interface means nothing, so the highest index is the most significant.
    return new Range(high, low);
  }

  /** Our writer marks as scalar a port whose own name only looks like a vector's bit. */
  private static boolean isBit(Form port) {
    return BIT.matcher(port.name()).matches()
        && !port.part(0).is("array")
        && port.all("property").stream().noneMatch(property -> property.name().equals("SCALAR"));
  }

  private static int index(Form port) {
    return Integer.parseInt(BIT.matcher(port.name()).replaceFirst("$2"));
  }

  private void addPort(Form port) {
    String name = port.name();
    int width = arraySize(port);
    Range range = port.part(0).is("array") ? Range.ofWidth(width) : null;
    Matcher vector = VECTOR.matcher(name);
    if (range != null && vector.matches()) {
      name = vector.group(1);
      range = new Range(Integer.parseInt(vector.group(2)), Integer.parseInt(vector.group(3)));
      if (range.size() != width) {
        throw port.fault("port '" + port.name() + "' is an array of " + width);
      }
    }
    int first = addTerminal(name, range, port);
    define(port, new Range(first + width - 1, first));
  }

  /** The width of a port or net, which is 1 unless it is an array. */
  static int arraySize(Form definition) {
    Form array = definition.part(0);
    if (!array.is("array")) {
      return 1;
    } else if (array.parts().size() > 2) {
      throw array.fault("arrays of several dimensions are not supported");
    } else if (array.part(1).integer() < 1) {
      throw array.fault("an array needs at least one member");
    }
    return Limits.DEFAULT.checkWidth(array.part(1).integer(), "this array", array.location());
  }

  private int addTerminal(String name, @Nullable Range range, Form port) {
    Port.Direction direction = directionOf(port);
    boolean byName =
        supplies.style() == EdifSupplies.Style.PORT && direction != Port.Direction.OUTPUT;
    int supply =
        range != null
            ? Net.X
            : byName ? SupplyNames.of(port, supplies) : SupplyNames.byProperty(port);
    Terminal terminal = new Terminal(name, direction, range, width(), supply, port);
    terminals.add(terminal);
    for (int bit = 0; bit < terminal.width(); bit++) {
      directions.add(direction);
    }
    return terminal.first;
  }

  private void define(Form port, Range bits) {
    if (bitsByIdentifier.put(port.identifier(), bits) != null) {
      throw port.fault("port '" + port.name() + "' is defined twice");
    }
  }

  private static Port.Direction directionOf(Form port) {
    String word = port.find("direction").map(Form::name).orElse("INOUT").toUpperCase(Locale.ROOT);
    if (!List.of("INPUT", "OUTPUT", "INOUT").contains(word)) {
      throw port.fault("a direction is INPUT, OUTPUT or INOUT, not '" + word + "'");
    }
    return Port.Direction.valueOf(word);
  }
}
