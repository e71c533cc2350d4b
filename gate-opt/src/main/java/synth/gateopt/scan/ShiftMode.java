package synth.gateopt.scan;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.ir.annotation.ScanChains.Level;
import synth.liberty.CellLogic;
import synth.liberty.CellLogic.Controls;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.logic.aig.Aig;
import synth.techmap.storage.PinLiteral;
import synth.timing.GateNetwork;

/**
 * What each net of a flat network is while the chains shift: a literal of an AIG whose inputs are
 * ports, stored bits and whatever else is unknown. The test signals are constants in it, and clock
 * gates are taken to be open.
 */
final class ShiftMode {
  private static final int UNBUILT = -1;

  final Aig aig = new Aig();
  private final GateNetwork network;
  private final Function<String, Optional<CellLogic>> cells;
  private final int[] literals;

  /** The gate behind each input of the graph. */
  private final IntArrayList sources = new IntArrayList();

  private final Map<Integer, Integer> states = new HashMap<>();

  /** For each clock gate that is not open anyway, the literal of a pin that opens it. */
  private final Map<Integer, PinLiteral> openings = new HashMap<>();

  ShiftMode(GateNetwork network, Library library, List<Level> held, IntPredicate mayOpen) {
    this.network = network;
    cells = CellLogic.byName(library);
    literals = new int[network.netCount()];
    Arrays.fill(literals, UNBUILT);
    literals[Net.ZERO] = Aig.FALSE;
    literals[Net.ONE] = Aig.TRUE;
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (network.kind(gate) == GateNetwork.Kind.INPUT) {
        for (Level level : held) {
          if (level.port().equals(network.origin(gate).name())) {
            literals[network.output(gate, 0)] = level.isHigh() ? Aig.TRUE : Aig.FALSE;
          }
        }
      }
    }
    for (int gate : network.topologicalOrder(pin -> isTransparent(network.gateOf(pin)))) {
      if (isTransparent(gate)) {
        define(gate, network.isLogic(gate) ? evaluate(gate, inputs(gate)) : latch(gate, mayOpen));
      } else if (hasOneBit(gate, Storage.Kind.FLIP_FLOP)) {
        // The pins of a flip-flop are not built yet, and its outputs do not depend on them.
        int[] unknown = new int[network.inputCount(gate)];
        Arrays.setAll(unknown, pin -> state(gate));
        define(gate, evaluate(gate, unknown));
      }
    }
  }

  private boolean isTransparent(int gate) {
    return network.isLogic(gate) || hasOneBit(gate, Storage.Kind.LATCH);
  }

  private boolean hasOneBit(int gate, Storage.Kind kind) {
    return network.isCell(gate)
        && network.cell(gate).storage().size() == 1
        && network.cell(gate).storage().get(0).kind() == kind
        && !network.cell(gate).isThreeState();
  }

  /** A net that a loop has already read stays unknown. */
  private void define(int gate, int[] outputs) {
    for (int output = 0; output < network.outputCount(gate); output++) {
      int net = network.output(gate, output);
      literals[net] = literals[net] == UNBUILT ? outputs[output] : literals[net];
    }
  }

  int literal(int net) {
    if (literals[net] == UNBUILT) {
      literals[net] = unknown(network.driver(net));
    }
    return literals[net];
  }

  private int unknown(int gate) {
    sources.add(gate);
    return aig.addInput();
  }

  /** The bit that a cell stores. */
  int state(int gate) {
    return states.computeIfAbsent(gate, this::unknown);
  }

  private int[] inputs(int gate) {
    return Arrays.stream(network.inputs(gate)).map(this::literal).toArray();
  }

  private int[] evaluate(int gate, int[] inputs) {
    return evaluate(gate, inputs, network.isLogic(gate) ? Aig.FALSE : state(gate));
  }

  private int[] evaluate(int gate, int[] inputs, int state) {
    int[] all = Arrays.copyOf(inputs, inputs.length + network.cell(gate).storage().size());
    Arrays.fill(all, inputs.length, all.length, state);
    return cells.apply(network.cell(gate).name()).orElseThrow().append(all, aig);
  }

  /** The controls of a cell that stores one bit. */
  Controls controls(int gate) {
    return controls(gate, inputs(gate));
  }

  private Controls controls(int gate, int[] inputs) {
    return Controls.of(network.cell(gate), /* bit= */ 0, evaluate(gate, inputs));
  }

  /**
   * The outputs of a latch, or of a clock gate once a pin holds it open. The test pin goes first.
   */
  private int[] latch(int gate, IntPredicate mayOpen) {
    int[] plain = settled(gate, inputs(gate));
    LibraryCell cell = network.cell(gate);
    if (!isClockGate(cell) || isPort(plain[0]) || !mayOpen.test(gate)) {
      return plain;
    }
    List<Pin> pins = new ArrayList<>(cell.inputs());
    pins.removeIf(pin -> cell.storage().get(0).trigger().variables().contains(pin.name()));
    pins.sort(Comparator.comparing(pin -> pin.role() != Pin.Role.GATE_TEST));
    for (Pin pin : pins) {
      for (int level : new int[] {Aig.TRUE, Aig.FALSE}) {
        int[] inputs = inputs(gate);
        inputs[pin.index()] = level;
        int[] opened = settled(gate, inputs);
        if (isPort(opened[0])) {
          openings.put(gate, new PinLiteral(pin.index(), level == Aig.FALSE));
          return opened;
        }
      }
    }
    return plain;
  }

  /** A latch that a port opens holds its data from then on, if that is a constant. */
  private int[] settled(int gate, int[] inputs) {
    Controls latch = controls(gate, inputs);
    boolean follows =
        latch.clear() == Aig.FALSE
            && latch.preset() == Aig.FALSE
            && Aig.node(latch.data()) == 0
            && (latch.trigger() == Aig.TRUE || isPort(latch.trigger()));
    return evaluate(gate, inputs, follows ? latch.data() : state(gate));
  }

  /** Whether a cell is a latch whose one output also reads the pin that opens it. */
  static boolean isClockGate(LibraryCell cell) {
    return cell.storage().size() == 1
        && cell.outputs().size() == 1
        && cell.storage().get(0).trigger().variables().stream()
            .anyMatch(cell.function(0).variables()::contains);
  }

  /** The gate whose port, stored bit or unknown output a literal is; else {@code NONE}. */
  int source(int literal) {
    int node = Aig.node(literal);
    return aig.isInput(node) ? sources.getInt(aig.inputIndex(node)) : GateNetwork.NONE;
  }

  boolean isPort(int literal) {
    int gate = source(literal);
    return gate != GateNetwork.NONE && network.kind(gate) == GateNetwork.Kind.INPUT;
  }

  /** The gates on which a literal depends, nearest first. */
  IntStream support(int literal) {
    IntArrayList pending = IntArrayList.of(Aig.node(literal));
    BitSet seen = new BitSet();
    for (int next = 0; next < pending.size(); next++) {
      int node = pending.getInt(next);
      if (aig.isAnd(node) && !seen.get(node)) {
        seen.set(node);
        pending.add(Aig.node(aig.fanin0(node)));
        pending.add(Aig.node(aig.fanin1(node)));
      }
    }
    return pending
        .intStream()
        .map(node -> source(Aig.literal(node)))
        .filter(gate -> gate != GateNetwork.NONE)
        .distinct();
  }

  /** Adds the clock gates between a port and a net that carries it, with the pins to open them. */
  void addOpenings(int clock, Map<Integer, PinLiteral> found) {
    int node = Aig.node(literal(clock));
    for (int gate = network.driver(clock); gate != GateNetwork.NONE && isTransparent(gate); ) {
      if (openings.containsKey(gate)) {
        found.put(gate, openings.get(gate));
      }
      gate =
          Arrays.stream(network.inputs(gate))
              .filter(net -> Aig.node(literal(net)) == node)
              .map(network::driver)
              .findFirst()
              .orElse(GateNetwork.NONE);
    }
  }
}
