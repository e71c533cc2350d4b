package synth.passes.infer.storage;

import java.util.List;
import synth.base.Diagnostics;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure.Barrier;
import synth.ir.Structure.Register;
import synth.ir.Structure.Storage;
import synth.ir.Value;
import synth.ir.annotation.ResetAdvice;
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

  private ResetPlacement(Netlist netlist, Diagnostics diagnostics) {
    this.netlist = netlist;
    this.diagnostics = diagnostics;
    circuit = new Circuit(netlist);
    none = new Cofactors(circuit);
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
    pass.netlist.removeAnnotations(ResetAdvice.class);
    return pass.netlist.compact();
  }

  private void checkAgainstCode(ResetAdvice advice, Storage storage, Origin origin) {
    Value pins = Value.of(storage.clear(), storage.preset());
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
      if (advice.synchronous() ? asynchronous : synchronous) {
        diagnostics.warning(
            advice.location(),
            "reset-advice",
            "'"
                + new NetNames(netlist).describe(control)
                + "' sets or resets '"
                + origin.signalName()
                + "' "
                + (asynchronous ? "asynchronously" : "synchronously")
                + ", whatever this directive says");
      }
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
