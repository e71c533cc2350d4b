package synth.gateopt.anneal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import synth.gateopt.anneal.graph.RegisterFlip;
import synth.ir.Net;
import synth.ir.ObjectId;
import synth.ir.annotation.RegisterFate;
import synth.liberty.LibraryCell;
import synth.techmap.gates.Boundary;
import synth.techmap.storage.CellPinTiming;
import synth.techmap.storage.PinLiteral;
import synth.techmap.storage.StorageCell;
import synth.techmap.storage.StorageCells;
import synth.timing.GateNetwork;

/** Finds the registers that could store their complement, and rebuilds those that are to. */
final class RegisterPolarities {
  private record Site(int gate, StorageCell cell, StorageCell mirror, RegisterFlip flip) {}

  private final WorkingCopy logic;
  private final GateNetwork network;
  private final List<Site> sites = new ArrayList<>();

  RegisterPolarities(WorkingCopy logic) {
    this.logic = logic;
    network = logic.network;
  }

  /**
   * The options, for registers whose data and output touch nothing but free logic and its boundary.
   */
  List<RegisterFlip> find(Boundary boundary, StorageCells cells, CellPinTiming pinTiming) {
    Map<LibraryCell, Optional<StorageCell>> mirrors = new HashMap<>();
    for (int input = 0; input < logic.inputNets.size(); input++) {
      int net = logic.inputNets.getInt(input);
      int gate = network.driver(net);
      boolean invertible =
          gate != GateNetwork.NONE
              && network.isCell(gate)
              && network.origin(gate).id().kind() == ObjectId.Kind.REGISTER
              && network.origin(gate).mayInvert();
      StorageCell cell = invertible ? cells.describe(network.cell(gate)) : null;
      StorageCell mirror =
          cell == null
              ? null
              : mirrors.computeIfAbsent(cell.cell(), key -> cells.mirror(cell)).orElse(null);
      if (cell == null || mirror == null || !isReadOnlyByLogic(gate, cell)) {
        continue;
      }
      int output = logic.outputOf(network.pin(gate, dataPin(cell)));
      if (output >= 0) {
        Boundary.Source before = pinTiming.source(cell.cell(), network.outputOf(net));
        Boundary.Source after = pinTiming.source(mirror.cell(), outputFor(net, cell, mirror));
        double later =
            pinTiming.sink(mirror.cell(), dataPin(mirror)).meanMargin()
                - pinTiming.sink(cell.cell(), dataPin(cell)).meanMargin();
        RegisterFlip flip =
            new RegisterFlip(
                input,
                output,
                mirror.cell().area() - cell.cell().area(),
                after.delayed(boundary.source(input).meanArrival() - before.meanArrival()),
                boundary.sink(output).delayed(later));
        sites.add(new Site(gate, cell, mirror, flip));
      }
    }
    return sites.stream().map(Site::flip).toList();
  }

  /**
   * Gives the flipped registers their new cells, moves the boundary of the logic to match, and
   * records their fate.
   */
  void apply(BitSet flipped) {
    Set<ObjectId> registers = new LinkedHashSet<>();
    BitSet gates = new BitSet();
    for (Site site : flipped.stream().mapToObj(sites::get).toList()) {
      int[] inputs = new int[site.mirror.cell().inputs().size()];
      for (int input = 0; input < inputs.length; input++) {
        int formerPin = network.pin(site.gate, sourcePin(site, input));
        inputs[input] = network.netOf(formerPin);
        if (logic.outputOf(formerPin) >= 0) {
          logic.outputPins.set(logic.outputOf(formerPin), network.pin(site.gate, input));
        }
      }
      network.setCell(site.gate, site.mirror.cell(), inputs);
      int net = logic.inputNets.getInt(site.flip.input());
      logic.inputNets.set(
          site.flip.input(), network.output(site.gate, outputFor(net, site.cell, site.mirror)));
      registers.add(network.origin(site.gate).id());
      gates.set(site.gate);
    }
    network.moveAnnotations(
        net -> !Net.isConstant(net) && gates.get(network.driver(net)) ? Net.X : net);
    // A register that was inverted before now stores its own value again.
    network.removeAnnotations(
        annotation ->
            annotation instanceof RegisterFate fate
                && fate.kind() == RegisterFate.Kind.INVERTED
                && registers.remove(fate.register()));
    registers.forEach(register -> network.annotate(RegisterFate.inverted(register)));
  }

  /** The input of the old cell that does the job of an input of its mirror. */
  private static int sourcePin(Site site, int input) {
    if (input == site.mirror.trigger().index()) {
      return site.cell.trigger().index();
    } else if (input == dataPin(site.mirror)) {
      return dataPin(site.cell);
    }
    PinLiteral clear = site.cell.clear();
    return Objects.requireNonNull(clear != null ? clear : site.cell.preset()).index();
  }

  private boolean isReadOnlyByLogic(int gate, StorageCell cell) {
    if (cell.outputs().size() > 1 && !cell.hasBothPhases()) {
      return false;
    }
    for (int output = 0; output < network.outputCount(gate); output++) {
      int net = network.output(gate, output);
      if (network.isKept(net)) {
        return false;
      }
      for (int pin : network.readers(net)) {
        int reader = network.gateOf(pin);
        boolean frozen = network.isLogic(reader) && !network.origin(reader).mayRestructure();
        if (frozen || (!logic.isFree(reader) && logic.outputOf(pin) < 0)) {
          return false;
        }
      }
    }
    return true;
  }

  private int outputFor(int net, StorageCell cell, StorageCell mirror) {
    return mirror.output(cell.outputs().get(network.outputOf(net)).inverted()).index();
  }

  private static int dataPin(StorageCell cell) {
    return Objects.requireNonNull(cell.data()).index();
  }
}
