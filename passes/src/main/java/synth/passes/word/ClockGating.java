package synth.passes.word;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.passes.Pass;
import synth.passes.word.analysis.MuxBit;

/**
 * Gives the registers that share a clock and an enable one gated clock, in place of a multiplexer
 * each. A synchronous reset is part of a register's enable, so it opens the gate too.
 */
public final class ClockGating {
  /** How many multiplexers are searched for a register's own output. */
  private static final int FEEDBACK_SEARCH = 32;

  /**
   * Builds a gate that passes the pulses of a clock for which the enable was 1 before they rose.
   */
  @FunctionalInterface
  public interface Gate {
    /** The gated clock; the gate takes the circuit's origin. */
    int build(Circuit circuit, int clock, int enable);
  }

  private record Domain(int clock, int enable) {}

  /** A register takes {@code data} if {@code changes} is 1, and otherwise keeps its value. */
  private record Update(int changes, int data) {}

  private final Netlist netlist;
  private final Circuit circuit;
  private int searchLeft;

  private ClockGating(Netlist source) {
    netlist = source.copy();
    circuit = new Circuit(netlist);
  }

  /** The pass that gates the clocks of an inferred netlist with such gates. */
  public static Pass<Netlist> with(Gate gate, ClockGatingStyle style) {
    return (source, context) ->
        new ClockGating(new WordCleanup().run(source, context)).gateAll(gate, style);
  }

  private Netlist gateAll(Gate gate, ClockGatingStyle style) {
    Map<Domain, Map<Integer, Integer>> dataByDomain = new LinkedHashMap<>();
    for (int id = 0, count = netlist.cellCount(); id < count; id++) {
      if (netlist.cell(id) instanceof Register register && netlist.origin(id).mayRestructure()) {
        searchLeft = FEEDBACK_SEARCH;
        Update update = withoutFeedback(register.data(), netlist.firstNet(id));
        int enable = circuit.and(register.enable(), update.changes);
        if (!Net.isConstant(enable) && !Net.isConstant(register.clock())) {
          dataByDomain
              .computeIfAbsent(
                  new Domain(register.clock(), enable), domain -> new LinkedHashMap<>())
              .put(id, update.data);
        }
      }
    }
    dataByDomain.forEach(
        (domain, data) -> {
          List<Map.Entry<Integer, Integer>> all = List.copyOf(data.entrySet());
          int gates = all.size() < style.minBits() ? 0 : (all.size() - 1) / style.maxFanout() + 1;
          for (int part = 0; part < gates; part++) {
            int first = (int) ((long) all.size() * part / gates);
            gate(domain, all.subList(first, (int) (all.size() * (part + 1L) / gates)), gate);
          }
        });
    return netlist.compact();
  }

  private void gate(Domain domain, List<Map.Entry<Integer, Integer>> dataByRegister, Gate gate) {
    Origin first = netlist.origin(dataByRegister.get(0).getKey());
    circuit.setOrigin(first.withSuffix("_clock_gate"));
    int gated = gate.build(circuit, domain.clock, domain.enable);
    for (Map.Entry<Integer, Integer> entry : dataByRegister) {
      Register old = (Register) netlist.cell(entry.getKey());
      netlist.set(
          entry.getKey(),
          new Register(gated, Net.ONE, entry.getValue(), old.clear(), old.preset(), old.initial()));
    }
  }

  /** Finds the enable that is written as {@code q <= enable ? d : q}. */
  private Update withoutFeedback(int net, int own) {
    if (net == own) {
      return new Update(Net.ZERO, Net.X);
    } else if (!MuxBit.isMultiplexer(netlist.driver(net)) || searchLeft-- <= 0) {
      return new Update(Net.ONE, net);
    }
    MuxBit mux = MuxBit.of(netlist, net);
    List<Update> updates =
        Arrays.stream(mux.data().toArray()).mapToObj(input -> withoutFeedback(input, own)).toList();
    if (updates.stream().allMatch(update -> update.changes == Net.ONE)) {
      return new Update(Net.ONE, net);
    }
    return new Update(
        choose(mux, updates.stream().map(update -> Value.of(update.changes)).toList()),
        choose(mux, updates.stream().map(update -> Value.of(update.data)).toList()));
  }

  private int choose(MuxBit mux, List<Value> inputs) {
    return circuit.add(MuxBit.multiplexer(mux.selects(), inputs)).get(0);
  }
}
