package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import synth.logic.aig.Aig;

/** The {@linkplain WindowDiagram diagrams} of recent proofs, on which later ones build. */
final class EarlierProofs {
  private static final int MOST_DIAGRAMS = 64;
  private static final int MOST_NODES = 1 << 22;
  private static final int MOST_NEW_NODES = 1 << 19;
  private static final int LEAST_VARIABLES = 12;

  /** A diagram is of use to a window if it knows more than one in so many of its cut points. */
  private static final int KNOWN_SHARE = 3;

  private static final int MOST_CUTS = 8;
  private static final int NEW_GATES_PER_LIMIT = 100;

  private final Aig aig;
  private final Window extension;
  private final Deque<WindowDiagram> diagrams = new ArrayDeque<>();

  EarlierProofs(Aig aig) {
    this.aig = aig;
    extension = new Window(aig);
  }

  boolean isEmpty() {
    return diagrams.isEmpty();
  }

  /** Keeps a diagram, unless it has proved nothing or is quickly built again. */
  void add(WindowDiagram diagram) {
    if (diagram.variableCount() >= LEAST_VARIABLES) {
      diagrams.addFirst(diagram);
      trim();
    }
  }

  /** The diagram that knows most of a cut, if one knows a good part. */
  Optional<WindowDiagram> closestTo(IntList cut) {
    WindowDiagram best = null;
    long most = cut.size() / KNOWN_SHARE;
    for (WindowDiagram diagram : diagrams) {
      long known = cut.intStream().filter(diagram.nodes()::contains).count();
      if (known > most) {
        best = diagram;
        most = known;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Whether a diagram shows two literals equal, once it has the gates that it lacks. */
  boolean extend(WindowDiagram diagram, int first, int second, int nodeLimit) {
    if (!extension.openUnsharedGates(first, second, Window.MOST_GATES, diagram.nodes())) {
      return false;
    }
    extension.openDeterminedPoints();
    for (int attempt = 0; attempt < MOST_CUTS; attempt++) {
      IntList cut = extension.cut();
      if (cut.size() > Window.MOST_CUT_POINTS || diagram.isFull()) {
        return false;
      }
      IntList order = VariableOrder.byAge(aig, extension.gates(), cut);
      int nodes = nodeLimit * (1 + extension.gates().cardinality() / NEW_GATES_PER_LIMIT);
      Optional<IntList> support =
          diagram.supportOfDifference(
              first, second, extension.gates(), order, Math.min(nodes, MOST_NEW_NODES));
      trim();
      if (support.isEmpty() || support.get().isEmpty() || !extension.openChains()) {
        return support.filter(IntList::isEmpty).isPresent();
      }
    }
    return false;
  }

  private void trim() {
    while (diagrams.size() > MOST_DIAGRAMS
        || diagrams.stream().mapToInt(WindowDiagram::nodeCount).sum() > MOST_NODES) {
      diagrams.removeLast();
    }
  }
}
