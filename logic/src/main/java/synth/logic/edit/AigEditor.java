package synth.logic.edit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.SplittableRandom;
import synth.base.Budget;
import synth.base.FailureSampling;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.TimedBuilder;

/**
 * Runs passes over a network. For each gate in turn, the root, a {@link Move} builds tentative
 * replacements and offers them. The editor prices each, counting the gates that it frees and those
 * that it shares, and builds the best one that meets the root's required time.
 */
public final class AigEditor implements TimedBuilder {
  /** Bounds the work for one root on a long chain of gates with single readers. */
  private static final int MFFC_LIMIT = 24;

  /**
   * The gates that a replacement must save to break a required time that is not strict. With fewer,
   * the carries of a prefix graph would ripple again.
   */
  private static final int NEGATIVE_SLACK_COST = 16;

  private static final int NO_OFFER = -1;
  private static final int ATTEMPTS = 4;

  /** How often a move is tried on a structure before its failures there count. */
  private static final int SURE_TRIES = 3;

  private final EditableAig network;
  private final boolean strict;
  private final IncrementalLevels levels;
  private final TentativeGates tentative = new TentativeGates();
  private final ReferenceCounts references;
  private final StructureHash structure;
  private final FailureSampling sampling = new FailureSampling(SURE_TRIES);
  private final SplittableRandom random;
  private final IntArrayList built = new IntArrayList();
  private Acceptance acceptance = Acceptance.STRICT;
  private BitSet protectedGates = new BitSet();
  private int maxSlack = Integer.MAX_VALUE;
  private int root;
  private int firstTentative;
  private int best;
  private int bestLevel;
  private double bestScore;

  public AigEditor(EditableAig network, LevelLimits limits, long seed) {
    this.network = network;
    strict = limits.strict();
    levels = new IncrementalLevels(network, limits);
    references = new ReferenceCounts(network, tentative);
    structure = new StructureHash(network);
    random = new SplittableRandom(seed);
  }

  public EditableAig network() {
    return network;
  }

  /** The area of a graph, in the units in which offers are priced. */
  public static int cost(Aig aig) {
    int[] readers = Aigs.fanoutCounts(aig);
    for (int index = 0; index < aig.outputCount(); index++) {
      readers[Aig.node(aig.output(index))]++;
    }
    int cost = 0;
    for (int node = 1; node < readers.length; node++) {
      cost += aig.isAnd(node) ? ReferenceCounts.cost(readers[node]) : 0;
    }
    return cost;
  }

  /** Leaves the full adders that the network has now alone, so that mapping finds them. */
  public void protectAdders() {
    protectedGates = FullAdders.gates(network);
  }

  /** Makes later passes skip the gates that have more levels to spare than this. */
  public void focusOnSlack(int slack) {
    maxSlack = slack;
  }

  /**
   * Tries a move on the gates that are neither protected nor out of focus. A random walk takes them
   * all, and other passes only sample those that look like gates where the move has failed.
   */
  public void run(Move move, Acceptance newAcceptance) {
    acceptance = newAcceptance;
    int[] gates = network.sortedGates(acceptance.noise() > 0 ? random.nextInt() : 0);
    levels.start(gates);
    sampling.clear();
    for (int gate : gates) {
      if (network.isAnd(gate) && !levels.isSettled(gate)) {
        Budget.checkInterrupt();
        levels.settle(Aig.node(network.fanin0(gate)));
        levels.settle(Aig.node(network.fanin1(gate)));
        levels.refreshLevel(gate);
        boolean skipped =
            protectedGates.get(network.creationStamp(gate))
                || levels.requiredTime(gate) - levels.level(gate) > maxSlack
                || (acceptance.noise() == 0 && !sampling.isWorthTrying(structure.of(gate)));
        levels.settle(skipped ? gate : edit(gate, move));
      }
    }
  }

