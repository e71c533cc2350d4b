package synth.timing.graph;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntCollection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.ir.Port;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.RegisterPin;

/** A gate network as timing sees it: what each pin does, and an order in which loops are cut. */
public final class TimingGraph {
  private final GateNetwork network;
  private final Library library;
  private final Map<LibraryCell, CellArcs> arcsByCell = new ConcurrentHashMap<>();
  private final Map<LibraryCell, CellArcs> fastArcsByCell = new ConcurrentHashMap<>();
  private final BitSet cutPins = new BitSet();
  private final BitSet disabledPins = new BitSet();
  private final BitSet openLatchPins = new BitSet();

  /**
   * The pins at which the sign-off timer cuts loops. It sees through those of a macro as a whole.
   */
  private BitSet loopPins = cutPins;

  private int[] order = new int[0];

  /** Spares a look-up by cell for the gates that have not changed since the last sort. */
  private @Nullable CellArcs[] arcsByGate = new CellArcs[0];

  /** For the net that reads an inout port, the port's pin that the design drives. */
  private final Int2IntMap inoutPins = new Int2IntLinkedOpenHashMap();

  /** Those of them along which paths come back into the design. */
  private final Int2IntMap returningPins = new Int2IntLinkedOpenHashMap();

  /**
   * A cell's timing edges and checks, and which of its inputs pass paths on, take a clock, or have
   * a setup time.
   */
  private record CellArcs(
      LibraryCell cell,
      List<TimingEdge> timingEdges,
      List<TimingArc> checks,
      BitSet passing,
      BitSet clocks,
      BitSet checked) {
    static CellArcs of(LibraryCell cell, List<TimingArc> given) {
      List<TimingArc> checks =
          given.stream().filter(arc -> arc.kind().isCheck() && !arc.from().isOutput()).toList();
      CellArcs arcs =
          new CellArcs(
              cell, TimingEdge.of(given), checks, new BitSet(), new BitSet(), new BitSet());
      for (TimingArc arc : given) {
        if (arc.kind().isSetup()) {
          arcs.checked.set(arc.to().index());
        }
        if (!arc.from().isOutput() && (arc.kind().isSetup() || arc.kind().isClockEdge())) {
          arcs.clocks.set(arc.from().index());
        }
      }
      RegisterPin.CLK.on(cell).forEach(pin -> arcs.clocks.set(pin.index()));
      arcs.passing.set(0, cell.isCombinational() ? cell.inputs().size() : 0);
      for (TimingEdge timingEdge : arcs.timingEdges) {
        if (!timingEdge.launches() && !timingEdge.arc().from().isOutput()) {
          arcs.passing.set(timingEdge.arc().from().index());
        }
      }
      if (cell.isSequential()) {
        // A latch's data pin ends its paths; time borrowed there starts new ones.
        arcs.passing.andNot(arcs.checked);
      }
      return arcs;
    }
  }

  /** The graph has no order until it is {@linkplain #sort sorted}. */
  public TimingGraph(GateNetwork network, Library library) {
    this.network = network;
    this.library = library;
    Map<String, Integer> incoming = new HashMap<>();
    for (Port port : network.ports()) {
      for (int bit = 0; port.direction() == Port.Direction.INOUT && bit < port.width(); bit++) {
        incoming.put(port.bitName(bit), port.incoming().get(bit));
      }
    }
    for (int gate = 0; !incoming.isEmpty() && gate < network.gateCount(); gate++) {
      Integer net =
          network.kind(gate) == Kind.OUTPUT ? incoming.get(network.origin(gate).name()) : null;
      if (net != null) {
        inoutPins.put(net.intValue(), network.pin(gate, 0));
      }
    }
  }

  public GateNetwork network() {
    return network;
  }

  /** Orders the gates anew after edits. A pin that was cut to break a loop stays cut. */
  public int[] sort() {
    arcsByGate = Arrays.copyOf(arcsByGate, network.gateCount());
    for (int gate = 0; gate < arcsByGate.length; gate++) {
      arcsByGate[gate] = network.isCell(gate) ? arcsOf(gate) : null;
    }
    int[] order = network.topologicalOrder(this::passes);
    int[] positions = new int[network.gateCount()];
    for (int position = 0; position < order.length; position++) {
      positions[order[position]] = position;
    }
    for (int gate : order) {
      for (int input = 0; input < network.inputCount(gate); input++) {
        int driver = network.driver(network.input(gate, input));
        if (driver != GateNetwork.NONE
            && positions[driver] >= positions[gate]
            && passes(network.pin(gate, input))) {
          cutPins.set(network.pin(gate, input));
        }
      }
    }
    this.order = order;
    findReturningPins();
    if (!returningPins.isEmpty()
        || (!cutPins.isEmpty() && Arrays.stream(order).anyMatch(this::isMacro))) {
      sortByOutputs();
    }
    return order;
  }

