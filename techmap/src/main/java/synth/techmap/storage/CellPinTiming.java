package synth.techmap.storage;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.Boundary.Sink;
import synth.techmap.gates.Boundary.Source;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.GateTiming;

/**
 * The drive of a fixed cell's outputs and the load and setup time of its inputs, under an ideal
 * clock. Thread-safe.
 */
public final class CellPinTiming {
  private record CellPin(LibraryCell cell, int index) {}

  private final GateLibrary library;
  private final StorageCells storageCells;
  private final Map<CellPin, Source> sources = new ConcurrentHashMap<>();
  private final Map<CellPin, Sink> sinks = new ConcurrentHashMap<>();

  public CellPinTiming(GateLibrary library, StorageCells storageCells) {
    this.library = library;
    this.storageCells = storageCells;
  }

  public Source source(LibraryCell cell, int output) {
    return sources.computeIfAbsent(new CellPin(cell, output), this::describeOutput);
  }

  /** An input, which is not timed if it is a clock or an asynchronous control. */
  public Sink sink(LibraryCell cell, int input) {
    return sinks.computeIfAbsent(new CellPin(cell, input), this::describeInput);
  }

  private Source describeOutput(CellPin output) {
    GateTiming timing = library.fit().ofOutput(output.cell, output.index);
    StorageCell storage = storageCells.describe(output.cell);
    // While set and reset are both active, the two outputs need not be complements.
    boolean hasComplement =
        storage != null
            && storage.hasBothPhases()
            && (storage.clear() == null || storage.preset() == null);
    Gate complement = hasComplement ? library.gatesOf(output.cell).get(output.index ^ 1) : null;
    return new Source(timing.intrinsics(), timing.slopes(), complement);
  }

  private Sink describeInput(CellPin input) {
    LibraryCell cell = input.cell;
    Pin pin = cell.inputs().get(input.index);
    double[] setup = {library.fit().setup(cell, pin, RISE), library.fit().setup(cell, pin, FALL)};
    Sink sink = new Sink(pin.capacitance() + library.wireLoadPerPin(), setup);
    return StorageCell.controlPins(cell).contains(pin.name())
        ? sink.delayed(Boundary.UNTIMED)
        : sink;
  }
}
