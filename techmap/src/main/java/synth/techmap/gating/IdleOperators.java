package synth.techmap.gating;

import java.util.Optional;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Structure;
import synth.ir.Value;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.logic.aig.Aig;
import synth.passes.infer.analysis.PlainLowering;
import synth.passes.word.share.OperandIsolation;
import synth.techmap.netlist.ClockGate;
import synth.timing.activity.SimulationModel;
import synth.timing.activity.Waveforms;
import synth.timing.power.PowerPrice;

/**
 * Runs {@link OperandIsolation} on a module's simulated activity.
 *
 * @param gate the cell that gates its clocks, if they are gated
 * @param latestLevel the most levels of two-input gates in a cycle
 */
public record IdleOperators(
    Library library, PowerPrice price, Optional<ClockGate> gate, double latestLevel) {
  /** The area of an AND, in inverters. */
  private static final double AND = 1.5;

  /** The share of a cycle by which a condition may come after the operands. */
  private static final double LATEST_CONDITION = 0.25;

  /** The estimate of a saving is rough, so it must be this many times the cost. */
  private static final double MARGIN = 1.5;

  public Netlist isolate(Netlist words) {
    return OperandIsolation.run(words, id -> loadCondition(words, id), this::estimate);
  }

  static SimulationModel modelOf(Netlist unmapped, Library library) {
    return new SimulationModel(
        unmapped,
        library,
        (aig, operator, literals) -> PlainLowering.lower(aig, operator, literals, () -> Aig.FALSE));
  }

  /** The enable of a register's clock gate, if we made one. */
  private int loadCondition(Netlist words, int id) {
    if (gate.isPresent()
        && words.cell(id) instanceof Structure.Register register
        && words.driver(register.clock()) instanceof Structure.Instance driver
        && driver.module().equals(gate.get().cell().name())
        && words.origin(words.driverId(register.clock())).id().kind() == ObjectId.Kind.LOGIC) {
      return CellBehaviour.inputsOf(driver, gate.get().cell())[gate.get().enable().index()];
    }
    return Net.ONE;
  }

  private OperandIsolation.GainEstimate estimate(Netlist words) {
    SimulationModel model = modelOf(words, library);
    Waveforms waveforms = price.simulate(model);
    int[] windows = IntStream.range(0, waveforms.windowCount()).toArray();
    double cycles = IntStream.of(windows).mapToDouble(waveforms::cycles).sum();
    int[] levels = model.levelsOfNets();
    return (nets, active, togglesAfter) -> {
      int arrival = IntStream.of(nets.toArray()).map(net -> levels[net]).max().orElse(0);
      if (levels[active] - arrival > LATEST_CONDITION * latestLevel) {
        return -1;
      }
      long[][] waves = waveforms.of(nets.append(Value.of(active)).toArray(), windows);
      double before = 0;
      double after = 0;
      double control = 0;
      for (int window : windows) {
        long open = waves[nets.width()][window];
        for (int bit = 0; bit < nets.width(); bit++) {
          before += waveforms.toggles(waves[bit][window], window);
          after += waveforms.toggles(waves[bit][window] & open, window);
          control += waveforms.toggles(open, window);
        }
      }
      double toggle = price.inverterToggle() / cycles;
      double cost =
          nets.width() * AND * price.inverterArea() + toggle * (after + (before + control) / 2);
      return toggle * togglesAfter * (before - after) - MARGIN * cost;
    };
  }
}