  /** An inout whose own value may come round to its driver would close a loop, and is left out. */
  private void findReturningPins() {
    returningPins.clear();
    for (Int2IntMap.Entry inout : inoutPins.int2IntEntrySet()) {
      int driving = network.netOf(inout.getIntValue());
      if (network.fanout(inout.getIntKey()) > 0
          && !Net.isConstant(driving)
          && !disabledPins.get(inout.getIntValue())
          && !dependsOn(driving, inout.getIntKey())) {
        returningPins.put(inout.getIntKey(), inout.getIntValue());
      }
    }
  }

  private boolean dependsOn(int net, int source) {
    BitSet reached = new BitSet();
    IntArrayList stack = IntArrayList.of(net);
    while (!stack.isEmpty()) {
      int next = stack.popInt();
      if (!Net.isConstant(next) && !reached.get(next)) {
        reached.set(next);
        Arrays.stream(pinsBefore(next)).map(network::netOf).forEach(stack::add);
      }
    }
    return reached.get(source);
  }

  /**
   * The pins that drive the wire which is a gate's output: a bus's inputs, or for the incoming side
   * of an inout port its outgoing side. Paths pass them with no delay.
   */
  public int[] wiredPins(int gate) {
    if (network.kind(gate) == Kind.BUS) {
      return IntStream.range(0, network.inputCount(gate))
          .map(input -> network.pin(gate, input))
          .toArray();
    }
    return network.kind(gate) == Kind.INPUT && returningPins.containsKey(network.output(gate, 0))
        ? new int[] {returningPins.get(network.output(gate, 0))}
        : IntArrays.EMPTY_ARRAY;
  }

  /** The pins of the inout ports whose own readers see what the design drives. */
  public IntCollection returningPins() {
    return returningPins.values();
  }

  /** For the net that reads each inout port, the port's pin that the design drives. */
  Int2IntMap inoutPins() {
    return inoutPins;
  }

  private boolean isMacro(int gate) {
    return network.isCell(gate)
        && !network.isLogic(gate)
        && network.outputCount(gate) > 1
        && !arcsOf(gate).passing.isEmpty();
  }

  /**
   * One output of a macro may lead to an input that only another output depends on. That is no
   * loop, so the macro is in the order once for each such output.
   */
  private void sortByOutputs() {
    loopPins = new BitSet();
    IntArrayList gates = new IntArrayList();
    BitSet reached = new BitSet();
    BitSet finished = new BitSet();
    IntArrayList stack = IntArrayList.toList(Arrays.stream(order).flatMap(this::outputsOf));
    while (!stack.isEmpty()) {
      int net = stack.popInt();
      if (net < 0) {
        finished.set(~net);
        if (gates.isEmpty() || gates.topInt() != network.driver(~net)) {
          gates.add(network.driver(~net));
        }
      } else if (!reached.get(net)) {
        reached.set(net);
        stack.add(~net);
        for (int pin : pinsBefore(net)) {
          int source = network.netOf(pin);
          if (reached.get(source) && !finished.get(source)) {
            loopPins.set(pin);
          } else if (!Net.isConstant(source)) {
            stack.add(source);
          }
        }
      }
    }
    order = gates.toIntArray();
  }

  private IntStream outputsOf(int gate) {
    return IntStream.range(
        network.output(gate, 0), network.output(gate, network.outputCount(gate)));
  }

  /** The pins from which paths go on to a net. */
  private int[] pinsBefore(int net) {
    int gate = network.driver(net);
    if (network.kind(gate) == Kind.INPUT) {
      return wiredPins(gate);
    }
    IntStream inputs = IntStream.range(0, network.inputCount(gate));
    if (isMacro(gate)) {
      List<TimingEdge> into =
          arcsOf(gate).timingEdges.stream()
              .filter(edge -> edge.toNet(network, gate) == net && !edge.launches())
              .toList();
      if (into.stream().noneMatch(edge -> edge.arc().from().isOutput())) {
        inputs = into.stream().mapToInt(edge -> edge.arc().from().index()).distinct();
      }
    }
    return inputs.map(input -> network.pin(gate, input)).filter(this::follows).toArray();
  }

