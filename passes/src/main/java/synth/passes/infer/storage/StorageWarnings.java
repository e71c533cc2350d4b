package synth.passes.infer.storage;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import synth.base.Diagnostics;
import synth.ir.Behaviour.Trigger.Intent;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure.Latch;
import synth.ir.Structure.Storage;

/** Warns of storage that the user may not have meant, or that silicon cannot match. */
final class StorageWarnings {
  private static final int LARGE_MEMORY_BITS = 4096;

  private StorageWarnings() {}

  /** Leaves a finding for a latch in a process that is not declared to have one. */
  static void note(
      Netlist netlist,
      int net,
      Storage storage,
      BitInference.Bit bit,
      Supplier<String> unassignedPath) {
    if (storage instanceof Latch && bit.intent() != Intent.LATCH) {
      String text =
          "needs a latch"
              + (bit.intent() == Intent.UNSTATED
                  ? ""
                  : ", which its process is declared not to have")
              + ": it keeps its value "
              + unassignedPath.get();
      netlist.annotate(new Finding(net, bit.signal(), "latch", text));
    }
  }

  static void report(Netlist netlist, Diagnostics diagnostics) {
    Map<Origin, Integer> memoryBits = new LinkedHashMap<>();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Storage) {
        Origin origin = netlist.origin(id);
        if (origin.name().contains("][")) {
          memoryBits.merge(origin.withName(origin.signalName()), 1, Integer::sum);
        }
      }
    }
    memoryBits.forEach((memory, bits) -> ifLarge(memory, bits, diagnostics));
  }

  static void ifLarge(Origin memory, int bits, Diagnostics diagnostics) {
    if (bits >= LARGE_MEMORY_BITS) {
      diagnostics.warning(
          memory.location(),
          "large-memory",
          "the memory '"
              + memory.name()
              + "' is built from "
              + bits
              + " flip-flops; a macro would be far smaller");
    }
  }

  static void twoClocks(Origin memory, Diagnostics diagnostics) {
    diagnostics.warning(
        memory.location(),
        "two-clock-memory",
        "the memory '"
            + memory.name()
            + "' is written under several clocks, so it is built as the XOR of a copy for each; that is right in silicon, but stays X in a simulation whose flip-flops start at X");
  }
}
