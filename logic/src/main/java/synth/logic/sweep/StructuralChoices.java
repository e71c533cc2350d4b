package synth.logic.sweep;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;

/**
 * Merges equivalent graphs into one with choices.
 *
 * <p>Sweeping the union of the graphs sorts its nodes into classes. A depth-first search then
 * orders the classes so that each follows all that its members read, and drops any member that
 * would close a cycle. A class's earliest node is never dropped, so the first graph survives.
 */
public final class StructuralChoices {
  private static final int NONE = 0;

  private final Aig union;
  private final int[] representatives;

  /** Lists each class, starting at its representative. */
  private final int[] nextMember;

  private final boolean[] dropped;
  private final boolean[] placed;
  private final boolean[] onPath;

  /** The class on the search path that a class was last found to depend on. */
  private final int[] blockers;

  private final IntArrayList order = new IntArrayList();

  private StructuralChoices(Aig union, int[] representatives) {
    this.union = union;
    this.representatives = representatives;
    int nodes = union.nodeCount();
    nextMember = new int[nodes];
    dropped = new boolean[nodes];
    placed = new boolean[nodes];
    onPath = new boolean[nodes];
    blockers = new int[nodes];
    for (int node = nodes - 1; node > 0; node--) {
      int head = Aig.node(representatives[node]);
      if (head != node && union.isAnd(head)) {
        nextMember[node] = nextMember[head];
        nextMember[head] = node;
      }
    }
  }

  /** The first of some equivalent graphs, with the structures of the others as alternatives. */
  public static ChoiceAig merge(List<Aig> graphs, SatSweeper.Options options) {
    Aig union = new Aig();
    int[] inputs = Aigs.addInputs(union, graphs.get(0).inputCount());
    for (int output : Aigs.append(graphs.get(0), inputs, union)) {
      union.addOutput(output);
    }
    int firstGraph = union.nodeCount();
    for (Aig other : graphs.subList(1, graphs.size())) {
      Aigs.append(other, inputs, union);
    }
    StructuralChoices choices =
        new StructuralChoices(union, SatSweeper.representatives(union, options, firstGraph));
    choices.orderClasses();
    return choices.build(choices.neededClasses());
  }

  private int faninClass(int member, int side) {
    return Aig.node(
        representatives[Aig.node(side == 0 ? union.fanin0(member) : union.fanin1(member))]);
  }

  private void orderClasses() {
    IntArrayList path = new IntArrayList();
    for (int node = 0; node < placed.length; node++) {
      if (!union.isAnd(node)) {
        placed[node] = true;
      } else if (representatives[node] == Aig.literal(node) && !placed[node]) {
        onPath[node] = true;
        path.add(node);
        while (!path.isEmpty()) {
          advance(path);
        }
      }
    }
  }

  /** Takes one step for the member on top of the path, which holds one member for each class. */
  private void advance(IntArrayList path) {
    int member = path.topInt();
    int head = Aig.node(representatives[member]);
    int needed = faninClass(member, placed[faninClass(member, 0)] ? 1 : 0);
    if (!placed[needed] && !dropped[member]) {
      int blocker = onPath[needed] ? needed : blockers[needed];
      if (!onPath[blocker]) {
        onPath[needed] = true;
        path.add(needed);
        return;
      } else if (member == head) {
        blockers[head] = blocker;
        onPath[path.popInt()] = false;
        return;
      }
      dropped[member] = true;
    }
    path.popInt();
    if (nextMember[member] != NONE) {
      path.add(nextMember[member]);
    } else {
      onPath[head] = false;
      placed[head] = true;
      order.add(head);
    }
  }

  private boolean[] neededClasses() {
    boolean[] needed = new boolean[placed.length];
    for (int output : Aigs.outputs(union)) {
      needed[Aig.node(representatives[Aig.node(output)])] = true;
    }
    for (int index = order.size() - 1; index >= 0; index--) {
      int head = order.getInt(index);
      for (int member = head; needed[head] && member != NONE; member = nextMember[member]) {
        if (!dropped[member]) {
          needed[faninClass(member, 0)] = true;
          needed[faninClass(member, 1)] = true;
        }
      }
    }
    return needed;
  }

  private ChoiceAig build(boolean[] needed) {
    Aig result = new Aig();
    int[] images = Aigs.copyInputs(union, result);
    int[] alternatives = new int[union.nodeCount()];
    IntArrayList members = new IntArrayList();
    for (int head : order.toIntArray()) {
      for (int member = head; needed[head] && member != NONE; member = nextMember[member]) {
        if (member == head || (!dropped[member] && !readsAsHead(member, head))) {
          members.add(member);
        }
      }
      int previous = Aig.FALSE;
      while (!members.isEmpty()) {
        int member = members.popInt();
        int known = result.nodeCount();
        int literal =
            result.and(
                imageOf(union.fanin0(member), images), imageOf(union.fanin1(member), images));
        boolean complemented = Aig.isComplemented(representatives[member]);
        if (result.nodeCount() > known) {
          alternatives[known] =
              previous == Aig.FALSE ? Aig.FALSE : Aig.notIf(previous, complemented);
          previous = Aig.notIf(literal, complemented);
        }
        images[head] = previous == Aig.FALSE ? Aig.notIf(literal, complemented) : previous;
      }
    }
    for (int output : Aigs.outputs(union)) {
      result.addOutput(imageOf(output, images));
    }
    return new ChoiceAig(result, alternatives);
  }

  private boolean readsAsHead(int member, int head) {
    return faninClass(member, 0) + faninClass(member, 1)
            == faninClass(head, 0) + faninClass(head, 1)
        && (faninClass(member, 0) == faninClass(head, 0)
            || faninClass(member, 0) == faninClass(head, 1));
  }

  private int imageOf(int literal, int[] images) {
    return Aigs.image(images, Aigs.image(representatives, literal));
  }
}
