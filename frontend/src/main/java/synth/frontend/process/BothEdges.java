package synth.frontend.process;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.base.Location;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.Signal;
import synth.ir.Behaviour;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.Value;

/**
 * A process that runs at both edges of its clock. Each bit gets a flip-flop for each edge and is
 * their XOR, so each flip-flop stores the next value XOR the other. No clock enters the data path.
 *
 * @param controls the other edges, which are asynchronous controls
 */
record BothEdges(ModuleBuilder module, int clock, Value controls, Location location) {
  static Optional<BothEdges> of(ModuleBuilder module, Value edges, Location location) {
    Circuit circuit = module.circuit();
    for (int edge : edges.toArray()) {
      int clock = circuit.invertedSource(edge);
      if (edges.any(other -> other == clock)) {
        Value controls =
            Value.of(
                IntStream.of(edges.toArray())
                    .filter(other -> other != edge && other != clock)
                    .toArray());
        return Optional.of(new BothEdges(module, clock, controls, location));
      }
    }
    return Optional.empty();
  }

  void assign(List<WordWrite> writes, Behaviour.Trigger trigger) {
    Circuit circuit = module.circuit();
    int[] tokens =
        IntStream.of(clock, circuit.not(clock))
            .map(
                edge ->
                    circuit
                        .netlist()
                        .add(
                            new Behaviour.Trigger(
                                controls.append(Value.of(edge)), trigger.tests(), trigger.intent()),
                            Origin.at(location))
                        .get(0))
            .toArray();
    int forced = circuit.any(controls);
    Map<Signal, List<Signal>> halves = new HashMap<>();
    for (WordWrite write : writes) {
      List<Signal> pair = halves.computeIfAbsent(write.signal(), this::declareHalves);
      Value bits = Value.of(IntStream.range(0, write.width()).filter(write::isWritten).toArray());
      if (bits.width() == 0) {
        continue;
      }
      Value positions = bits.map(bit -> write.offset() + bit);
      Value next = bits.map(write.next()::get);
      Value when = bits.map(write.when()::get);
      Value rise = positions.map(pair.get(0).nets()::get);
      Value fall = positions.map(pair.get(1).nets()::get);
      module.assign(
          pair.get(0),
          positions.toArray(),
          tokens[0],
          circuit.mux(forced, next, circuit.xor(next, fall)),
          when,
          location);
      module.assign(
          pair.get(1),
          positions.toArray(),
          tokens[1],
          circuit.mux(forced, Value.filled(Net.ZERO, bits.width()), circuit.xor(next, rise)),
          when,
          location);
      module.drive(positions.map(write.signal().nets()::get), circuit.xor(rise, fall), location);
    }
  }

  private List<Signal> declareHalves(Signal signal) {
    Signal rise =
        module.declare(
            signal.name() + "_rise",
            signal.shape(),
            Structure.Bus.Resolution.VARIABLE,
            signal.location());
    Signal fall =
        module.declare(
            signal.name() + "_fall",
            signal.shape(),
            Structure.Bus.Resolution.VARIABLE,
            signal.location());
    Value initial = signal.initial(0, signal.width());
    rise.setInitial(0, initial);
    fall.setInitial(0, initial.map(net -> Net.isKnown(net) ? Net.ZERO : Net.X));
    return List.of(rise, fall);
  }
}
