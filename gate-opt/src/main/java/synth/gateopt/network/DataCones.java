package synth.gateopt.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.logic.truth.Truth6;
import synth.techmap.storage.StorageCell;
import synth.techmap.storage.StorageCells;
import synth.timing.GateNetwork;

/**
 * Lists the small groups of gates that feed one pin and nothing else, with their functions. A
 * signal counts once, whatever buffers and inverters it has passed.
 */
record DataCones(GateNetwork network, StorageCells storage) {
  static final int NONE = GateNetwork.NONE;
  private static final int MOST_GATES = 5;

  /**
   * Some gates and what they compute.
   *
   * @param leaves a net for each variable of {@code truth}
   */
  record Cone(double area, IntList leaves, long truth) {}

  /** A net as a copy, or the complement, of one that is no such copy. */
  record Source(int net, boolean inverted) {}

  List<Cone> before(int pin) {
    List<Cone> cones = new ArrayList<>();
    grow(pin, new IntArrayList(), new HashSet<>(), cones);
    return cones;
  }

  /** The gates are in rising order. */
  private void grow(int pin, IntArrayList gates, Set<IntList> seen, List<Cone> cones) {
    IntArrayList read = netsRead(pin, gates);
    IntArrayList sources = new IntArrayList();
    IntArrayList leaves = new IntArrayList();
    for (int index = 0; index < read.size(); index++) {
      int source = source(read.getInt(index)).net;
      if (!sources.contains(source)) {
        sources.add(source);
        leaves.add(read.getInt(index));
      }
    }
    if (sources.size() > Truth6.VARIABLES) {
      return;
    } else if (!gates.isEmpty()) {
      double area = 0;
      for (int index = 0; index < gates.size(); index++) {
        area += network.cell(gates.getInt(index)).area();
      }
      cones.add(new Cone(area, leaves, truth(network.netOf(pin), gates, sources, leaves)));
    }
    for (int index = 0; gates.size() < MOST_GATES && index < read.size(); index++) {
      int net = read.getInt(index);
      if (isReadOnlyBy(net, pin, gates) && isFree(net)) {
        IntArrayList more = new IntArrayList(gates);
        more.add(network.driver(net));
        more.sort(null);
        if (seen.add(more)) {
          grow(pin, more, seen, cones);
        }
      }
    }
  }

  /** The nets from outside that a pin and some gates read. */
  private IntArrayList netsRead(int pin, IntArrayList gates) {
    IntArrayList read = gates.isEmpty() ? IntArrayList.of(network.netOf(pin)) : new IntArrayList();
    for (int index = 0; index < gates.size(); index++) {
      for (int net : network.inputs(gates.getInt(index))) {
        if (!gates.contains(network.driver(net))) {
          read.add(net);
        }
      }
    }
    return read;
  }

  private boolean isReadOnlyBy(int net, int pin, IntArrayList gates) {
    int reader = network.firstReader(net);
    while (reader != NONE && (reader == pin || gates.contains(network.gateOf(reader)))) {
      reader = network.nextReader(reader);
    }
    return reader == NONE && network.fanout(net) <= MOST_GATES;
  }

  private long truth(int net, IntList gates, IntList sources, IntList leaves) {
    int gate = network.driver(net);
    if (gates.contains(gate)) {
      long[] inputs = new long[network.inputCount(gate)];
      for (int input = 0; input < inputs.length; input++) {
        inputs[input] = truth(network.input(gate, input), gates, sources, leaves);
      }
      return Truth6.compose(network.cell(gate).truthTable(0), inputs, inputs.length);
    }
    int variable = sources.indexOf(source(net).net);
    boolean inverted = source(net).inverted != source(leaves.getInt(variable)).inverted;
    return Truth6.variable(variable) ^ (inverted ? -1 : 0);
  }

  /** Whether a net comes from a gate that optimisation may take away. */
  private boolean isFree(int net) {
    int gate = network.driver(net);
    return gate != NONE
        && network.isLogic(gate)
        && network.cell(gate).hasTruthTable()
        && network.outputCount(gate) == 1
        && !network.isKept(net)
        && network.origin(gate).mayRestructure()
        && network.origin(gate).name().isEmpty();
  }

  /** The two outputs of a flip-flop are one source, unless set and reset can part them. */
  Source source(int net) {
    int gate = network.driver(net);
    if (isFree(net) && isRepeater(gate)) {
      Source before = source(network.input(gate, 0));
      return new Source(before.net, before.inverted != network.cell(gate).isInverter());
    }
    StorageCell cell =
        gate != NONE && network.outputCount(gate) > 1 && network.isCell(gate)
            ? storage.describe(network.cell(gate))
            : null;
    return cell != null && cell.hasBothPhases() && (cell.clear() == null || cell.preset() == null)
        ? new Source(network.output(gate, 0), network.outputOf(net) != 0)
        : new Source(net, false);
  }

  private boolean isRepeater(int gate) {
    return network.cell(gate).isInverter() || network.cell(gate).isBuffer();
  }

  /** A net nearby with the complement of another, or {@link #NONE}. */
  int complementOf(int net) {
    Source wanted = new Source(source(net).net, !source(net).inverted);
    int gate = network.driver(net);
    if (gate == NONE) {
      return NONE;
    }
    IntStream siblings =
        IntStream.range(0, network.outputCount(gate)).map(output -> network.output(gate, output));
    IntStream readers =
        IntStream.iterate(network.firstReader(net), pin -> pin != NONE, network::nextReader)
            .map(network::gateOf)
            .filter(reader -> network.outputCount(reader) == 1)
            .map(reader -> network.output(reader, 0));
    return Stream.of(Arrays.stream(network.inputs(gate)), siblings, readers)
        .flatMapToInt(nets -> nets)
        .filter(other -> source(other).equals(wanted))
        .findFirst()
        .orElse(NONE);
  }
}
