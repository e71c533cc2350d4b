package synth.gateopt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.base.Location;
import synth.ir.InstancePath;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Value;
import synth.ir.annotation.RegisterFate;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.timing.GateNetwork;

/** Random networks of the generic library's gates, and their responses to random patterns. */
public final class RandomNetworks {
  private static final int CLOCK_PIN = 0;

  private RandomNetworks() {}

  /**
   * Has the inputs {@code clk}, {@code hot} and some more; {@code hot} feeds about a fifth of all
   * pins.
   */
  public static GateNetwork generate(Library library, int gateCount, long seed) {
    Random random = new Random(seed);
    Netlist netlist = new Netlist(Netlist.Header.module("top"));
    int clock = input(netlist, "clk");
    int hot = input(netlist, "hot");
    List<Integer> nets = new ArrayList<>();
    for (int index = 0; index < 8; index++) {
      nets.add(input(netlist, "in" + index));
    }
    List<Integer> unread = new ArrayList<>();
    List<LibraryCell> cells =
        library.usableCells().stream()
            .filter(cell -> cell.isCombinational() && cell.name().endsWith("_X1"))
            .toList();
    for (int index = 0; index < gateCount; index++) {
      boolean stores = index % 12 == 11;
      LibraryCell cell =
          stores ? library.cell("DFF_X1").orElseThrow() : cells.get(random.nextInt(cells.size()));
      Value inputs =
          Value.generate(
              cell.inputs().size(),
              pin ->
                  stores && pin == CLOCK_PIN
                      ? clock
                      : random.nextInt(5) == 0
                          ? hot
                          : nets.get(nets.size() - 1 - random.nextInt(Math.min(nets.size(), 24))));
      unread.removeIf(net -> inputs.any(read -> read == net));
      Origin origin =
          stores
              ? Origin.of(ObjectId.register(InstancePath.TOP, "r" + index), Location.NONE)
                  .asRegisterCell()
              : Origin.NONE;
      for (int net : netlist.add(CellBehaviour.instance(cell, inputs), origin).toArray()) {
        nets.add(net);
        unread.add(net);
      }
    }
    for (int net : unread) {
      netlist.addPort("out" + net, Port.Direction.OUTPUT, null, false, Location.NONE);
      netlist.drivePort(netlist.ports().size() - 1, Value.of(net));
    }
    return GateNetwork.of(netlist.compact(), library);
  }

  private static int input(Netlist netlist, String name) {
    return netlist
        .addPort(name, Port.Direction.INPUT, null, false, Location.NONE)
        .incoming()
        .get(0);
  }

  /**
   * What each output and register pin sees, with inputs and registers set at random by their names.
   * A register that is recorded as inverted has its data and output inverted back.
   */
  public static Map<String, Long> responses(GateNetwork network) {
    Map<String, Long> responses = new TreeMap<>();
    int[] order = network.topologicalOrder();
    Set<ObjectId> inverted =
        network.annotations(RegisterFate.class).stream()
            .map(RegisterFate::register)
            .collect(Collectors.toSet());
    IntToLongFunction inversion = gate -> inverted.contains(network.origin(gate).id()) ? -1 : 0;
    for (int round = 0; round < 8; round++) {
      long[] values = new long[network.netCount()];
      values[Net.ONE] = -1;
      for (int gate : order) {
        for (int output = 0; output < network.outputCount(gate); output++) {
          values[network.output(gate, output)] =
              network.isLogic(gate)
                  ? network
                      .cell(gate)
                      .function(output)
                      .evaluate(
                          pin ->
                              values[
                                  network.input(
                                      gate, network.cell(gate).inputNames().indexOf(pin))])
                  : new SplittableRandom(network.origin(gate).name().hashCode() * 8L + round)
                          .nextLong()
                      ^ inversion.applyAsLong(gate);
        }
      }
      for (int gate : order) {
        for (int input = 0; !network.isLogic(gate) && input < network.inputCount(gate); input++) {
          responses.put(
              network.origin(gate).name() + "/" + input + "@" + round,
              values[network.input(gate, input)]
                  ^ (input == CLOCK_PIN ? 0 : inversion.applyAsLong(gate)));
        }
      }
    }
    return responses;
  }

  /** Each gate's cell and the nets that it reads. */
  public static List<String> describe(GateNetwork network) {
    return IntStream.range(0, network.gateCount())
        .filter(network::isCell)
        .mapToObj(gate -> gate + network.cell(gate).name() + Arrays.toString(network.inputs(gate)))
        .toList();
  }
}
