package synth.logic.delay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Wavefront;
import synth.base.Workers;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.edit.LevelLimits;
import synth.logic.edit.LocalCuts;
import synth.logic.truth.Truth6;

/**
 * One round of speeding up critical paths, by covering them with cuts in {@link BalancedSops}.
 *
 * <p>A pass from the inputs gives each critical gate a curve: the extra gates that it takes, shared
 * among its critical readers, to have it ready at each level from the earliest possible to its
 * present one. A pass from the outputs then meets a target depth where that is cheapest. On a carry
 * chain a round adds one rank of a prefix tree, so repeated rounds make the chain logarithmic.
 */
final class SopBalancing {
  private static final int CURVE_POINTS = 5;
  private static final int MAX_CUT_GATES = 9;

  /** A gate is opened only if it is ready at most this long before the latest fanin of the root. */
  private static final int LATE_MARGIN = 2;

  /** The binary places to which the leaves' shares of a time are summed. */
  private static final int KRAFT_BITS = 30;

  private static final float IMPOSSIBLE = Float.POSITIVE_INFINITY;

  private record Form(int[] leaves, CutStructure structure, float extraGates) {}

  private final Aig aig;
  private final int[] fanouts;
  private final int[] criticalFanouts;
  private final int[] levels;
  private final int[] earliest;
  private final float[] curves;
  private final Form[][] forms;
  private int[] required;

  /**
   * Prepares for targets down to {@code leastDepth}. The graph must be compact. It uses a thread
   * for each table of forms.
   */
  SopBalancing(
      Aig aig, int[] arrivals, int leastDepth, int cutSize, List<BalancedSops> formsByThread) {
    this.aig = aig;
    fanouts = Aigs.fanoutCounts(aig);
    levels = Aigs.levels(aig, arrivals);
    earliest = levels.clone();
    criticalFanouts = new int[levels.length];
    curves = new float[levels.length * CURVE_POINTS];
    forms = new Form[levels.length][];
    int[] requiredAtLeastDepth = LevelLimits.allBy(aig, arrivals, leastDepth).required(aig);
    required = levels;
    int[] waves = new int[levels.length];
    Arrays.fill(waves, Wavefront.SKIPPED);
    for (int node = 1; node < levels.length; node++) {
      if (aig.isAnd(node) && levels[node] > requiredAtLeastDepth[node]) {
        waves[node] = levels[node];
        for (int fanin : new int[] {Aig.node(aig.fanin0(node)), Aig.node(aig.fanin1(node))}) {
          criticalFanouts[fanin] +=
              requiredAtLeastDepth[node] - 1 <= requiredAtLeastDepth[fanin] + 1 ? 1 : 0;
        }
      }
    }
    new Wavefront(waves)
        .run(
            new Workers(formsByThread.size()),
            thread -> new CutSearch(cutSize, formsByThread.get(thread))::search);
  }

  /** The least depth that this round can reach. */
  int earliestDepth() {
    return Arrays.stream(Aigs.outputs(aig))
        .map(output -> earliest[Aig.node(output)])
        .max()
        .orElse(0);
  }

  /** An equivalent graph whose depth is at most the target, or as near as can be. */
  Aig build(int target) {
    required = new int[levels.length];
    Arrays.fill(required, LevelLimits.UNCONSTRAINED);
    for (int output : Aigs.outputs(aig)) {
      require(Aig.node(output), target);
    }
    @Nullable Form[] chosen = new Form[levels.length];
    for (int node = levels.length - 1; node > 0; node--) {
      if (aig.isAnd(node) && required[node] != LevelLimits.UNCONSTRAINED) {
        chosen[node] = choose(node);
      }
    }
    Aig result = new Aig();
    int[] images = Aigs.copyInputs(aig, result);
    for (int node = 1; node < levels.length; node++) {
      Form form = chosen[node];
      if (form != null) {
        images[node] = form.structure().build(form.leaves(), images, result);
      } else if (aig.isAnd(node) && required[node] != LevelLimits.UNCONSTRAINED) {
        images[node] = Aigs.copyAnd(aig, node, images, result);
      }
    }
    Aigs.copyOutputs(aig, images, result);
    return result;
  }

  private @Nullable Form choose(int node) {
    int time = required[node];
    Form form = time >= levels[node] ? null : cheapest(node, forms[node], time);
    if (form == null) {
      require(Aig.node(aig.fanin0(node)), time - 1);
      require(Aig.node(aig.fanin1(node)), time - 1);
    } else {
      for (int leaf = 0; leaf < form.leaves().length; leaf++) {
        require(form.leaves()[leaf], time - form.structure().delay(leaf));
      }
    }
    return form;
  }

  private void require(int node, int time) {
    required[node] = Math.min(required[node], Math.max(time, earliest[node]));
  }

  private int plainArrival(int gate) {
    return 1 + Math.max(earliest[Aig.node(aig.fanin0(gate))], earliest[Aig.node(aig.fanin1(gate))]);
  }

