package synth.gateopt.network;

import org.jspecify.annotations.Nullable;
import synth.gateopt.template.TemplateLibrary;
import synth.liberty.Library;
import synth.techmap.gates.GateLibrary;
import synth.techmap.storage.CellPinTiming;
import synth.techmap.storage.StorageCells;

/** Everything that mapping derives from a library. It may be shared between threads. */
public final class Technology {
  private final GateLibrary gates;
  private final StorageCells storage;
  private final CellPinTiming pinTiming;
  private @Nullable TemplateLibrary templates;

  public Technology(Library library) {
    gates = new GateLibrary(library);
    storage = new StorageCells(gates);
    pinTiming = new CellPinTiming(gates, storage);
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

  public CellPinTiming pinTiming() {
    return pinTiming;
  }

  /** The templates for rewiring, which are built on first use. */
  public synchronized TemplateLibrary templates() {
    if (templates == null) {
      templates = new TemplateLibrary(gates);
    }
    return templates;
  }
}
