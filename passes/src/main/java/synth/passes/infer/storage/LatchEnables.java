package synth.passes.infer.storage;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure.Latch;
import synth.ir.Value;
import synth.ir.analysis.OperatorCone;
import synth.passes.infer.analysis.Cofactors;
import synth.passes.infer.analysis.NetNames;

/**
 * Finds the latches whose enable is decoded from several bits of one vector. Those bits never
 * change at quite the same time, so the latch can open for a moment, unless a strobe holds it shut.
 */
final class LatchEnables {
  private final Netlist netlist;
  private final Cofactors none;
  private final NetNames names;
  private final Map<Integer, Optional<String>> hazards = new HashMap<>();

  private LatchEnables(Netlist netlist) {
    this.netlist = netlist;
    none = new Cofactors(new Circuit(netlist));
    names = new NetNames(netlist);
  }

  /** Leaves a finding for each, or adds to the one that the latch has for being a latch. */
  static void note(Netlist module) {
    int[] latches =
        IntStream.range(0, module.cellCount())
            .filter(id -> module.cell(id) instanceof Latch)
            .toArray();
    if (latches.length == 0) {
      return;
    }
    LatchEnables enables = new LatchEnables(module.copy());
    List<Finding> findings = module.annotations(Finding.class);
    module.removeAnnotations(Finding.class);
    IntSet warned = new IntOpenHashSet();
    for (Finding finding : findings) {
      boolean isLatch = finding.cause().name().equals("latch") && warned.add(finding.net());
      Optional<String> hazard = isLatch ? enables.hazardOf(finding.net()) : Optional.empty();
      module.annotate(hazard.map(text -> finding.continued(", and it " + text)).orElse(finding));
    }
    for (int id : latches) {
      int net = module.firstNet(id);
      Origin signal = module.origin(id).withName(module.origin(id).signalName());
      enables
          .hazardOf(net)
          .filter(text -> !warned.contains(net))
          .ifPresent(text -> module.annotate(new Finding(net, signal, "latch-glitch", text)));
    }
  }

  private Optional<String> hazardOf(int output) {
    return netlist.driver(output) instanceof Latch latch
        ? hazards.computeIfAbsent(latch.enable(), this::hazard)
        : Optional.empty();
  }

  private Optional<String> hazard(int enable) {
    int[] leaves = new OperatorCone(netlist, Value.of(enable)).leaves().toArray();
    Map<String, List<Integer>> bySignal = new LinkedHashMap<>();
    for (int leaf : leaves) {
      String signal = names.signalOf(leaf).orElse(String.valueOf(leaf));
      bySignal.computeIfAbsent(signal, first -> new ArrayList<>()).add(leaf);
    }
    return bySignal.entrySet().stream()
        .filter(signal -> signal.getValue().size() > 1)
        .map(Map.Entry::getKey)
        .findFirst()
        .filter(
            vector ->
                bySignal.values().stream()
                    .noneMatch(bits -> bits.size() == 1 && forces(bits.get(0), enable, Net.ZERO)))
        // An OR can only close for a moment, which stores nothing wrong.
        .filter(vector -> !IntStream.of(leaves).allMatch(leaf -> forces(leaf, enable, Net.ONE)))
        .map(vector -> "can be opened by a glitch while the bits of '" + vector + "' change");
  }

  private boolean forces(int leaf, int enable, int level) {
    return none.with(leaf, false).of(enable) == level || none.with(leaf, true).of(enable) == level;
  }
}
