package synth.passes.optimize;

import java.util.function.Function;
import synth.logic.aig.Aig;
import synth.logic.collapse.Collapsing;
import synth.logic.edit.Acceptance;
import synth.logic.edit.AigEditor;
import synth.logic.edit.EditableAig;
import synth.logic.edit.LevelLimits;
import synth.logic.edit.Move;
import synth.logic.edit.Partitions;
import synth.logic.resub.GuidedResubstitution;
import synth.logic.resub.WindowResubstitution;
import synth.logic.rewrite.Balancing;
import synth.logic.rewrite.CutRewriting;
import synth.logic.rewrite.Refactoring;
import synth.passes.PassContext;

/** The scripts of moves that shrink one graph, or one part of a large one, within level limits. */
final class AigScripts {
  /** A graph with more gates is cut into parts, which are optimised side by side. */
  static final int PART_SIZE = 8000;

  private static final double HIGH_NOISE = 3;
  private static final double MEDIUM_NOISE = 1.5;
  private static final double LOW_NOISE = 0.9;

  /** The noise in each step of a round of the random walk. */
  private static final double[] NOISE = {HIGH_NOISE, MEDIUM_NOISE, MEDIUM_NOISE, LOW_NOISE};

  /** A script is repeated only while it removes this share of the gates. */
  private static final double WORTH_REPEATING = 0.04;

  private static final int CRITICAL_SLACK = 1;
  private static final int MAX_REPEATS = 2;
  private static final int MAX_ROUNDS_WITHOUT_GAIN = 2;

  private final PassContext context;
  private final LevelLimits limits;
  private final EditableAig network;
  private final AigEditor editor;
  private final Move guided;

  private AigScripts(Aig aig, LevelLimits limits, PassContext context) {
    this.context = context;
    this.limits = limits;
    network = new EditableAig(aig);
    editor = new AigEditor(network, limits, /* seed= */ 1);
    guided = new GuidedResubstitution(network, GuidedResubstitution.Options.QUICK);
  }

  /** Runs a script on each part of a graph. */
  static Aig inParts(
      Aig aig, LevelLimits limits, PassContext context, Function<AigScripts, Aig> script) {
    return inParts(aig, limits, PART_SIZE, context, script);
  }

  static Aig inParts(
      Aig aig,
      LevelLimits limits,
      int size,
      PassContext context,
      Function<AigScripts, Aig> script) {
    return Partitions.map(
        aig,
        limits,
        size,
        context.workers(),
        (part, own) -> script.apply(new AigScripts(part, own, context)));
  }

  /** Shrinks logic as it comes from lowering. */
  Aig simplify() {
    restructure();
    return recoverArea();
  }

  /** The cheap first half of {@link #simplify}. */
  Aig resynthesize() {
    restructure();
    return network.toAig();
  }

  private void restructure() {
    editor.protectAdders();
    if (!context.objective().isTimed()) {
      // Other goals have better means against depth, and balanced trees hide what could be shared.
      run("balance", new Balancing(), Acceptance.STRICT);
    }
    run(
        "resubstitute",
        new WindowResubstitution(/* maxLeaves= */ 8, /* maxGates= */ 3),
        Acceptance.ZERO_GAIN);
    run("refactor", new Refactoring(/* maxLeaves= */ 10), Acceptance.STRICT);
  }

  /** Shrinks logic that was simplified before. */
  Aig recoverArea() {
    for (int repeat = 0; repeat < MAX_REPEATS; repeat++) {
      int before = network.gateCount();
      editor.protectAdders();
      run("rewrite", new CutRewriting(editor), Acceptance.ZERO_GAIN);
      run("dont-cares", guided, Acceptance.ZERO_GAIN);
      if (before - network.gateCount() <= WORTH_REPEATING * before) {
        break;
      }
    }
    return network.toAig();
  }

  /** Shrinks only the critical logic, which is what reducing depth has changed. */
  Aig recoverCriticalArea() {
    editor.focusOnSlack(CRITICAL_SLACK);
    return recoverArea();
  }

  /** Gives the logic another structure of about the same size, as a source of choices. */
  Aig vary() {
    editor.protectAdders();
    run("rewrite", new CutRewriting(editor), Acceptance.noisy(MEDIUM_NOISE));
    run("balance", new Balancing(), Acceptance.ZERO_GAIN);
    return network.toAig();
  }

  /** Rebuilds dense regions from their BDDs. */
  Aig collapse(Collapsing.Options options) {
    return Collapsing.run(
        network.toAig(),
        limits,
        options,
        (form, own) -> new AigScripts(form, own, context).simplify());
  }

  /** A random walk: also takes moves that lose, and returns the cheapest graph that it has seen. */
  Aig walk(int rounds) {
    Move thorough = new GuidedResubstitution(network, GuidedResubstitution.Options.THOROUGH);
    Aig best = network.toAig();
    int withoutGain = 0;
    for (int round = 0; round < rounds && withoutGain < MAX_ROUNDS_WITHOUT_GAIN; round++) {
      editor.protectAdders();
      run("refactor", new Refactoring(/* maxLeaves= */ 10), Acceptance.noisy(HIGH_NOISE));
      run("balance", new Balancing(), Acceptance.ZERO_GAIN);
      for (double noise : NOISE) {
        run("rewrite", new CutRewriting(editor), Acceptance.noisy(noise));
        run(
            "dont-cares",
            noise == MEDIUM_NOISE ? thorough : guided,
            Acceptance.noisy(Math.min(noise, MEDIUM_NOISE)));
      }
      run(
          "resubstitute",
          new WindowResubstitution(/* maxLeaves= */ 10, /* maxGates= */ 5),
          Acceptance.ZERO_GAIN);
      Aig result = network.toAig();
      boolean better = AigEditor.cost(result) < AigEditor.cost(best);
      best = better ? result : best;
      withoutGain = better ? 0 : withoutGain + 1;
    }
    return best;
  }

  private void run(String step, Move move, Acceptance acceptance) {
    if (context.runs(step)) {
      editor.run(move, acceptance);
    }
  }
}
