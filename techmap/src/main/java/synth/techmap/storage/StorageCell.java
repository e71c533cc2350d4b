package synth.techmap.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.liberty.BooleanExpression;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.logic.truth.Truth6;

/**
 * A flip-flop or latch of one bit, each of whose controls is a pin of its own.
 *
 * @param data the pin that gives the next state, or null if that is a function of several
 * @param outputs each output, as a literal of the state
 */
public record StorageCell(
    LibraryCell cell,
    Storage storage,
    PinLiteral trigger,
    @Nullable PinLiteral data,
    @Nullable PinLiteral clear,
    @Nullable PinLiteral preset,
    List<PinLiteral> outputs) {
  public static Optional<StorageCell> of(LibraryCell cell) {
    if (cell.storage().size() != 1 || cell.isThreeState() || cell.isBlackBox()) {
      return Optional.empty();
    }
    Storage storage = cell.storage().get(0);
    PinLiteral trigger = PinLiteral.of(storage.trigger(), cell);
    PinLiteral clear = PinLiteral.of(storage.clear(), cell);
    PinLiteral preset = PinLiteral.of(storage.preset(), cell);
    List<PinLiteral> outputs = outputs(cell, storage);
    if (trigger == null
        || (clear == null && !storage.clear().isFalse())
        || (preset == null && !storage.preset().isFalse())
        || outputs.isEmpty()) {
      return Optional.empty();
    }
    List<String> dataPins =
        storage.data().variables().stream().filter(name -> cell.input(name).isPresent()).toList();
    long controls = Stream.of(trigger, clear, preset).filter(Objects::nonNull).count();
    long distinct =
        Stream.concat(
                Stream.of(trigger, clear, preset).filter(Objects::nonNull).map(PinLiteral::index),
                dataPins.stream().map(name -> cell.input(name).orElseThrow().index()))
            .distinct()
            .count();
    if (distinct != controls + dataPins.size() || distinct != cell.inputs().size()) {
      return Optional.empty();
    }
    PinLiteral data = PinLiteral.of(storage.data(), cell);
    return Optional.of(new StorageCell(cell, storage, trigger, data, clear, preset, outputs));
  }

  /** The names of any cell's clock, gate, set and reset pins. */
  public static Set<String> controlPins(LibraryCell cell) {
    Set<String> names = new TreeSet<>();
    for (Storage storage : cell.storage()) {
      names.addAll(storage.trigger().variables());
      names.addAll(storage.clear().variables());
      names.addAll(storage.preset().variables());
    }
    cell.inputs().stream()
        .filter(pin -> pin.role() == Pin.Role.CLOCK)
        .forEach(pin -> names.add(pin.name()));
    return names;
  }

  /** The output to read: one that gives the wanted phase of the state, if there is one. */
  public PinLiteral output(boolean inverted) {
    return outputs.stream()
        .filter(output -> output.inverted() == inverted)
        .findFirst()
        .orElse(outputs.get(0));
  }

  /** Whether two cells are of one kind, load on the same edge or level, and have like outputs. */
  public boolean hasClockAndOutputsOf(StorageCell other) {
    return storage.kind() == other.storage.kind()
        && PinLiteral.alike(trigger, other.trigger)
        && outputs.size() == other.outputs.size()
        && other.outputs.stream().allMatch(pin -> PinLiteral.alike(pin, output(pin.inverted())));
  }

  public boolean hasBothPhases() {
    return outputs.size() == 2 && outputs.get(0).inverted() != outputs.get(1).inverted();
  }

  /** Whether every output shows the state {@code level} while clear and preset are both active. */
  public boolean settlesAt(boolean level) {
    Storage.Conflict state = level ? Storage.Conflict.HIGH : Storage.Conflict.LOW;
    Storage.Conflict inverted = level ? Storage.Conflict.LOW : Storage.Conflict.HIGH;
    boolean readsInverted =
        outputs.stream()
            .anyMatch(
                pin -> cell.function(pin.index()).variables().contains(storage.invertedState()));
    return storage.stateWhenBoth() == state
        && (!readsInverted || storage.invertedWhenBoth() == inverted);
  }

  /** All outputs as literals of the state, or none if one is something else. */
  private static List<PinLiteral> outputs(LibraryCell cell, Storage storage) {
    List<PinLiteral> outputs = showing(cell, storage);
    return outputs.size() == cell.outputs().size() ? outputs : List.of();
  }

  /** The outputs that are a stored bit or its complement. */
  static List<PinLiteral> showing(LibraryCell cell, Storage storage) {
    long state = Truth6.variable(0);
    List<String> own = List.of(storage.state(), storage.invertedState());
    List<PinLiteral> outputs = new ArrayList<>();
    for (int index = 0; index < cell.outputs().size(); index++) {
      BooleanExpression function = cell.function(index);
      long truth = function.evaluate(name -> name.equals(storage.state()) ? state : ~state);
      if (own.containsAll(function.variables()) && (truth == state || truth == ~state)) {
        outputs.add(new PinLiteral(index, truth != state));
      }
    }
    return outputs;
  }
}