  /** The gates, each after those from which the sign-off timer {@link #follows} paths to it. */
  public int[] order() {
    return order;
  }

  public List<TimingEdge> timingEdges(int gate, MinMax corner) {
    return network.isCell(gate) ? arcsOf(gate, corner).timingEdges : List.of();
  }

  public List<TimingArc> checks(int gate, MinMax corner) {
    return network.isCell(gate) ? arcsOf(gate, corner).checks : List.of();
  }

  /** Stops all paths at a pin, which may open a loop at a place of the user's choice. */
  void disable(int pin) {
    disabledPins.set(pin);
  }

  /** Lets paths pass the data pin of a latch that is always open. Returns whether that is news. */
  boolean holdOpen(int pin) {
    boolean known = openLatchPins.get(pin);
    openLatchPins.set(pin);
    return !known;
  }

  /**
   * Whether paths that reach a pin go on through its gate, in the order that {@link #sort} gives.
   */
  public boolean passes(int pin) {
    return !cutPins.get(pin) && leadsOn(pin);
  }

  /** The same in the sign-off timer's own {@link #order}. */
  public boolean follows(int pin) {
    return !loopPins.get(pin) && (leadsOn(pin) || isReturning(pin));
  }

  private boolean isReturning(int pin) {
    return network.kind(network.gateOf(pin)) == Kind.OUTPUT && returningPins.containsValue(pin);
  }

  private boolean leadsOn(int pin) {
    int gate = network.gateOf(pin);
    if (disabledPins.get(pin)) {
      return false;
    }
    if (!network.isCell(gate)) {
      return network.kind(gate) == Kind.BUS;
    }
    return network.isLogic(gate)
        || arcsOf(gate).passing.get(network.inputOf(pin))
        || openLatchPins.get(pin);
  }

  public boolean isCut(int pin) {
    return cutPins.get(pin);
  }

  /** Whether a pin is the clock of a flip-flop, latch, clock gate or memory. */
  public boolean isClockPin(int pin) {
    int gate = network.gateOf(pin);
    return network.isCell(gate)
        && !network.isLogic(gate)
        && arcsOf(gate).clocks.get(network.inputOf(pin));
  }

  /** Whether a pin has a setup time. */
  boolean isChecked(int pin) {
    int gate = network.gateOf(pin);
    return network.isCell(gate)
        && !network.isLogic(gate)
        && arcsOf(gate).checked.get(network.inputOf(pin));
  }

  /** Whether a gate is a latch that lends time, as that in a clock gate does not. */
  public boolean isLatch(int gate) {
    return network.isCell(gate)
        && network.cell(gate).isSequential()
        && network.cell(gate).storage().get(0).kind() == Storage.Kind.LATCH
        && !network.cell(gate).has(LibraryCell.Mark.CLOCK_GATE);
  }

  @SuppressWarnings("ReferenceEquality")
  private CellArcs arcsOf(int gate) {
    CellArcs known = gate < arcsByGate.length ? arcsByGate[gate] : null;
    return known != null && known.cell == network.cell(gate)
        ? known
        : arcsByCell.computeIfAbsent(network.cell(gate), cell -> CellArcs.of(cell, cell.arcs()));
  }

  private CellArcs arcsOf(int gate, MinMax corner) {
    return corner == MinMax.MAX
        ? arcsOf(gate)
        : fastArcsByCell.computeIfAbsent(
            network.cell(gate), cell -> CellArcs.of(cell, fastArcs(cell)));
  }

  /** The fast corner's arcs, between the cell's own pins. */
  private List<TimingArc> fastArcs(LibraryCell cell) {
    List<TimingArc> arcs = new ArrayList<>();
    for (TimingArc arc : library.inFastCorner(cell).arcs()) {
      Optional<Pin> from = samePin(cell, arc.from());
      Optional<Pin> to = samePin(cell, arc.to());
      if (from.isPresent() && to.isPresent()) {
        arcs.add(
            new TimingArc(
                from.get(),
                to.get(),
                arc.kind(),
                arc.sense(),
                arc.when(),
                arc.rise(),
                arc.fall(),
                arc.riseSlew(),
                arc.fallSlew()));
      }
    }
    return arcs;
  }

  /** The pin of a cell that has the name and direction of another cell's. */
  static Optional<Pin> samePin(LibraryCell cell, Pin other) {
    return other.isOutput() ? cell.output(other.name()) : cell.input(other.name());
  }
}
