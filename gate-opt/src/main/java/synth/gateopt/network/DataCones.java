package synth.gateopt.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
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
    grow(pin, Set.of(), new HashSet<>(), cones);
    return cones;
  }

  private void grow(int pin, Set<Integer> gates, Set<Set<Integer>> seen, List<Cone> cones) {
    IntList read = IntArrayList.of(network.netOf(pin));
    gates.forEach(gate -> read.addElements(read.size(), network.inputs(gate)));
    read.removeIf(net -> gates.contains(network.driver(net)));
    IntList sources = IntArrayList.toList(read.intStream().map(net -> source(net).net).distinct());
    if (sources.size() > Truth6.VARIABLES) {
      return;
    } else if (!gates.isEmpty()) {
      IntList leaves = IntArrayList.toList(sources.intStream().map(root -> firstFrom(root, read)));
      double area = gates.stream().mapToDouble(gate -> network.cell(gate).area()).sum();
      cones.add(new Cone(area, leaves, truth(network.netOf(pin), gates, sources, leaves)));
    }
    for (int net : gates.size() < MOST_GATES ? read.toIntArray() : new int[0]) {
      if (isFree(net)
          && network.fanout(net) <= MOST_GATES
          && Arrays.stream(network.readers(net))
              .allMatch(reader -> reader == pin || gates.contains(network.gateOf(reader)))) {
        Set<Integer> more = new TreeSet<>(gates);
        more.add(network.driver(net));
        if (seen.add(more)) {
          grow(pin, more, seen, cones);
        }
      }
    }
  }

  private int firstFrom(int root, IntList nets) {
    return nets.intStream().filter(net -> source(net).net == root).findFirst().orElseThrow();
  }

  private long truth(int net, Set<Integer> gates, IntList sources, IntList leaves) {
    int gate = network.driver(net);
    if (gates.contains(gate)) {
      long[] inputs =
          Arrays.stream(network.inputs(gate))
              .mapToLong(input -> truth(input, gates, sources, leaves))
              .toArray();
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
        gate != NONE && network.isCell(gate) ? storage.describe(network.cell(gate)) : null;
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
