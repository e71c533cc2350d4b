package synth.logic.rewrite;

import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.edit.AigEditor;
import synth.logic.edit.LocalCuts;
import synth.logic.edit.Move;

/**
 * DAG-aware rewriting: tries, on each cut of up to four leaves, the smallest known structures for
 * its function. One that is no smaller by itself may win by reusing gates that exist.
 */
public final class CutRewriting implements Move {
  private static final int MAX_CUT_GATES = 10;

  private final StructureTable table = StructureTable.get();
  private final AigEditor editor;
  private final LocalCuts cuts;
  private final int[] images = new int[StructureTable.MAX_NODES];

  public CutRewriting(AigEditor editor) {
    this.editor = editor;
    cuts =
        new LocalCuts(
            editor.network(),
            Npn4.VARIABLES,
            /* frontierSize= */ 5,
            MAX_CUT_GATES,
            gate -> editor.level(Aig.literal(gate)),
            this::tryCut);
  }

  @Override
  public void propose(AigEditor unused) {
    cuts.enumerate(editor.root());
  }

  private void tryCut(int[] leaves, int size, long truth) {
    int affordable = editor.affordableGates(leaves, size);
    int match = table.classes().match(truth);
    for (int variable = 0; variable < Npn4.VARIABLES; variable++) {
      int source = Npn4.input(match, variable);
      images[1 + variable] =
          Aig.node(source) < size
              ? Aig.literal(leaves[Aig.node(source)], Aig.isComplemented(source))
              : Aig.FALSE;
    }
    for (byte[] structure : table.structures(Npn4.classOf(match))) {
      if (build(structure, affordable)) {
        editor.offer(Aigs.image(images, structure[structure.length - 1]) ^ Npn4.outputPhase(match));
      }
    }
  }

  private boolean build(byte[] structure, int affordable) {
    int newGates = 0;
    int node = 1 + Npn4.VARIABLES;
    for (int edge = 0; edge + 1 < structure.length && newGates <= affordable; edge += 2) {
      int gate =
          editor.and(Aigs.image(images, structure[edge]), Aigs.image(images, structure[edge + 1]));
      images[node++] = gate;
      newGates += editor.isTentative(gate) ? 1 : 0;
    }
    return newGates <= affordable;
  }
}
