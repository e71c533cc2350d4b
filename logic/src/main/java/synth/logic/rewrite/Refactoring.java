package synth.logic.rewrite;

import synth.logic.aig.Aig;
import synth.logic.edit.AigEditor;
import synth.logic.edit.Move;
import synth.logic.edit.ReconvergentWindow;
import synth.logic.truth.Factoring;
import synth.logic.truth.Isop;

/** Collapses the cone that goes with a gate to a sum of products, in each phase, and factors it. */
public final class Refactoring implements Move {
  private static final int CUBE_LIMIT = 40;

  /** Smaller cones are left to {@link CutRewriting}. */
  private static final int LEAST_GATES = 4;

  private final ReconvergentWindow window;
  private final Isop isop = new Isop(CUBE_LIMIT);
  private final int[] inputs;

  public Refactoring(int maxLeaves) {
    window = new ReconvergentWindow(maxLeaves);
    inputs = new int[maxLeaves];
  }

  @Override
  public void propose(AigEditor editor) {
    if (editor.mffcSize() < LEAST_GATES) {
      return;
    }
    window.openMffc(editor);
    int leaves = window.leafCount();
    if (window.members().size() - leaves < leaves) {
      return; // a tree, which reads each leaf once, cannot shrink
    }
    for (int leaf = 0; leaf < leaves; leaf++) {
      inputs[leaf] = Aig.literal(window.members().get(leaf));
    }
    Factoring factoring = new Factoring(editor, inputs);
    for (int phase = 0; phase < 2; phase++) {
      if (isop.cover(window.tables(), window.offset(editor.root()), leaves, phase == 1)) {
        editor.offer(factoring.build(isop.cubes()) ^ phase);
      }
    }
  }
}
