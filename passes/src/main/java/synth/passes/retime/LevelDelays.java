package synth.passes.retime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.ir.Cell;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.hint.SequentialCircuit;
import synth.ir.annotation.hint.SequentialCircuit.Controls;
import synth.ir.annotation.hint.SequentialCircuit.FlipFlop;
import synth.logic.aig.Aig;
import synth.passes.retime.RegisterChains.Chain;
import synth.passes.retime.RetimingGraph.Edge;

/** Estimates the delays of a circuit from its levels of gates and their fanouts. */
final class LevelDelays {
  /** The delay of one gate; the other times are in the same unit. */
  private static final int LEVEL = 4;

  private static final int CLOCK_TO_OUTPUT = 9 * LEVEL;
  private static final int SETUP = 3 * LEVEL;
  private static final int MULTIPLEXER = 2 * LEVEL;
  private static final int UNTIMED = -1_000_000;

  private final MovableLogic logic;
  private final SequentialCircuit circuit;
  private final RegisterChains chains;
  private final List<Edge> edges = new ArrayList<>();
  private final int[] delays;
  private final Map<String, Double> margins;
  private final double fanoutWeight;

  /** The length of the longest path, of which the margins are shares. */
  private final int scale;

  private LevelDelays(
      MovableLogic logic,
      RegisterChains chains,
      Map<String, Double> margins,
      double fanoutWeight,
      int scale) {
    this.fanoutWeight = fanoutWeight;
    this.logic = logic;
    this.chains = chains;
    this.margins = margins;
    this.scale = scale;
    circuit = logic.circuit();
    delays = new int[chains.vertexCount()];
    Arrays.fill(delays, circuit.firstGate(), chains.firstOutput(), LEVEL);
    timeShell();
    timeControls();
    addEdges();
  }

  /** See {@link RetimingBoundary#margins} and {@link Retiming.Options#fanoutWeight}. */
  static LevelDelays of(
      MovableLogic logic, RegisterChains chains, Map<String, Double> margins, double fanoutWeight) {
    int[] none = new int[chains.vertexCount()];
    int scale =
        new LevelDelays(logic, chains, Map.of(), fanoutWeight, 0).graph(none, none).period(none);
    return new LevelDelays(logic, chains, margins, fanoutWeight, scale);
  }

  RetimingGraph graph(int[] leastLags, int[] mostLags) {
    return new RetimingGraph(edges, delays, leastLags, mostLags);
  }

  private int margin(String name) {
    return (int) Math.max(UNTIMED, scale * margins.getOrDefault(name, 0.0));
  }

  private void timeShell() {
    Netlist shell = logic.shell();
    int[] times = new int[shell.netCount()];
    for (int id = 0; id < shell.cellCount(); id++) {
      Cell cell = shell.cell(id);
      if (cell instanceof Structure.Storage || cell instanceof Structure.Instance) {
        Arrays.stream(shell.outputs(id).toArray()).forEach(net -> times[net] = CLOCK_TO_OUTPUT);
      }
      if (cell instanceof Structure.Storage storage) {
        Arrays.stream(storage.inputs().toArray()).forEach(net -> times[net] = UNTIMED);
        times[storage.data()] = SETUP + margin(shell.origin(id).id().name());
      }
    }
    for (Port port : shell.ports()) {
      for (Value nets : List.of(port.incoming(), port.outgoing())) {
        IntStream.range(0, nets.width())
            .forEach(bit -> times[nets.get(bit)] = margin(port.bitName(bit)));
      }
    }
    for (int input = 0; input < circuit.inputCount(); input++) {
      delays[1 + input] = times[logic.inputs().get(input)];
    }
    for (int output = 0; output < circuit.outputs().size(); output++) {
      delays[chains.firstOutput() + output] =
          output < logic.outputs().width() ? times[logic.outputs().get(output)] : UNTIMED;
    }
  }

  /**
   * An enable or a synchronous reset goes on through its buffers and the gates before each
   * register.
   */
  private void timeControls() {
    int[] readers = new int[circuit.outputs().size()];
    for (FlipFlop flipFlop : circuit.flipFlops()) {
      for (int control :
          List.of(flipFlop.controls().enable(), flipFlop.controls().synchronousReset())) {
        int vertex = chains.firstOutput() + control;
        delays[vertex] = Math.max(delays[vertex], load(++readers[control]) + capture(flipFlop));
      }
    }
  }

  private void addEdges() {
    int[] readers = new int[chains.firstOutput()];
    List<Integer> pins =
        Stream.concat(circuit.fanins().stream(), circuit.outputs().stream()).toList();
    pins.forEach(literal -> readers[Aig.node(literal)]++);
    for (int pin = 0; pin < pins.size(); pin++) {
      Chain chain = chains.chains.get(pin);
      int wire = chain.source() == 0 ? UNTIMED : load(readers[Aig.node(pins.get(pin))]);
      int model = chains.modelAt(chain, 1);
      if (model == RegisterChains.NONE) {
        model = chains.modelAt(chain, 0);
      }
      int capture = model == RegisterChains.NONE ? SETUP : capture(circuit.flipFlop(model));
      edges.add(
          new Edge(
              chain.source(), chain.sink(), chain.length(), wire, CLOCK_TO_OUTPUT + wire, capture));
    }
  }

  private int capture(FlipFlop flipFlop) {
    Controls controls = flipFlop.controls();
    return SETUP
        + (circuit.outputs().get(controls.enable()) == Aig.TRUE ? 0 : MULTIPLEXER)
        + (circuit.isUsed(controls.synchronousReset()) ? LEVEL : 0)
        + margin(flipFlop.origin().id().name());
  }

  private int load(int readers) {
    return (int) Math.round(LEVEL * fanoutWeight * StrictMath.log(readers) / StrictMath.log(2));
  }
}
