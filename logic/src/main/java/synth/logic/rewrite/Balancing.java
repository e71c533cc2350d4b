package synth.logic.rewrite;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import synth.logic.aig.Aig;
import synth.logic.aig.NodeSet;
import synth.logic.edit.AigEditor;
import synth.logic.edit.EditableAig;
import synth.logic.edit.Move;

/** Rebuilds a tree of ANDs with the least depth, without repeated operands. */
public final class Balancing implements Move {
  private static final int MAX_OPERANDS = 1024;

  private final NodeSet seen = new NodeSet();
  private final IntArrayList operands = new IntArrayList();

  @Override
  public void propose(AigEditor editor) {
    EditableAig network = editor.network();
    int root = editor.root();
    boolean inner =
        network.fanoutCount(root) == 1
            && !Aig.isComplemented(network.fanin(network.firstEdge(root)));
    if (inner || editor.mffcSize() == 1) {
      return;
    }
    seen.clear();
    seen.add(network.fanin0(root));
    seen.add(network.fanin1(root));
    for (int index = 0; index < seen.size(); index++) {
      int literal = seen.get(index);
      int node = Aig.node(literal);
      if (seen.contains(Aig.not(literal))) {
        operands.clear();
        editor.offer(Aig.FALSE);
        return;
      } else if (!Aig.isComplemented(literal)
          && network.isAnd(node)
          && network.fanoutCount(node) == 1
          && seen.size() < 2 * MAX_OPERANDS) {
        seen.add(network.fanin0(node));
        seen.add(network.fanin1(node));
      } else {
        operands.add(literal);
      }
    }
    editor.dereferenceUpTo(4 * seen.size());
    editor.offer(editor.andAll(operands));
  }
}
