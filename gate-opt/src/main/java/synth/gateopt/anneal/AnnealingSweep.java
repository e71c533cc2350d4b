package synth.gateopt.anneal;

import static synth.gateopt.anneal.options.AnnealingParameters.TUNED;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.base.FailureSampling;
import synth.base.QuickMath;
import synth.base.Workers;
import synth.gateopt.anneal.delay.PathWeights;
import synth.gateopt.anneal.delay.SweepTiming;
import synth.gateopt.anneal.graph.GateGraph;
import synth.gateopt.anneal.graph.GraphEditor;
import synth.gateopt.anneal.graph.LogicRegion;
import synth.gateopt.anneal.graph.RegisterFlip;
import synth.gateopt.anneal.move.PhaseFlips;
import synth.gateopt.anneal.move.Rewirer;
import synth.gateopt.anneal.options.SweepOptions;
import synth.gateopt.template.TemplateLibrary;
import synth.techmap.gates.Boundary;

/** One pass of moves over a region, from its inputs to its outputs. It is used once. */
final class AnnealingSweep {
  /** A difference in area that is none. */
  private static final double ROUNDING = 1e-6;

  /** Gates with this many readers or more are taken to be alike. */
  private static final int MANY_READERS = 3;

  private final LogicRegion region;
  private final TemplateLibrary templates;
  private final SweepOptions options;
  private final SplittableRandom random;
  private final GraphEditor editor;
  private final Boundary boundary;
  private final SweepTiming paths;
  private final Rewirer rewirer;
  private final PhaseFlips flips;

  /** Null if every gate is visited. */
  private final @Nullable FailureSampling sampling;

  AnnealingSweep(
      LogicRegion region,
      TemplateLibrary templates,
      SweepOptions options,
      SplittableRandom random) {
    this(region, templates, options, random, null);
  }

  private AnnealingSweep(
      LogicRegion region,
      TemplateLibrary templates,
      SweepOptions options,
      SplittableRandom random,
      @Nullable SweepTiming outer) {
    this.region = region;
    this.templates = templates;
    this.options = options;
    this.random = random;
    boundary = region.flippedBoundary();
    int start = outer != null ? 0 : random.nextInt(Math.max(1, region.graph().outputCount()));
    editor = new GraphEditor(region.graph().compact(start), boundary, region.flippedActivity());
    paths =
        outer == null
            ? SweepTiming.of(editor, boundary, templates.gates(), options)
            : outer.forPartition(editor, boundary, templates.gates(), options);
    rewirer = new Rewirer(editor, boundary, templates, paths, options, random);
    flips = new PhaseFlips(editor, boundary, templates.gates(), paths, rewirer);
    sampling =
        outer != null && options.limits().samplesRepeats()
            ? new FailureSampling(TUNED.moveFailures())
            : null;
  }

  /** The region after a move at each gate. */
  LogicRegion moveGates(Workers workers) {
    GateGraph graph = editor.graph;
    boolean whole = graph.gateCount() <= TUNED.wholeGates() || options.leastWeight() > 0;
    return region.with(
        whole ? moveGates(graph.firstGate()) : moveInParts(workers), region.flipped());
  }

  /** The region after trying to flip a random share of its registers. */
  LogicRegion flipRegisters(double share) {
    BitSet flipped = (BitSet) region.flipped().clone();
    Long2IntMap misses = new Long2IntOpenHashMap();
    for (int index = 0; index < region.flips().size() && editor.hasRoom(); index++) {
      Budget.checkInterrupt();
      if (random.nextDouble() < share) {
        RegisterFlip flip = region.nextFlip(index);
        long neighbours = flips.neighbourHash(flip);
        int missed = misses.get(neighbours);
        boolean taken =
            (missed < TUNED.flipFailures() || missed % TUNED.flipFailures() == 0)
                && flips.flipRegister(flip, threshold());
        misses.put(neighbours, taken ? 0 : missed + 1);
        flipped.set(index, flipped.get(index) ^ taken);
      }
    }
    return region.with(editor.graph, flipped);
  }

