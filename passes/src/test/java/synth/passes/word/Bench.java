package synth.passes.word;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import synth.base.Location;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Structure;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;
import synth.passes.CostModel;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.passes.datapath.Style;
import synth.passes.datapath.select.ConstantTables;
import synth.passes.lower.LogicModule;
import synth.passes.lower.Lowering;
import synth.passes.word.extract.CombinedShifts;
import synth.passes.word.extract.ComparedSums;
import synth.passes.word.extract.ConditionalSums;
import synth.passes.word.extract.OffsetSelects;
import synth.passes.word.extract.PriorityEncoders;
import synth.passes.word.extract.TruncatedSums;
import synth.passes.word.mux.CaseTables;
import synth.passes.word.share.AbsoluteDifferences;

/**
 * Builds a small netlist, and compares what passes make of it with the IR's constant evaluation.
 * Registers count as inputs, and their next values as outputs.
 */
public final class Bench {
  private static final int EXHAUSTIVE_BITS = 10;
  private static final int RANDOM_PATTERNS = 128;

  public final Circuit circuit = new Circuit(new Netlist(Netlist.Header.module("bench")));

  public static PassContext context() {
    return PassContext.of(Objective.of(Goal.BALANCED));
  }

  /** A netlist after every word-level pass. */
  public static Netlist optimize(Netlist netlist, Style style) {
    Netlist extracted =
        CombinedShifts.run(
            ConditionalSums.run(
                ComparedSums.asDifferences(
                    PriorityEncoders.run(AbsoluteDifferences.run(netlist, style)))));
    Netlist clean = new WordCleanup().run(extracted, context());
    Netlist tabled = WordCleanup.after(CaseTables::run).run(Enables.fold(clean), context());
    Netlist shared = new ResourceSharing(style).run(tabled, context());
    Netlist compared =
        WordCleanup.after(each -> ComparedSums.withoutCarries(each, style)).run(shared, context());
    Netlist widened = WordCleanup.after(TruncatedSums::run).run(compared, context());
    Netlist selected = WordCleanup.after(OffsetSelects::run).run(widened, context());
    return new MuxRestructuring(style).run(selected, context());
  }

  public Value input(int width) {
    return port(Port.Direction.INPUT, width).incoming();
  }

  public int bit() {
    return input(1).get(0);
  }

  public Bench output(Value value) {
    port(Port.Direction.OUTPUT, value.width());
    circuit.netlist().drivePort(circuit.netlist().ports().size() - 1, value);
    return this;
  }

  public Bench output(int net) {
    return output(Value.of(net));
  }

  private Port port(Port.Direction direction, int width) {
    String name = "p" + circuit.netlist().ports().size();
    return circuit
        .netlist()
        .addPort(name, direction, new Range(width - 1, 0), false, Location.NONE);
  }

  /** Drives {@code state}, which is a wire, from registers without reset. */
  public void store(String name, Value state, int clock, int enable, Value data) {
    for (int bit = 0; bit < state.width(); bit++) {
      Cell register =
          new Structure.Register(clock, enable, data.get(bit), Net.ZERO, Net.ZERO, Net.X);
      Origin origin = Origin.named(name + "[" + bit + "]", Location.NONE);
      circuit.netlist().replace(state.get(bit), circuit.netlist().add(register, origin).get(0));
    }
  }

  public Netlist netlist() {
    return circuit.netlist().compact();
  }

  /** The lowered logic, once it is checked. */
  public Aig lowered(Style style) {
    return lowered(netlist(), style);
  }

  /** The optimised netlist, once it and its lowering are checked. */
  public Netlist optimized(Style style) {
    Netlist result = optimize(netlist(), style);
    lowered(result, style);
    return result;
  }

  public static long count(Netlist netlist, Predicate<Cell> test) {
    return IntStream.range(0, netlist.cellCount()).mapToObj(netlist::cell).filter(test).count();
  }

