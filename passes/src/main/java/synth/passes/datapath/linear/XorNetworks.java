package synth.passes.datapath.linear;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.delay.DepthReduction.Price;
import synth.passes.datapath.Style;
import synth.passes.datapath.TimedAig;

/**
 * Rebuilds the networks of exclusive ors in an AIG from their matrices.
 *
 * <p>Each network has three forms: as written, factored between the gates that it already shares,
 * and factored from its inputs up. Required times come from the graph in which all are flat trees,
 * and the price of area and depth chooses.
 */
public final class XorNetworks {
  /** Local rewriting finds the best form of a smaller network. */
  private static final int LEAST_GATES = 8;

  private static final int XOR_ANDS = 3;
  private static final int XOR_LEVELS = 2;

  /** A mapped exclusive or takes so many times as long as its levels of ANDs suggest. */
  private static final double XOR_SLOWNESS = 1.5;

  /**
   * A copy of a graph.
   *
   * @param images the literal in the copy of each node of the source
   * @param outputs the nodes at which the rebuilt networks end
   */
  public record Result(TimedAig gates, int[] images, BitSet outputs) {
    /** The nodes of the copy that stand for some of the source. */
    public BitSet imagesOf(BitSet nodes) {
      BitSet copies = new BitSet();
      nodes.stream().map(node -> Aig.node(images[node])).forEach(copies::set);
      return copies;
    }
  }

  /** A way to build a matrix; {@code builder} gives the literal of each row in some graph. */
  private record Plan(XorMatrix matrix, Builder builder) {}

  private interface Builder {
    IntUnaryOperator rows(TimedAig target, IntUnaryOperator inputs);
  }

  private final TimedAig source;
  private final XorGates gates;
  private final Price price;
  private final int area;

  private XorNetworks(TimedAig source, XorGates gates, Price price) {
    this.source = source;
    this.gates = gates;
    this.price = price.scaled(XOR_SLOWNESS);
    area = liveAnds(source);
  }

  /** A cheaper graph, if there is one. Networks avoid the nodes in {@code fixed}. */
  public static Optional<Result> rebuild(TimedAig source, BitSet fixed, Style style, Price price) {
    XorGates gates = new XorGates(source.aig(), fixed);
    List<IntList> networks =
        gates.networks().stream().filter(network -> network.size() >= LEAST_GATES).toList();
    return networks.isEmpty()
        ? Optional.empty()
        : new XorNetworks(source, gates, price).rebuild(networks, style);
  }

  private Optional<Result> rebuild(List<IntList> networks, Style style) {
    List<List<XorMatrix>> matrices = networks.stream().map(this::matrices).toList();
    Result fastest =
        copy(matrices.stream().flatMap(forms -> forms.stream().limit(1)).map(this::flat).toList());
    int[] required = fastest.gates.requiredTimes();
    IntUnaryOperator requiredTime =
        literal -> required[Aig.node(Aigs.image(fastest.images, literal))];
    List<Plan> plans = new ArrayList<>();
    for (int index = 0; index < networks.size(); index++) {
      cheapest(networks.get(index), matrices.get(index), requiredTime, style, depth(fastest.gates))
          .ifPresent(plans::add);
    }
    return Optional.of(plans)
        .filter(chosen -> !chosen.isEmpty())
        .map(this::copy)
        .filter(
            result ->
                price.of(liveAnds(result.gates), depth(result.gates))
                    < price.of(area, depth(source)));
  }

  /** The flatter comes first. */
  private List<XorMatrix> matrices(IntList network) {
    List<XorMatrix> matrices = new ArrayList<>();
    XorMatrix.of(gates, network, node -> false).ifPresent(matrices::add);
    XorMatrix.of(gates, network, node -> gates.isShared(node) || gates.isOutput(node))
        .filter(matrix -> !matrices.contains(matrix))
        .ifPresent(matrices::add);
    return matrices;
  }

  private Plan flat(XorMatrix matrix) {
    return new Plan(
        matrix,
        (target, inputs) ->
            row -> target.parity(matrix.rows().get(row).stream().map(inputs).toArray()));
  }

  /** The plan that beats the network as written, when the graph can be {@code depth} deep. */
  private Optional<Plan> cheapest(
      IntList network,
      List<XorMatrix> matrices,
      IntUnaryOperator requiredTime,
      Style style,
      int depth) {
    Optional<Plan> best = Optional.empty();
    int[] outputs = network.intStream().filter(gates::isOutput).map(Aig::literal).toArray();
    int negativeSlack =
        IntStream.of(outputs)
            .map(output -> source.time(output) - requiredTime.applyAsInt(output))
            .reduce(0, Math::max);
    double least = price.of(area, depth + negativeSlack);
    for (XorMatrix matrix : matrices) {
      for (Style each : style == Style.BALANCED ? List.of(style, Style.FAST) : List.of(style)) {
        XorProgram program =
            new XorProgram(
                matrix.rows(),
                matrix.inputs().intStream().map(node -> level(Aig.literal(node))).toArray(),
                matrix
                    .outputs()
                    .intStream()
                    .map(output -> each.relax(requiredTime.applyAsInt(output)) / XOR_LEVELS)
                    .toArray());
        negativeSlack = 0;
        for (int row = 0; row < matrix.rows().size(); row++) {
          int needed = requiredTime.applyAsInt(matrix.outputs().getInt(row));
          negativeSlack = Math.max(negativeSlack, XOR_LEVELS * program.level(row) - needed);
        }
        int saved = XOR_ANDS * (network.size() - program.gateCount());
        double cost = price.of(area - saved, depth + negativeSlack);
        if (cost < least) {
          least = cost;
          best = Optional.of(new Plan(matrix, program::builder));
        }
      }
    }
    return best;
  }

  private int level(int literal) {
    return source.time(literal) / XOR_LEVELS;
  }

  private static int liveAnds(TimedAig graph) {
    int[] readers = Aigs.fanoutCounts(graph.aig());
    return (int)
        IntStream.range(1, readers.length)
            .filter(node -> readers[node] > 0 && graph.aig().isAnd(node))
            .count();
  }

  private static int depth(TimedAig graph) {
    return graph.latest(Aigs.outputs(graph.aig()));
  }

  private Result copy(List<Plan> plans) {
    Aig aig = source.aig();
    TimedAig target = new TimedAig();
    int[] images = target.copyInputs(source);
    Int2ObjectMap<IntSupplier> rebuilt = new Int2ObjectOpenHashMap<>();
    for (Plan plan : plans) {
      IntUnaryOperator rows =
          plan.builder.rows(target, column -> images[plan.matrix.inputs().getInt(column)]);
      for (int index = 0; index < plan.matrix.rows().size(); index++) {
        int row = index;
        int output = plan.matrix.outputs().getInt(row);
        rebuilt.put(
            Aig.node(output), () -> Aig.notIf(rows.applyAsInt(row), Aig.isComplemented(output)));
      }
    }
    BitSet outputs = new BitSet();
    for (int node = 1; node < images.length; node++) {
      if (rebuilt.containsKey(node)) {
        images[node] = rebuilt.get(node).getAsInt();
        outputs.set(Aig.node(images[node]));
      } else if (aig.isAnd(node)) {
        images[node] = Aigs.copyAnd(aig, node, images, target.aig());
      }
    }
    Aigs.copyOutputs(aig, images, target.aig());
    target.journal().copy(source.journal(), literal -> Aigs.image(images, literal));
    return new Result(target, images, outputs);
  }
}
