package synth.gateopt.tune.fanout;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.timing.GateNetwork;

/** Decides where a fanout tree is worth building anew, and how much of the old one to give up. */
public final class FanoutTrees {
  private static final int MAX_SINKS = 300;
  private static final int MAX_DISSOLVED = 16;

  private final MoveEvaluator evaluator;
  private final GateNetwork network;
  private final RepeaterSizing repeaters;
  private final double leastGain;
  private SplittableRandom random = new SplittableRandom(1);

  /** Repeaters are tried where the delay of a load is worth {@code leastGain} inverters. */
  public FanoutTrees(MoveEvaluator evaluator, double leastGain) {
    this.leastGain = leastGain;
    this.evaluator = evaluator;
    network = evaluator.network();
    repeaters = new RepeaterSizing(evaluator);
  }

  public void seed(long seed) {
    random = new SplittableRandom(seed);
  }

  /**
   * Tries to add, remove and rearrange the repeaters on a net, whose paths have some weight. Tells
   * whether anything changed.
   */
  public boolean improve(int net, double weight, boolean violatesRules) {
    if (evaluator.isIdeal(net) || evaluator.equivalents().inverters().isEmpty()) {
      return false;
    }
    IntList children = repeatersOn(net);
    boolean critical = violatesRules || isWorthBuffering(net, weight);
    if (children.isEmpty() || (!critical && isLoneInverter(children))) {
      return critical && rebuild(net, IntList.of());
    }
    IntList all = withDescendants(children);
    if (network.fanout(net) + sinkCount(all) <= MAX_SINKS
        && all.size() <= MAX_DISSOLVED
        && rebuild(net, all)) {
      return true;
    }
    boolean changed = false;
    for (int tries = all.size() > 1 ? (children.size() + 1) / 2 : 0;
        tries > 0 && !children.isEmpty();
        tries--) {
      int first = children.getInt(random.nextInt(children.size()));
      int second = children.getInt(random.nextInt(children.size()));
      IntList some = first == second ? IntList.of(first) : IntList.of(first, second);
      if (network.fanout(net) + sinkCount(some) <= MAX_SINKS && rebuild(net, some)) {
        changed = true;
        children = repeatersOn(net);
      } else {
        tries /= 2;
      }
    }
    return changed || (critical && rebuild(net, IntList.of()));
  }

  /** Tries to bring a net within its limits with more repeaters, and removes none. */
  public void relieve(int net) {
    if (!evaluator.equivalents().inverters().isEmpty()) {
      new BufferTreeSearch(evaluator, repeaters, net, IntList.of()).relieve();
    }
  }

  private boolean isLoneInverter(IntList children) {
    int child = children.getInt(0);
    return children.size() == 1
        && network.cell(child).isInverter()
        && repeatersOn(network.output(child, 0)).isEmpty()
        && random.nextInt(4) > 0;
  }

  private boolean rebuild(int net, IntList dissolved) {
    return new BufferTreeSearch(evaluator, repeaters, net, dissolved).improve();
  }

  /** Whether taking all load off a net would pay well for a repeater. */
  private boolean isWorthBuffering(int net, double weight) {
    float loadDelay = repeaters.loadDelay(net);
    float avoidable = network.fanout(net) > 1 ? loadDelay : loadDelay - repeaters.leastDelay();
    return evaluator.timePrice(weight) * avoidable
        > leastGain * evaluator.equivalents().inverters().get(0).area;
  }

  private IntList repeatersOn(int net) {
    IntList found = new IntArrayList();
    for (int pin = network.firstReader(net);
        pin != GateNetwork.NONE;
        pin = network.nextReader(pin)) {
      int gate = network.gateOf(pin);
      if (network.inputCount(gate) == 1
          && evaluator.dontTouch().canReplace(gate)
          && (network.cell(gate).isBuffer() || network.cell(gate).isInverter())
          && !evaluator.isIdeal(network.output(gate, 0))) {
        found.add(gate);
      }
    }
    return found;
  }

  /** Some repeaters, and now and then those on the next level too. */
  private IntList withDescendants(IntList children) {
    IntList all = new IntArrayList(children);
    if (random.nextInt(3) > 0) {
      children.forEach(child -> all.addAll(repeatersOn(network.output(child, 0))));
    }
    return all;
  }

  private int sinkCount(IntList gates) {
    return gates.intStream().map(gate -> network.fanout(network.output(gate, 0))).sum();
  }
}