  /** Lowers a netlist that should behave as this one does, and checks that it does. */
  public Aig lowered(Netlist candidate, Style style) {
    LogicModule module =
        Lowering.lower(
            candidate,
            new Lowering.Options(style, ConstantTables.Search.NARROW, CostModel.nodeCount()),
            context());
    Netlist reference = netlist();
    List<String> names = new ArrayList<>(sources(reference).keySet());
    boolean exhaustive = names.size() <= EXHAUSTIVE_BITS;
    int patterns = exhaustive ? 1 << names.size() : RANDOM_PATTERNS;
    SplittableRandom random = new SplittableRandom(1);
    for (int pattern = 0; pattern < patterns; pattern++) {
      Map<String, Integer> stimulus = new HashMap<>();
      // Mostly-ones and mostly-zeros patterns make long carries and rare matches.
      double density = pattern % 2 == 0 ? 0.5 : random.nextDouble();
      for (int bit = 0; bit < names.size(); bit++) {
        stimulus.put(
            names.get(bit),
            exhaustive ? pattern >> bit & 1 : Net.of(random.nextDouble() < density));
      }
      Map<String, Integer> actual = sinks(module.shell(), simulate(module, stimulus));
      sinks(reference, evaluate(reference, stimulus))
          .forEach(
              (name, expected) -> {
                if (Net.isKnown(expected)) {
                  assertEquals(
                      expected, actual.get(name), () -> name + " in " + style + " for " + stimulus);
                }
              });
    }
    return module.aig();
  }

  private static Map<String, Integer> sources(Netlist netlist) {
    Map<String, Integer> nets = new LinkedHashMap<>();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id).endsPaths()) {
        for (int bit = 0; bit < netlist.cell(id).width(); bit++) {
          nets.put(netlist.origin(id).name() + "." + bit, netlist.firstNet(id) + bit);
        }
      }
    }
    return nets;
  }

  private static Map<String, Integer> sinks(Netlist netlist, int[] values) {
    Map<String, Integer> seen = new HashMap<>();
    for (Port port : netlist.ports()) {
      for (int bit = 0; bit < port.outgoing().width(); bit++) {
        seen.put(port.bitName(bit), values[port.outgoing().get(bit)]);
      }
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Register register) {
        int next = values[register.enable()] == Net.ONE ? register.data() : netlist.firstNet(id);
        seen.put(netlist.origin(id).name(), values[next]);
      }
    }
    return seen;
  }

  private static int[] stimulated(Netlist netlist, Map<String, Integer> stimulus) {
    int[] values = new int[netlist.netCount()];
    Arrays.setAll(values, net -> Net.isConstant(net) ? net : Net.X);
    sources(netlist).forEach((name, net) -> values[net] = stimulus.get(name));
    return values;
  }

  private static int[] evaluate(Netlist netlist, Map<String, Integer> stimulus) {
    int[] values = stimulated(netlist, stimulus);
    Circuit evaluator = new Circuit(new Netlist(netlist.header()));
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Operator operator) {
        Value result = evaluator.add(operator.map(net -> values[net]));
        for (int bit = 0; bit < result.width(); bit++) {
          values[netlist.firstNet(id) + bit] =
              Net.isKnown(result.get(bit)) ? result.get(bit) : Net.X;
        }
      }
    }
    return values;
  }

  private static int[] simulate(LogicModule module, Map<String, Integer> stimulus) {
    int[] values = stimulated(module.shell(), stimulus);
    Simulation simulation = new Simulation(module.aig());
    for (int index = 0; index < module.inputs().width(); index++) {
      simulation.setInput(index, values[module.inputs().get(index)]);
    }
    simulation.run();
    for (int index = 0; index < module.outputs().width(); index++) {
      values[module.outputs().get(index)] = (int) simulation.value(module.aig().output(index)) & 1;
    }
    return values;
  }
}
