package synth.techmap.storage;

import static synth.techmap.gates.MappingParameters.TUNED;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import synth.liberty.LibraryCell;
import synth.liberty.Storage;
import synth.techmap.gates.GateLibrary;

/** A library's flip-flops and latches, and the choice among them. It is immutable. */
public final class StorageCells {

  /** How a control arrives: not at all, as a net, or as the complement of one. */
  public enum Phase {
    ABSENT,
    PLAIN,
    INVERTED
  }

  /** What a stored bit asks of its cell. */
  public record Need(
      Storage.Kind kind, Phase trigger, Phase clear, Phase preset, boolean mayInvert) {}

  /** A cell for a bit, which holds the bit's complement if {@code inverted}. */
  public record Choice(StorageCell cell, boolean inverted) {}

  private final List<StorageCell> usable;
  private final Map<LibraryCell, StorageCell> byCell = new HashMap<>();
  private final double inverterArea;

  public StorageCells(GateLibrary library) {
    inverterArea = library.inverter().area();
    usable =
        library.cells().usableCells().stream()
            .filter(cell -> !cell.has(LibraryCell.Mark.CLOCK_GATE))
            .flatMap(cell -> StorageCell.of(cell).stream())
            .sorted(Comparator.comparingDouble(cell -> cell.cell().area()))
            .toList();
    usable.forEach(cell -> byCell.put(cell.cell(), cell));
  }

  /** The usable cells, by rising area. */
  public List<StorageCell> all() {
    return usable;
  }

  public @Nullable StorageCell describe(LibraryCell cell) {
    return byCell.get(cell);
  }

  /**
   * The smallest cell that stores the complement of what {@code cell} does when its data and output
   * are inverted: one with the same pins, but set and reset exchanged.
   */
  public Optional<StorageCell> mirror(StorageCell cell) {
    if (cell.data() == null || (cell.clear() != null && cell.preset() != null)) {
      return Optional.empty();
    } else if (cell.clear() == null && cell.preset() == null) {
      return Optional.of(cell);
    }
    return usable.stream()
        .filter(
            other ->
                other.hasClockAndOutputsOf(cell) && PinLiteral.alike(other.data(), cell.data()))
        .filter(other -> PinLiteral.alike(other.clear(), cell.preset()))
        .filter(other -> PinLiteral.alike(other.preset(), cell.clear()))
        .findFirst();
  }

  /** The cheapest cell. A bit that should keep its polarity loses it only if no cell fits. */
  public Optional<Choice> choose(Need need) {
    Optional<Choice> choice = cheapest(need, need.mayInvert);
    return choice.isPresent() ? choice : cheapest(need, true);
  }

  private Optional<Choice> cheapest(Need need, boolean mayInvert) {
    Choice best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int inverted = 0; inverted <= (mayInvert ? 1 : 0); inverted++) {
      for (StorageCell cell : usable) {
        double cost = cost(cell, need, inverted == 1);
        if (cost < least) {
          least = cost;
          best = new Choice(cell, inverted == 1);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private double cost(StorageCell cell, Need need, boolean inverted) {
    PinLiteral data = cell.data();
    if (data == null || cell.storage().kind() != need.kind) {
      return Double.POSITIVE_INFINITY;
    }
    double inverters =
        (mismatches(cell.trigger(), need.trigger) ? TUNED.clockInverterCost() : 0)
            + (data.inverted() != inverted ? TUNED.dataInverterCost() : 0)
            + (cell.output(inverted).inverted() != inverted ? TUNED.dataInverterCost() : 0)
            + (cell.hasBothPhases() ? -TUNED.controlInverterCost() : 0)
            + (inverted ? TUNED.controlInverterCost() : 0)
            + controlCost(inverted ? cell.preset() : cell.clear(), need.clear)
            + controlCost(inverted ? cell.clear() : cell.preset(), need.preset);
    return cell.cell().area() + inverters * inverterArea;
  }

  private static double controlCost(@Nullable PinLiteral pin, Phase phase) {
    if (pin == null) {
      return phase == Phase.ABSENT ? 0 : Double.POSITIVE_INFINITY;
    }
    return phase == Phase.ABSENT || mismatches(pin, phase) ? TUNED.controlInverterCost() : 0;
  }

  private static boolean mismatches(PinLiteral pin, Phase phase) {
    return pin.inverted() != (phase == Phase.INVERTED);
  }
}