  /** Returns the node that stands for the gate afterwards. */
  private int edit(int gate, Move move) {
    root = gate;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      firstTentative = network.nodeCount();
      tentative.clear(firstTentative);
      references.dereference(root, MFFC_LIMIT, protectedGates);
      best = NO_OFFER;
      bestScore = 0;
      bestLevel = acceptance.zeroGain() ? Integer.MAX_VALUE : levels.level(root);
      move.propose(this);
      if (best == NO_OFFER) {
        break;
      } else if (move.confirm(this)) {
        if (bestScore > 0 || bestLevel < levels.level(root)) {
          sampling.gained();
        }
        int literal = buildBest();
        levels.settle(Aig.node(literal));
        network.replace(root, literal, levels);
        return network.isAnd(Aig.node(literal)) ? Aig.node(literal) : 0;
      }
    }
    return gate;
  }

  /** The gate to replace. */
  public int root() {
    return root;
  }

  /** Counts up to so many gates as freed, for a move that replaces large cones. */
  public void dereferenceUpTo(int gates) {
    references.dereference(root, gates, protectedGates);
  }

  /** Whether a node would go with the root. */
  public boolean isInMffc(int node) {
    return references.isInMffc(node);
  }

  /** How many gates would go with the root, itself included. */
  public int mffcSize() {
    return references.mffcSize();
  }

  /** The most new gates that a replacement could afford. */
  public int affordableGates() {
    return references.mffcSize()
        - (acceptance.zeroGain() ? 0 : 1)
        + (acceptance.noise() > ReferenceCounts.SINGLE_COST ? 1 : 0);
  }

  /** The most new gates that a replacement could afford if it reads all these nodes. */
  public int affordableGates(int[] leaves, int count) {
    return (references.savingAbove(leaves, count) - leastGain()) / ReferenceCounts.SINGLE_COST;
  }

  /** Whether a node is known not to depend on the root. Its {@link #level} is then valid. */
  public boolean isUsable(int node) {
    if (levels.isSettled(node)) {
      return true;
    } else if (node == root
        || !levels.isSettled(Aig.node(network.fanin0(node)))
        || !levels.isSettled(Aig.node(network.fanin1(node)))) {
      return false;
    }
    levels.refreshLevel(node);
    return true;
  }

  /** Makes the {@link #level} of a gate valid, given that those of its fanins are. */
  public void refreshLevel(int gate) {
    levels.refreshLevel(gate);
  }

  /** Whether a gate that reads this node could meet the root's required time. */
  public boolean isEarlyEnough(int node) {
    return levels.level(node) <= levels.requiredTime(root) || mayBeLate();
  }

  private boolean mayBeLate() {
    return !strict && references.mffcSize() > NEGATIVE_SLACK_COST;
  }

  @Override
  public int level(int literal) {
    int node = Aig.node(literal);
    return tentative.contains(node) ? tentative.level(node) : levels.level(node);
  }

  /** Whether a literal is a gate that does not exist yet. */
  public boolean isTentative(int literal) {
    return tentative.contains(Aig.node(literal));
  }

  @Override
  public boolean exists(int first, int second) {
    int known = network.find(first, second);
    return known == EditableAig.ABSENT
        ? tentative.exists(first, second)
        : !isInMffc(Aig.node(known));
  }

  /** Proposes a gate. Whatever would read the root is the root, which no offer may be. */
  @Override
  public int and(int first, int second) {
    if (Aig.node(first) == root || Aig.node(second) == root) {
      return Aig.literal(root, false);
    }
    int known = network.find(first, second);
    if (known == EditableAig.ABSENT) {
      return tentative.and(first, second, 1 + Math.max(level(first), level(second)));
    } else if (known != first && known != second && known != Aig.FALSE) {
      levels.refreshLevel(Aig.node(known));
    }
    return known;
  }

  /** Offers a literal that may take the root's place. */
  public void offer(int literal) {
    int level = level(literal);
    boolean late = level > levels.requiredTime(root);
    if (Aig.node(literal) == root || (late && !mayBeLate())) {
      return;
    }
    double score = references.gain(Aig.node(literal), network.fanoutCount(root), leastGain());
    score -= late ? NEGATIVE_SLACK_COST * ReferenceCounts.SINGLE_COST : 0;
    if (acceptance.noise() > 0) {
      double draw = random.nextDouble();
      score += acceptance.noise() * draw * draw * draw;
    }
    if (score > bestScore || (score == bestScore && level < bestLevel)) {
      best = literal;
      bestScore = score;
      bestLevel = level;
    }
  }

  private int leastGain() {
    return (int) Math.ceil(bestScore - acceptance.noise());
  }

  /** Builds the best offer so far in the network, where nothing reads it yet. */
  public int buildBest() {
    built.clear();
    built.size(tentative.end() - firstTentative);
    return build(best);
  }

  private int build(int literal) {
    int node = Aig.node(literal);
    if (!tentative.contains(node)) {
      return literal;
    } else if (built.getInt(node - firstTentative) == 0) {
      int first = build(tentative.fanin(2 * node));
      built.set(node - firstTentative, network.and(first, build(tentative.fanin(2 * node + 1))));
    }
    return Aig.notIf(built.getInt(node - firstTentative), Aig.isComplemented(literal));
  }
}
