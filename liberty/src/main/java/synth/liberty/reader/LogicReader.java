package synth.liberty.reader;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.ir.Port.Direction;
import synth.liberty.BooleanExpression;
import synth.liberty.BooleanExpression.Constant;
import synth.liberty.Storage;
import synth.liberty.Storage.Conflict;
import synth.liberty.reader.PinDeclarations.Bit;

/** Reads a cell's storage and functions, all in terms of its inputs and state variables. */
final class LogicReader {
  private static final int MAX_BANK_WIDTH = 1024;

  private final PinDeclarations pins;
  private final Set<String> stateVariables = new HashSet<>();
  private final Set<String> expanding = new HashSet<>();
  private final List<Storage> storage = new ArrayList<>();
  private boolean understood = true;

  LogicReader(PinDeclarations pins) {
    this.pins = pins;
  }

  /** Whether all that was read so far could be modelled. */
  boolean understood() {
    return understood;
  }

  /** Reads the storage groups. This comes before any function, as it declares the variables. */
  List<Storage> readStorage(Group cell) {
    List<Group> groups =
        cell.children.stream().filter(group -> group.kind.matches("(ff|latch)(_bank)?")).toList();
    groups.forEach(this::declare);
    List<Group> tables = groups.isEmpty() ? cell.all("statetable") : List.of();
    tables.forEach(table -> stateVariables.addAll(StateTableReader.words(table.argument(1))));
    for (Group group : groups) {
      if (group.kind.endsWith("_bank")) {
        IntStream.range(0, bankWidth(group)).forEach(member -> addBit(group, member));
      } else {
        addBit(group, -1);
      }
    }
    tables.forEach(this::addTable);
    return storage;
  }

  private void declare(Group group) {
    for (String variable : List.of(group.argument(0), invertedName(group))) {
      List<String> names = List.of(variable);
      if (group.kind.endsWith("_bank")) {
        names =
            IntStream.range(0, bankWidth(group))
                .mapToObj(bit -> variable + "[" + bit + "]")
                .toList();
        pins.members.put(variable, names);
      }
      stateVariables.addAll(names);
    }
  }

  private static String invertedName(Group group) {
    return group.argument(1).isEmpty() ? group.argument(0) + "'" : group.argument(1);
  }

  private static int bankWidth(Group bank) {
    double width = bank.numberArgument(2);
    if (width < 1 || width > MAX_BANK_WIDTH) {
      throw bank.fault("a bank must have from 1 to " + MAX_BANK_WIDTH + " bits");
    }
    return (int) width;
  }

  private void addBit(Group group, int member) {
    boolean flipFlop = group.kind.startsWith("ff");
    understood &= !group.has("clocked_on_also") && !group.has("enable_also");
    understood &= !flipFlop || (group.has("clocked_on") && group.has("next_state"));
    storage.add(
        new Storage(
            flipFlop ? Storage.Kind.FLIP_FLOP : Storage.Kind.LATCH,
            pins.resolve(group.argument(0), member),
            pins.resolve(invertedName(group), member),
            expression(group, flipFlop ? "clocked_on" : "enable", member),
            expression(group, flipFlop ? "next_state" : "data_in", member),
            expression(group, "clear", member),
            expression(group, "preset", member),
            conflict(group.text("clear_preset_var1")),
            conflict(group.text("clear_preset_var2"))));
  }

  private static Conflict conflict(String value) {
    return switch (value) {
      case "L" -> Conflict.LOW;
      case "H" -> Conflict.HIGH;
      case "N" -> Conflict.UNCHANGED;
      default -> Conflict.UNKNOWN;
    };
  }

  private void addTable(Group table) {
    List<String> inputs = new ArrayList<>(StateTableReader.words(table.name()));
    int users = 0;
    for (Bit bit : pins.bits.values()) {
      List<String> mapped = StateTableReader.words(bit.group().text("input_map"));
      users += mapped.isEmpty() ? 0 : 1;
      for (int input = 0; input < Math.min(mapped.size(), inputs.size()); input++) {
        inputs.set(input, mapped.get(input).equals("*") ? inputs.get(input) : mapped.get(input));
      }
    }
    Storage bit =
        users <= 1 && inputs.stream().allMatch(this::isInput)
            ? StateTableReader.read(table, inputs)
            : null;
    if (bit == null) {
      understood = false;
    } else {
      storage.add(bit);
    }
  }

  /** The function of an output or internal pin, or null if the library gives none. */
  @Nullable BooleanExpression function(Bit bit) {
    Group group = bit.group();
    for (String attribute : List.of("function", "state_function", "internal_node")) {
      if (!group.text(attribute).isBlank()) {
        return expression(group, attribute, bit.member());
      }
    }
    understood = false;
    return null;
  }

  /** The expression in an attribute, or the constant 0 if there is none. */
  BooleanExpression expression(Group group, String attribute, int member) {
    return ExpressionParser.parse(group, attribute, Constant.FALSE)
        .substitute(name -> variable(pins.resolve(name, member)));
  }

  private BooleanExpression variable(String name) {
    if (stateVariables.contains(name) || isInput(name)) {
      return new BooleanExpression.Variable(name);
    }
    Bit other = pins.bits.get(name);
    if (other == null || !expanding.add(name)) {
      understood = false;
      return Constant.FALSE;
    }
    BooleanExpression function = function(other);
    expanding.remove(name);
    return function == null ? Constant.FALSE : function;
  }

  private boolean isInput(String name) {
    Bit bit = pins.bits.get(name);
    return bit != null
        && (bit.direction() == Direction.INPUT || bit.direction() == Direction.INOUT);
  }
}