  private GateGraph moveGates(int first) {
    GateGraph graph = editor.graph;
    int end = graph.nodeCount();
    for (int node = first; node < end && editor.hasRoom(); node++) {
      Budget.checkInterrupt();
      if (graph.isGate(node)) {
        visit(node);
      }
    }
    return graph;
  }

  private void visit(int node) {
    double share = shareOfPaths(node);
    FailureSampling failures = isCritical(share) ? null : sampling;
    if (share < options.leastWeight()
        || (failures != null && !failures.isWorthTrying(structureAt(node)))) {
      return;
    }
    double area = editor.area();
    paths.accept(rewirer.improve(node, threshold(), options.temperature(), options.flowWeight()));
    if (failures != null && editor.area() < area - ROUNDING) {
      failures.gained();
    }
    if (editor.graph.isGate(node) && random.nextDouble() < options.gateFlips()) {
      flips.flipGate(node, threshold());
    }
  }

  private double shareOfPaths(int node) {
    PathWeights weights = paths.weights();
    if (weights == null) {
      return 0;
    }
    weights.refreshForward(node);
    return paths.shareOf(weights.through(node));
  }

  /** Whether one FO4 delay on a share of the paths is worth more than an inverter. */
  private boolean isCritical(double share) {
    return share * options.areaPerTime() * templates.gates().fo4Delay()
        > templates.gates().inverter().area();
  }

  /** A hash of a gate and of the gates that it reads, in any order. */
  private long structureAt(int node) {
    long fanins = 0;
    for (int pin = 0; pin < editor.graph.faninCount(node); pin++) {
      fanins += withKindOf(editor.graph.fanin(node, pin), 0);
    }
    return withKindOf(node, fanins);
  }

  private long withKindOf(int node, long hash) {
    GateGraph graph = editor.graph;
    long withGate = FailureSampling.mix(hash, graph.isGate(node) ? graph.gate(node).id() : -1);
    return FailureSampling.mix(withGate, Math.min(MANY_READERS, graph.readerCount(node)));
  }

  private GateGraph moveInParts(Workers workers) {
    GateGraph graph = editor.graph;
    int count = 2 * (1 + graph.gateCount() / (2 * TUNED.partitionGates()));
    BitSet readOutside = new BitSet();
    IntStream.range(0, graph.outputCount()).map(graph::driver).forEach(readOutside::set);
    List<RegionPartition> parts = new ArrayList<>();
    List<SplittableRandom> randoms = new ArrayList<>();
    for (long index = 0; index < count; index++) {
      int first = graph.firstGate() + (int) (graph.gateCount() * index / count);
      int end = graph.firstGate() + (int) (graph.gateCount() * (index + 1) / count);
      parts.add(new RegionPartition(graph, first, end, readOutside));
      randoms.add(random.split());
    }
    List<GateGraph> swept =
        workers.map(
            IntStream.range(0, count).boxed().toList(),
            index -> {
              RegionPartition part = parts.get(index);
              LogicRegion own = part.extract(readOutside, editor, boundary, paths.weights());
              return new AnnealingSweep(own, templates, options, randoms.get(index), paths)
                  .moveGates(own.graph().firstGate() + part.feederCount())
                  .compact();
            });
    GateGraph joined = graph.withoutGates(graph.gateCount());
    int[] nodes = IntStream.range(0, graph.nodeCount()).toArray();
    for (int index = 0; index < count; index++) {
      parts.get(index).join(swept.get(index), joined, nodes);
    }
    for (int index = 0; index < graph.outputCount(); index++) {
      joined.drive(index, nodes[graph.driver(index)]);
    }
    return joined;
  }

  /** The most that the next move may cost: the Metropolis rule, drawn before the move is known. */
  private double threshold() {
    return -options.temperature() * QuickMath.log(1 - random.nextDouble()) + ROUNDING;
  }
}
