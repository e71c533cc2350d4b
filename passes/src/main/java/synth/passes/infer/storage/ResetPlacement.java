package synth.passes.infer.storage;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import synth.base.Diagnostics;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure.Barrier;
import synth.ir.Structure.Register;
import synth.ir.Structure.Storage;
import synth.ir.Value;
import synth.ir.annotation.source.ResetAdvice;
import synth.passes.infer.analysis.Cofactors;
import synth.passes.infer.analysis.NetNames;
import synth.passes.infer.analysis.SynchronousResets;

/**
 * Follows set and reset directives. A synchronous reset is held in the last gate before the data
 * pin, where it clears an X in gate-level simulation. Asynchronous controls go to the cell's pins
 * anyway.
 */
final class ResetPlacement {
  private final Netlist netlist;
  private final Circuit circuit;
  private final Cofactors none;
  private final Diagnostics diagnostics;
  private final NetNames names;

  /** For each advice that applies to some storage, the signals that set or reset any of it. */
  private final Map<ResetAdvice, Set<String>> matched = new LinkedHashMap<>();

  private ResetPlacement(Netlist netlist, Diagnostics diagnostics) {
    this.netlist = netlist;
    this.diagnostics = diagnostics;
    circuit = new Circuit(netlist);
    none = new Cofactors(circuit);
    names = new NetNames(netlist);
  }

  static Netlist run(Netlist module, Diagnostics diagnostics) {
    List<ResetAdvice> advices = module.annotations(ResetAdvice.class);
    if (advices.isEmpty()) {
      return module;
    }
    ResetPlacement pass = new ResetPlacement(module.copy(), diagnostics);
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Storage storage) {
        Origin origin = module.origin(id);
        List<ResetAdvice> own =
            advices.stream()
                .filter(
                    advice ->
                        !advice.process().isKnown() || advice.process().equals(origin.location()))
                .toList();
        own.forEach(advice -> pass.checkAgainstCode(advice, storage, origin));
        if (storage instanceof Register register) {
          pass.place(id, register, own.stream().filter(ResetAdvice::synchronous).toList());
        }
      }
    }
    pass.matched.forEach(pass::reportUnmatched);
    pass.netlist.removeAnnotations(ResetAdvice.class);
    return pass.netlist.compact();
  }

  private void checkAgainstCode(ResetAdvice advice, Storage storage, Origin origin) {
    Value pins = Value.of(storage.clear(), storage.preset());
    Set<String> acting = matched.computeIfAbsent(advice, first -> new HashSet<>());
    for (int control : advice.controls().toArray()) {
      boolean asynchronous =
          !none.with(control, true).of(pins).equals(none.with(control, false).of(pins));
      boolean synchronous =
          !asynchronous
              && storage instanceof Register
              && !SynchronousResets.find(
                      Value.of(circuit.mux(storage.enable(), storage.data(), Net.X)),
                      Value.of(control),
                      none,
                      circuit)
                  .isEmpty();
      if (asynchronous || synchronous) {
        acting.add(signalOf(control));
      }
      if (advice.synchronous() ? asynchronous : synchronous) {
        diagnostics.warning(
            advice.location(),
            "reset-advice",
            "'"
                + names.describe(control)
                + "' sets or resets '"
                + origin.signalName()
                + "' "
                + (asynchronous ? "asynchronously" : "synchronously")
                + ", whatever this directive says");
      }
    }
  }

  private String signalOf(int control) {
    return names.signalOf(control).orElseGet(() -> names.describe(control));
  }

  /** A control that is tied off is left out, as parameters do that to good code. */
  private void reportUnmatched(ResetAdvice advice, Set<String> acting) {
    List<String> idle =
        IntStream.of(advice.controls().toArray())
            .filter(control -> !Net.isConstant(control))
            .mapToObj(this::signalOf)
            .distinct()
            .filter(signal -> !acting.contains(signal))
            .toList();
    if (!idle.isEmpty()) {
      diagnostics.warning(
          advice.location(),
          "reset-advice",
          "nothing that this directive covers is set or reset by " + NetNames.list(idle));
    }
  }

  private void place(int id, Register register, List<ResetAdvice> advices) {
    Origin origin = Origin.at(netlist.origin(id).location());
    circuit.setOrigin(origin);
    Value next = Value.of(circuit.mux(register.enable(), register.data(), netlist.firstNet(id)));
    Value candidates =
        Value.join(
            advices.stream()
                .map(
                    advice ->
                        advice.controls().width() > 0
                            ? advice.controls()
                            : SynchronousResets.candidates(next, netlist))
                .toList());
    // A reset may hide behind one of higher priority that is named later, so each gets a second
    // turn.
    List<SynchronousResets.Reset> resets =
        SynchronousResets.find(next, candidates.repeat(2), none, circuit);
    if (resets.isEmpty()) {
      return;
    }
    Cofactors running = none;
    for (SynchronousResets.Reset reset : resets) {
      running = running.with(reset.net(), false);
    }
    int data = running.of(next.get(0));
    data =
        Net.isConstant(data)
            ? data
            : netlist.add(new Barrier(Barrier.Reason.ORDER, data), origin).get(0);
    for (int i = resets.size() - 1; i >= 0; i--) {
      data = circuit.mux(resets.get(i).net(), resets.get(i).value().get(0), data);
    }
    netlist.set(
        id,
        new Register(
            register.clock(),
            Net.ONE,
            data,
            register.clear(),
            register.preset(),
            register.initial()));
  }
}
