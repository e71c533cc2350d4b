package synth.flow.eco;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.annotation.RequiredCodes;
import synth.ir.annotation.StateMachine;
import synth.ir.hierarchy.Fates;
import synth.liberty.Library;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;

/**
 * Makes the gates of an earlier module do what a freshly mapped one does.
 *
 * <p>Ports, registers and instances are paired, and the earlier logic is put between them. SAT
 * sweeping finds the endpoints that are still right. {@link Rectification} mends others by rewiring
 * a few pins, and the rest get the fresh logic, down to the nets that the earlier gates have.
 */
public final class ModulePatch {
  private final GatePairing pairing;
  private final GateLibrary library;
  private final List<RequiredCodes> otherCodes = new ArrayList<>();

  public ModulePatch(Netlist fresh, Netlist earlier, GateLibrary library) {
    this.library = library;
    Library cells = library.cells();
    Specification spec = new Specification(GateNetwork.of(fresh, cells), new CellFunctions(cells));
    pairing = new GatePairing(spec, GateNetwork.of(earlier, cells), Fates.of(Design.of(fresh)));
    JointLogic joint = new JointLogic(pairing);
    BitSet settled = RegisterPolarity.fromNames(pairing);
    RegisterPolarity.vote(pairing, joint, settled);
    List<StateMachine> machines = fresh.annotations(StateMachine.class);
    for (StateMachine machine : machines) {
      EarlierCodes.recover(pairing, joint, machine, settled).ifPresent(otherCodes::add);
    }
    if (!machines.isEmpty()) {
      RegisterPolarity.vote(pairing, joint, settled);
    }
  }

  /** The earlier codes of the state machines that the fresh module has encoded otherwise. */
  public List<RequiredCodes> otherCodes() {
    return otherCodes;
  }

  /**
   * The patched module, in which the new gates have no names yet.
   *
   * @param portsMayFloat whether its ports, or the pins of its instances, could carry a Z
   */
  public GateNetwork build(boolean portsMayFloat) {
    Implementation module = ReferenceImport.run(pairing, library, portsMayFloat);
    PatchBuilder builder = new PatchBuilder(module, library);
    module.sweep();
    if (Rectification.run(module, builder) && !module.failing.isEmpty()) {
      module.sweep();
    }
    if (!module.failing.isEmpty()) {
      builder.replaceFailing();
    }
    return module.finish();
  }
}
