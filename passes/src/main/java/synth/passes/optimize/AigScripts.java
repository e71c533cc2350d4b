package synth.passes.optimize;

import synth.logic.aig.Aig;
import synth.logic.collapse.Collapsing;
import synth.logic.edit.Acceptance;
import synth.logic.edit.AigEditor;
import synth.logic.edit.EditableAig;
import synth.logic.edit.LevelLimits;
import synth.logic.edit.Move;
import synth.logic.resub.GuidedResubstitution;
import synth.logic.resub.WindowResubstitution;
import synth.logic.rewrite.Balancing;
import synth.logic.rewrite.CutRewriting;
import synth.logic.rewrite.Refactoring;
import synth.passes.Effort;
import synth.passes.Goal;
import synth.passes.PassContext;

/** The scripts of moves that shrink one graph, or one part of a large one, within level limits. */
final class AigScripts {
  private static final Collapsing.Options QUICK_COLLAPSE = new Collapsing.Options(16, 1.3);
  private static final Collapsing.Options THOROUGH_COLLAPSE = new Collapsing.Options(22, 2);

  /** The noise in each step of a round of the random walk, which heats up and then cools. */
  private static final double[] NOISE = {3, 1.5, 1.5, 0.9};

  /** A script is repeated only while it removes this share of the gates. */
  private static final double WORTH_REPEATING = 0.04;

  private static final int CRITICAL_SLACK = 1;
  private static final int MAX_REPEATS = 2;
  private static final int FRUITLESS_ROUNDS = 2;

  private final PassContext context;
  private final LevelLimits limits;
  private final EditableAig network;
  private final AigEditor editor;
  private final Move guided;

  AigScripts(Aig aig, LevelLimits limits, PassContext context) {
    this.context = context;
    this.limits = limits;
    network = new EditableAig(aig);
    editor = new AigEditor(network, limits, 1);
    guided = new GuidedResubstitution(network, GuidedResubstitution.Options.QUICK);
  }

  /** Shrinks logic as it comes from lowering. */
  Aig simplify() {
    editor.protectAdders();
    if (context.goal() == Goal.AREA) {
      // Other goals have better means against depth, and balanced trees hide what could be shared.
      run(LogicPass.BALANCE, new Balancing(), Acceptance.STRICT);
    }
    run(LogicPass.RESUBSTITUTE, new WindowResubstitution(8, 3), Acceptance.SIDEWAYS);
    run(LogicPass.REFACTOR, new Refactoring(10), Acceptance.STRICT);
    return context.effort() == Effort.LOW ? network.toAig() : recover();
  }

  /** Shrinks logic that was simplified before. */
  Aig recover() {
    for (int repeat = 0; repeat < MAX_REPEATS; repeat++) {
      int before = network.gateCount();
      editor.protectAdders();
      run(LogicPass.REWRITE, new CutRewriting(editor), Acceptance.SIDEWAYS);
      run(LogicPass.DONT_CARES, guided, Acceptance.SIDEWAYS);
      if (before - network.gateCount() <= WORTH_REPEATING * before) {
        break;
      }
    }
    return network.toAig();
  }

  /** Shrinks only the critical logic, which is what reducing depth has changed. */
  Aig recoverCritical() {
    editor.focusOnSlack(CRITICAL_SLACK);
    return recover();
  }

  /** Moves sideways wherever it can. */
  Aig vary() {
    editor.protectAdders();
    run(LogicPass.REWRITE, new CutRewriting(editor), new Acceptance(true, NOISE[1]));
    run(LogicPass.BALANCE, new Balancing(), Acceptance.SIDEWAYS);
    return network.toAig();
  }

  /** Rebuilds dense regions from their BDDs. */
  Aig collapse() {
    return Collapsing.run(
        network.toAig(),
        limits,
        context.effort() == Effort.HIGH ? THOROUGH_COLLAPSE : QUICK_COLLAPSE,
        (form, own) -> new AigScripts(form, own, context).simplify());
  }

  /** Wanders among equivalent structures, uphill too, and returns the cheapest that it has seen. */
  Aig walk(int rounds) {
    Move thorough = new GuidedResubstitution(network, GuidedResubstitution.Options.THOROUGH);
    Aig best = network.toAig();
    int fruitless = 0;
    for (int round = 0; round < rounds && fruitless < FRUITLESS_ROUNDS; round++) {
      editor.protectAdders();
      run(LogicPass.REFACTOR, new Refactoring(10), new Acceptance(true, NOISE[0]));
      run(LogicPass.BALANCE, new Balancing(), Acceptance.SIDEWAYS);
      for (double noise : NOISE) {
        run(LogicPass.REWRITE, new CutRewriting(editor), new Acceptance(true, noise));
        run(
            LogicPass.DONT_CARES,
            noise == NOISE[1] ? thorough : guided,
            new Acceptance(true, Math.min(noise, NOISE[1])));
      }
      run(LogicPass.RESUBSTITUTE, new WindowResubstitution(10, 5), Acceptance.SIDEWAYS);
      Aig result = network.toAig();
      boolean better = AigEditor.cost(result) < AigEditor.cost(best);
      best = better ? result : best;
      fruitless = better ? 0 : fruitless + 1;
    }
    return best;
  }

  private void run(LogicPass pass, Move move, Acceptance acceptance) {
    if (pass.runsIn(context)) {
      editor.run(move, acceptance);
    }
  }
}
