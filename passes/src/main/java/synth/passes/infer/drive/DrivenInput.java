package synth.passes.infer.drive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.ir.Annotation;
import synth.ir.Circuit;
import synth.ir.InstancePath;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Instance;
import synth.passes.infer.analysis.DriveEnables;
import synth.passes.infer.analysis.LeafDrivers;

/**
 * Says that the wire of an input port has more drivers than the port. Flattening carries this up to
 * the top, where it is an error: logic would drive against the world outside.
 *
 * @param arriving what the port brings
 * @param wire the bus that it is one driver of
 */
public record DrivenInput(int arriving, int wire, Location location) implements Annotation {
  /** The module with such a note for each of its inputs that needs one. */
  public static Netlist note(Netlist module) {
    Map<Integer, String> inputs = new HashMap<>();
    for (Port port : module.ports()) {
      for (int net :
          port.direction() == Port.Direction.INPUT ? port.incoming().toArray() : new int[0]) {
        inputs.put(net, port.name());
      }
    }
    Netlist noted = module;
    for (int id = 0; id < module.cellCount(); id++) {
      Origin origin = module.origin(id);
      for (int net :
          module.cell(id) instanceof Bus bus && !isOnlySupplied(module, bus)
              ? bus.drivers().toArray()
              : new int[0]) {
        if (origin.signalName().equals(inputs.get(net))) {
          noted = noted == module ? module.copy() : noted;
          noted.annotate(new DrivenInput(net, module.firstNet(id), origin.location()));
        }
      }
    }
    return noted;
  }

  /** An input that is declared a supply net only says what it is tied to. */
  private static boolean isOnlySupplied(Netlist module, Bus wire) {
    return wire.drivers().width() == 2
        && wire.drivers()
            .any(
                net ->
                    module.driver(net) instanceof Bus strength
                        && strength.resolution() == Bus.Resolution.SUPPLY);
  }

  /** Reports the inputs of the top that logic drives or pulls. */
  public static void check(
      Netlist top, Map<String, SharedNets> kept, LeafDrivers leaves, Diagnostics diagnostics) {
    List<DrivenInput> notes = top.annotations(DrivenInput.class);
    if (notes.isEmpty()) {
      return;
    }
    Netlist netlist = top.copy();
    Circuit circuit = new Circuit(netlist);
    Strengths strengths = new Strengths(netlist);
    DriveEnables enables = DriveEnables.ofWires(circuit, leaves);
    for (DrivenInput note : notes) {
      for (Port port : top.ports()) {
        if (port.direction() == Port.Direction.INPUT
            && port.incoming().any(net -> net == note.arriving)) {
          WireDrivers wire = strengths.driversOf(note.wire, circuit);
          if (wire.strong()
              .any(
                  net ->
                      !Net.isConstant(note.wire)
                          && net != note.arriving
                          && isLogic(netlist, net, kept)
                          && enables.of(net) != Net.ZERO)) {
            diagnostics.error(
                note.location,
                "input-driven",
                "'"
                    + port.name()
                    + "' is an input of the top, but logic drives it; declare it as inout or output");
          } else if (wire.weak().width() > 0) {
            WiredLogic.warnOfPull(port, diagnostics);
          }
        }
      }
    }
  }

  /** The inout pin of a pad or a black box may only listen. */
  private static boolean isLogic(Netlist netlist, int net, Map<String, SharedNets> kept) {
    if (!(netlist.driver(net) instanceof Instance instance)) {
      return true;
    }
    SharedNets child = kept.get(instance.module());
    return child == null
        ? !WiredLogic.isInout(netlist, net)
        : child.drives(instance, netlist.bitOf(net));
  }

  @Override
  public DrivenInput map(IntUnaryOperator change) {
    return new DrivenInput(change.applyAsInt(arriving), change.applyAsInt(wire), location);
  }

  @Override
  public Optional<Annotation> under(InstancePath path) {
    return Optional.of(this);
  }
}
