package synth.passes.optimize;

import synth.logic.aig.Aig;
import synth.logic.edit.Acceptance;
import synth.logic.edit.Editor;
import synth.logic.edit.LevelLimits;
import synth.logic.edit.Move;
import synth.logic.edit.Network;
import synth.logic.resub.GuidedResubstitution;
import synth.logic.resub.WindowResubstitution;
import synth.logic.rewrite.Balancing;
import synth.logic.rewrite.Refactoring;
import synth.logic.rewrite.Rewriting;
import synth.passes.Effort;
import synth.passes.PassContext;

/** The scripts of local moves that shrink one part of a graph within its level limits. */
final class Simplifier {
  private final PassContext context;
  private final Editor editor;
  private final Move guided;

  Simplifier(Aig aig, LevelLimits limits, PassContext context) {
    this.context = context;
    editor = new Editor(new Network(aig), limits, 1);
    guided = new GuidedResubstitution(editor.network(), GuidedResubstitution.Options.QUICK);
  }

  /** Shrinks logic as it comes from lowering. */
  Aig simplify() {
    editor.protectAdders();
    run(LogicPass.BALANCE, new Balancing(), Acceptance.STRICT);
    run(LogicPass.RESUBSTITUTE, new WindowResubstitution(8, 3), Acceptance.STRICT);
    run(LogicPass.REFACTOR, new Refactoring(10), Acceptance.STRICT);
    return context.effort() == Effort.LOW ? editor.network().toAig() : recover();
  }

  /** Shrinks logic that was simplified before. */
  Aig recover() {
    editor.protectAdders();
    run(LogicPass.REWRITE, new Rewriting(editor), Acceptance.SIDEWAYS);
    run(LogicPass.DONT_CARES, guided, Acceptance.STRICT);
    return editor.network().toAig();
  }

  private void run(LogicPass pass, Move move, Acceptance acceptance) {
    if (pass.runsIn(context)) {
      editor.run(move, acceptance);
    }
  }
}