  private int freedGates(int gate, int[] leaves, int depth) {
    int freed = 1;
    for (int side = 0; side < 2 && depth > 0; side++) {
      int fanin = Aig.node(side == 0 ? aig.fanin0(gate) : aig.fanin1(gate));
      boolean inside = aig.isAnd(fanin) && fanouts[fanin] == 1;
      for (int leaf : leaves) {
        inside &= leaf != fanin;
      }
      freed += inside ? freedGates(fanin, leaves, depth - 1) : 0;
    }
    return freed;
  }

  /** The form that is ready in time at the least cost, or null if that is the gate as it stands. */
  private @Nullable Form cheapest(int gate, Form[] candidates, int time) {
    Form best = null;
    float least = plainCost(gate, time);
    for (Form form : candidates) {
      float cost = cost(form, time);
      if (cost < least) {
        best = form;
        least = cost;
      }
    }
    return best;
  }

  private float plainCost(int gate, int time) {
    return share(Aig.node(aig.fanin0(gate)), time - 1)
        + share(Aig.node(aig.fanin1(gate)), time - 1);
  }

  private float cost(Form form, int time) {
    float cost = form.extraGates();
    for (int leaf = 0; leaf < form.leaves().length; leaf++) {
      cost += share(form.leaves()[leaf], time - form.structure().delay(leaf));
    }
    return cost;
  }

  /** One reader's part in the cost of having a node ready in time. */
  private float share(int node, int time) {
    if (time >= levels[node] || time >= required[node]) {
      return 0;
    } else if (time < earliest[node]) {
      return IMPOSSIBLE;
    }
    int stride = stride(node);
    int point = (time - earliest[node]) / stride;
    int start = earliest[node] + point * stride;
    int end = Math.min(start + stride, levels[node]);
    float before = curves[node * CURVE_POINTS + point];
    float after = end == levels[node] ? 0 : curves[node * CURVE_POINTS + point + 1];
    float cost = before + (after - before) * (time - start) / (end - start);
    return Math.min(1e20f, cost / Math.max(1, criticalFanouts[node]));
  }

  /** The levels between the points of a node's curve. */
  private int stride(int node) {
    return (levels[node] - earliest[node] + CURVE_POINTS - 1) / CURVE_POINTS;
  }

  /** Finds the forms and the curve of one gate after another. Each thread has its own. */
  private final class CutSearch {
    private final BalancedSops sops;
    private final LocalCuts cuts;
    private final List<Form> found = new ArrayList<>();
    private int root;

    CutSearch(int cutSize, BalancedSops sops) {
      this.sops = sops;
      cuts = new LocalCuts(aig, cutSize, cutSize, MAX_CUT_GATES, this::rank, this::consider);
    }

    void search(int gate) {
      root = gate;
      found.clear();
      cuts.enumerate(root);
      drawCurve();
    }

    private int rank(int gate) {
      return earliest[gate] >= plainArrival(root) - 1 - LATE_MARGIN ? gate : -1;
    }

    private void consider(int[] leaves, int size, long truth) {
      int plain = plainArrival(root);
      CutStructure structure =
          size >= 3 && mayArriveBy(plain, leaves, size, truth)
              ? sops.find(truth, leaves, size, earliest)
              : null;
      if (structure == null) {
        return;
      }
      int arrival = 0;
      for (int leaf = 0; leaf < size; leaf++) {
        arrival = Math.max(arrival, earliest[leaves[leaf]] + structure.delay(leaf));
      }
      if (arrival <= plain) {
        earliest[root] = Math.min(earliest[root], arrival);
        int[] cut = Arrays.copyOf(leaves, size);
        found.add(
            new Form(
                cut,
                structure,
                Math.max(0.1f, structure.gateCount() - freedGates(root, cut, MAX_CUT_GATES))));
      }
    }

    /** Kraft's inequality, in which a binate leaf counts twice since both its phases are read. */
    private boolean mayArriveBy(int time, int[] leaves, int size, long truth) {
      long room = 1L << KRAFT_BITS;
      for (int leaf = 0; leaf < size && room >= 0; leaf++) {
        long weight = 1L << Math.max(0, KRAFT_BITS + earliest[leaves[leaf]] - time);
        room -= Truth6.isBinate(truth, leaf) ? 2 * weight : weight;
      }
      return room >= 0;
    }

    private void drawCurve() {
      earliest[root] = Math.min(earliest[root], plainArrival(root));
      Form[] all = found.toArray(new Form[0]);
      found.clear();
      for (int point = 0; point < CURVE_POINTS; point++) {
        int time = earliest[root] + point * stride(root);
        if (time < levels[root]) {
          Form form = cheapest(root, all, time);
          curves[root * CURVE_POINTS + point] =
              form == null ? plainCost(root, time) : cost(form, time);
          if (form != null && !found.contains(form)) {
            found.add(form);
          }
        }
      }
      forms[root] = found.toArray(new Form[0]);
    }
  }
}
