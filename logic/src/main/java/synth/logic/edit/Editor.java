package synth.logic.edit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.SplittableRandom;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.TimedBuilder;

/**
 * Runs passes over a network. For each gate in turn, the root, a {@link Move} drafts replacements
 * and offers them. The editor prices each, counting the gates that it frees and those that it
 * shares, and builds the best one that meets the root's deadline.
 */
public final class Editor implements TimedBuilder {
  /** Bounds the work for one root on a long chain of gates with single readers. */
  private static final int USUAL_RELEASE_LIMIT = 24;

  /** The gates that a replacement must save to break a deadline that is not firm. */
  private static final int PRICE_OF_LATENESS = 6;

  private static final int NO_OFFER = -1;
  private static final int ATTEMPTS = 4;

  private final Network network;
  private final boolean firm;
  private final Schedule schedule;
  private final Drafts drafts = new Drafts();
  private final Ledger ledger;
  private final SplittableRandom random;
  private final IntArrayList built = new IntArrayList();
  private Acceptance acceptance = Acceptance.STRICT;
  private BitSet protectedGates = new BitSet();
  private int maxSlack = Integer.MAX_VALUE;
  private int root;
  private int firstDraft;
  private int best;
  private int bestLevel;
  private double bestScore;

  public Editor(Network network, LevelLimits limits, long seed) {
    this.network = network;
    firm = limits.firm();
    schedule = new Schedule(network, limits);
    ledger = new Ledger(network, drafts);
    random = new SplittableRandom(seed);
  }

  public Network network() {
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
      cost += aig.isAnd(node) ? Ledger.cost(readers[node]) : 0;
    }
    return cost;
  }

  /** Leaves the full adders that the network has now alone, so that mapping finds them. */
  public void protectAdders() {
    protectedGates = FullAdders.gates(network);
  }

  /** Makes later passes skip the gates that have more levels to spare than this. */
  public void focusOnSlack(int levels) {
    maxSlack = levels;
  }

  /** Tries a move on every gate that is neither protected nor out of focus. */
  public void run(Move move, Acceptance newAcceptance) {
    acceptance = newAcceptance;
    int[] gates = network.sortedGates(acceptance.noise() > 0 ? random.nextInt() : 0);
    schedule.start(gates);
    for (int gate : gates) {
      if (network.isAnd(gate) && !schedule.isSettled(gate)) {
        Budget.checkInterrupt();
        schedule.settle(Aig.node(network.fanin0(gate)));
        schedule.settle(Aig.node(network.fanin1(gate)));
        schedule.refreshLevel(gate);
        boolean skipped =
            protectedGates.get(network.birth(gate))
                || schedule.deadline(gate) - schedule.level(gate) > maxSlack;
        schedule.settle(skipped ? gate : edit(gate, move));
      }
    }
  }

  /** Returns the node that stands for the gate afterwards. */
  private int edit(int gate, Move move) {
    root = gate;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      firstDraft = network.nodeCount();
      drafts.clear(firstDraft);
      ledger.release(root, USUAL_RELEASE_LIMIT, protectedGates);
      best = NO_OFFER;
      bestScore = 0;
      bestLevel = acceptance.sideways() ? Integer.MAX_VALUE : schedule.level(root);
      move.propose(this);
      if (best == NO_OFFER) {
        break;
      } else if (move.confirm(this)) {
        int literal = buildBest();
        schedule.settle(Aig.node(literal));
        network.replace(root, literal, schedule);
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
  public void releaseUpTo(int gates) {
    ledger.release(root, gates, protectedGates);
  }

  /** Whether a node would go with the root. */
  public boolean isReleased(int node) {
    return ledger.isReleased(node);
  }

  /** How many gates would go with the root, itself included. */
  public int releasedCount() {
    return ledger.releasedCount();
  }

  /** The most new gates that a replacement could afford. */
  public int affordableGates() {
    return ledger.releasedCount()
        - (acceptance.sideways() ? 0 : 1)
        + (acceptance.noise() > Ledger.SINGLE_COST ? 1 : 0);
  }

  /** The most new gates that a replacement could afford if it reads all these nodes. */
  public int affordableGates(int[] leaves, int count) {
    return (ledger.savingAbove(leaves, count) - leastGain()) / Ledger.SINGLE_COST;
  }

  /** Whether a node is known not to depend on the root. Its {@link #level} is then valid. */
  public boolean isUsable(int node) {
    if (schedule.isSettled(node)) {
      return true;
    } else if (node == root
        || !schedule.isSettled(Aig.node(network.fanin0(node)))
        || !schedule.isSettled(Aig.node(network.fanin1(node)))) {
      return false;
    }
    schedule.refreshLevel(node);
    return true;
  }

  /** Makes the {@link #level} of a gate valid, given that those of its fanins are. */
  public void refreshLevel(int gate) {
    schedule.refreshLevel(gate);
  }

  /** Whether a gate that reads this node could meet the root's deadline. */
  public boolean isEarlyEnough(int node) {
    return schedule.level(node) <= schedule.deadline(root) || mayBeLate();
  }

  private boolean mayBeLate() {
    return !firm && ledger.releasedCount() > PRICE_OF_LATENESS;
  }

  @Override
  public int level(int literal) {
    int node = Aig.node(literal);
    return drafts.contains(node) ? drafts.level(node) : schedule.level(node);
  }

  /** Whether a literal is a gate that does not exist yet. */
  public boolean isDraft(int literal) {
    return drafts.contains(Aig.node(literal));
  }

  @Override
  public boolean exists(int first, int second) {
    int known = network.find(first, second);
    return known == Network.ABSENT ? drafts.exists(first, second) : !isReleased(Aig.node(known));
  }

  /** Drafts a gate. Whatever would read the root is the root, which no offer may be. */
  @Override
  public int and(int first, int second) {
    if (Aig.node(first) == root || Aig.node(second) == root) {
      return Aig.literal(root, false);
    }
    int known = network.find(first, second);
    if (known == Network.ABSENT) {
      return drafts.and(first, second, 1 + Math.max(level(first), level(second)));
    } else if (known != first && known != second && known != Aig.FALSE) {
      schedule.refreshLevel(Aig.node(known));
    }
    return known;
  }

  /** Offers a literal that may take the root's place. */
  public void offer(int literal) {
    int level = level(literal);
    boolean late = level > schedule.deadline(root);
    if (Aig.node(literal) == root || (late && !mayBeLate())) {
      return;
    }
    double score = ledger.gain(Aig.node(literal), network.fanoutCount(root), leastGain());
    score -= late ? PRICE_OF_LATENESS * Ledger.SINGLE_COST : 0;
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
    built.size(drafts.end() - firstDraft);
    return build(best);
  }

  private int build(int literal) {
    int node = Aig.node(literal);
    if (!drafts.contains(node)) {
      return literal;
    } else if (built.getInt(node - firstDraft) == 0) {
      int first = build(drafts.fanin(2 * node));
      built.set(node - firstDraft, network.and(first, build(drafts.fanin(2 * node + 1))));
    }
    return built.getInt(node - firstDraft) ^ (literal & 1);
  }
}
