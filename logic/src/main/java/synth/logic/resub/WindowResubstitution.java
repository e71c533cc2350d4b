package synth.logic.resub;

import synth.logic.aig.NodeSet;
import synth.logic.edit.AigEditor;
import synth.logic.edit.Move;
import synth.logic.edit.ReconvergentWindow;
import synth.logic.truth.TruthTables;

/** Re-expresses a gate by other nodes of its window, whose truth tables prove the result. */
public final class WindowResubstitution implements Move {
  private static final int MAX_DIVISORS = 80;
  private static final int MAX_BINATES = 24;

  private final ReconvergentWindow window;
  private final DivisorTable divisors = new DivisorTable();
  private final Resynthesis resynthesis;

  public WindowResubstitution(int maxLeaves, int maxGates) {
    window = new ReconvergentWindow(maxLeaves);
    resynthesis = new Resynthesis(divisors, TruthTables.words(maxLeaves), maxGates, MAX_BINATES);
  }

  @Override
  public void propose(AigEditor editor) {
    window.openAll(editor);
    window.addSideGates(editor, MAX_DIVISORS);
    NodeSet members = window.members();
    divisors.clear(window.tables());
    for (int index = 0; index < members.size(); index++) {
      int node = members.get(index);
      if (node != editor.root() && editor.isEarlyEnough(node)) {
        divisors.add(node, window.offset(node));
      }
    }
    resynthesis.clear();
    int offset = window.offset(editor.root());
    for (int word = 0; word < window.words(); word++) {
      resynthesis.specify(word, window.tables()[offset + word], -1);
    }
    resynthesis.propose(editor);
  }
}
