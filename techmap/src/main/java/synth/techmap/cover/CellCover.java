package synth.techmap.cover;

import static synth.techmap.gates.MappingParameters.TUNED;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.logic.aig.Aig;
import synth.techmap.gates.Gate;

/**
 * The gate chosen for each literal, and which of them are in use.
 *
 * <p>A slot is a literal or an adder site. A literal that is an output of a site costs nothing
 * itself and uses the site, so that reference counts charge the cell once. A slot is live while it
 * holds references to the slots that it uses.
 */
final class CellCover {
  static final int NO_SITE = -1;

  private static final int PINS = Gate.MAX_INPUTS;

  final int[] references;
  final double[] flows;

  private final Aig aig;
  private final int literalCount;
  private final @Nullable Gate[] gates;
  private final int[] fanins;
  private final int[] sites;
  private final boolean[] live;
  private final int[] visits;
  private final IntArrayList unreferenced = new IntArrayList();
  private final IntArrayList pending = new IntArrayList();
  private int nextUnreferenced;
  private int visit;

  CellCover(Aig aig, List<AdderSites.AdderOutput> adderSites) {
    this.aig = aig;
    literalCount = 2 * aig.nodeCount();
    int slots = literalCount + adderSites.size();
    references = new int[slots];
    flows = new double[slots];
    gates = new Gate[slots];
    fanins = new int[slots * PINS];
    sites = new int[slots];
    live = new boolean[slots];
    visits = new int[slots];
    Arrays.fill(sites, NO_SITE);
    adderSites.forEach(output -> choose(slotOf(output), output.gate(), output.fanins(), NO_SITE));
  }

  int slotOf(AdderSites.AdderOutput output) {
    return literalCount + output.site();
  }

  /** Sets the gate of a slot that is not live. */
  void choose(int slot, Gate gate, int[] gateFanins, int siteSlot) {
    gates[slot] = gate;
    sites[slot] = siteSlot;
    System.arraycopy(gateFanins, 0, fanins, slot * PINS, gate.inputCount());
  }

  boolean hasGate(int literal) {
    return gates[literal] != null;
  }

  Gate gate(int literal) {
    return Objects.requireNonNull(gates[literal]);
  }

  int fanin(int literal, int pin) {
    return fanins[literal * PINS + pin];
  }

  boolean isLive(int slot) {
    return live[slot];
  }

  /** Whether the cover uses either phase of a node. */
  boolean isReferenced(int node) {
    return references[Aig.literal(node, false)] + references[Aig.literal(node, true)] > 0;
  }

  /** Whether a literal is made by inverting its complement. */
  boolean isInverted(int literal) {
    return hasGate(literal) && fanin(literal, 0) == Aig.not(literal);
  }

  /** The references to a literal, other than by the inverter that makes its complement. */
  int readers(int literal) {
    int other = Aig.not(literal);
    return references[literal] - (live[other] && isInverted(other) ? 1 : 0);
  }

  /** Counts all references afresh, from the outputs. */
  void recount() {
    Arrays.fill(references, 0);
    Arrays.fill(live, false);
    for (int index = 0; index < aig.outputCount(); index++) {
      references[aig.output(index)]++;
      reference(aig.output(index));
    }
  }

  /** Makes a slot live, with all that it uses. */
  void reference(int root) {
    pending.clear();
    pending.add(root);
    while (!pending.isEmpty()) {
      int slot = pending.popInt();
      if (!live[slot]) {
        live[slot] = true;
        for (int use = useCount(slot) - 1; use >= 0; use--) {
          references[used(slot, use)]++;
          pending.add(used(slot, use));
        }
      }
    }
  }

  /** Frees both phases of a node, and the near part of what only they use. */
  void dereference(int node) {
    int first = Aig.literal(node, isInverted(Aig.literal(node, true)));
    drop(first);
    drop(Aig.not(first));
    dereferencePending(TUNED.exactAreaReach());
  }

  /** Frees what {@link #dereference} left standing, unless it has been taken up again. */
  void finishDereference() {
    dereferencePending(Integer.MAX_VALUE);
    unreferenced.clear();
    nextUnreferenced = 0;
  }

  /** The area that using the first slots would add, or any figure above {@code limit}. */
  double addedArea(int[] slots, int count, double limit) {
    visit++;
    pending.clear();
    pending.addElements(0, slots, 0, count);
    double area = 0;
    int opened = 0;
    for (int next = 0; next < pending.size() && area <= limit; next++) {
      int slot = pending.getInt(next);
      if (live[slot] || visits[slot] == visit || gates[slot] == null) {
        continue;
      }
      visits[slot] = visit;
      if (++opened > 2 * TUNED.exactAreaReach()) {
        area += flows[slot];
        continue;
      }
      area += sites[slot] == NO_SITE ? gate(slot).coverArea() : 0;
      for (int use = useCount(slot) - 1; use >= 0; use--) {
        pending.add(used(slot, use));
      }
    }
    return area;
  }

  private void dereferencePending(int limit) {
    while (nextUnreferenced < Math.min(limit, unreferenced.size())) {
      int slot = unreferenced.getInt(nextUnreferenced++);
      if (references[slot] == 0) {
        drop(slot);
      }
    }
  }

  private void drop(int slot) {
    if (live[slot]) {
      live[slot] = false;
      for (int use = useCount(slot) - 1; use >= 0; use--) {
        if (--references[used(slot, use)] == 0) {
          unreferenced.add(used(slot, use));
        }
      }
    }
  }

  private int useCount(int slot) {
    Gate gate = gates[slot];
    return gate == null ? 0 : sites[slot] == NO_SITE ? gate.inputCount() : 1;
  }

  private int used(int slot, int use) {
    return sites[slot] == NO_SITE ? fanin(slot, use) : sites[slot];
  }
}
