package synth.gateopt.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import synth.base.cache.UserCache;
import synth.gateopt.template.TemplateLibrary;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.PinWire;
import synth.techmap.storage.CellPinTiming;
import synth.techmap.storage.MultiBitCell;
import synth.techmap.storage.StorageCells;
import synth.timing.constraints.Constraints;

/** Everything that mapping derives from a library. It may be shared between threads. */
public final class Technology {
  private final GateLibrary gates;
  private final StorageCells storage;
  private final CellPinTiming pinTiming;
  private final UserCache cache;
  private final Map<PinWire, Technology> wired = new ConcurrentHashMap<>();
  private final ThresholdVariants thresholds;
  private final List<MultiBitCell> banks = new ArrayList<>();
  private @Nullable TemplateLibrary templates;

  public Technology(Library library) {
    this(library, UserCache.NONE);
  }

  public Technology(Library library, UserCache cache) {
    this(library, PinWire.of(library, new Constraints()), cache);
  }

  private Technology(Library library, PinWire wire, UserCache cache) {
    this.cache = cache;
    gates = new GateLibrary(library, wire);
    storage = new StorageCells(gates);
    pinTiming = new CellPinTiming(gates, storage);
    thresholds = new ThresholdVariants(library);
    for (LibraryCell cell : library.cells()) {
      if (cell.storage().size() > 1 && library.isUsable(cell)) {
        MultiBitCell.of(cell).ifPresent(banks::add);
      }
    }
  }

  /** The same cells with the wires that some constraints ask for. */
  public Technology under(Constraints constraints) {
    return constraints.wireRc().isEmpty()
        ? this
        : wired.computeIfAbsent(
            PinWire.of(library(), constraints), wire -> new Technology(library(), wire, cache));
  }

  public Library library() {
    return gates.cells();
  }

  public GateLibrary gates() {
    return gates;
  }

  public StorageCells storage() {
    return storage;
  }

  /** The multi-bit flip-flops. */
  public List<MultiBitCell> banks() {
    return banks;
  }

  public ThresholdVariants thresholds() {
    return thresholds;
  }

  public CellPinTiming pinTiming() {
    return pinTiming;
  }

  /** The templates for rewiring, which are built on first use. */
  public synchronized TemplateLibrary templates() {
    if (templates == null) {
      templates = new TemplateLibrary(gates, cache);
    }
    return templates;
  }
}
