package synth.logic.edit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import synth.base.Workers;
import synth.logic.RandomAigs;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.resub.GuidedResubstitution;
import synth.logic.resub.WindowResubstitution;
import synth.logic.rewrite.Balancing;
import synth.logic.rewrite.CutRewriting;
import synth.logic.rewrite.Refactoring;

class MovesTest {
  private static final List<Function<AigEditor, Move>> MOVES =
      List.of(
          editor -> new Balancing(),
          CutRewriting::new,
          editor -> new Refactoring(9),
          editor -> new WindowResubstitution(8, 5),
          MovesTest::guided);

  @Test
  void everyMoveKeepsFunctionsAndDeadlines() {
    for (int seed = 0; seed < 60; seed++) {
      Aig aig = RandomAigs.graph(seed, seed % 2 == 0 ? 7 : 13, 150);
      int[] arrivals = new int[aig.inputCount()];
      arrivals[seed % arrivals.length] = 5;
      AigEditor editor =
          new AigEditor(new EditableAig(aig), LevelLimits.keepingDepth(aig, arrivals), seed);
      Acceptance acceptance =
          List.of(Acceptance.STRICT, Acceptance.ZERO_GAIN, new Acceptance(true, 4)).get(seed % 3);
      for (int step = 0; step < MOVES.size(); step++) {
        int before = AigEditor.cost(editor.network().toAig());
        editor.run(MOVES.get((seed + step) % MOVES.size()).apply(editor), acceptance);
        Aig result = editor.network().toAig();
        assertArrayEquals(RandomAigs.truthTables(aig), RandomAigs.truthTables(result));
        assertTrue(Aigs.depth(result, arrivals) <= Aigs.depth(aig, arrivals));
        assertEquals(result.andCount(), editor.network().gateCount());
        assertTrue(acceptance.noise() > 0 || AigEditor.cost(result) <= before);
      }
    }
  }

  @Test
  void oneGuidedMoveSeesTheFunctionsThatAnotherHasChanged() {
    for (int seed = 0; seed < 20; seed++) {
      Aig aig = RandomAigs.graph(seed, 8, 200);
      AigEditor editor = new AigEditor(new EditableAig(aig), LevelLimits.none(aig), seed);
      List<Move> moves = List.of(guided(editor), guided(editor));
      for (int step = 0; step < 8; step++) {
        editor.run(moves.get(step % 2), new Acceptance(true, 1.5));
      }
      assertArrayEquals(
          RandomAigs.truthTables(aig), RandomAigs.truthTables(editor.network().toAig()));
    }
  }

  @Test
  void balancingMakesAChainLogarithmic() {
    Aig aig = new Aig();
    aig.addOutput(Arrays.stream(Aigs.addInputs(aig, 64)).reduce(Aig.TRUE, aig::and));
    assertEquals(6, Aigs.depth(apply(aig, LevelLimits.none(aig), editor -> new Balancing())));
  }

  @Test
  void refactoringFindsAProductOfSums() {
    Aig aig = new Aig();
    int[] inputs = Aigs.addInputs(aig, 6);
    int sum = Aig.FALSE;
    for (int pair = 0; pair < 9; pair++) {
      sum = aig.or(sum, aig.and(inputs[pair / 3], inputs[3 + pair % 3]));
    }
    aig.addOutput(sum);
    assertEquals(5, apply(aig, LevelLimits.none(aig), editor -> new Refactoring(8)).andCount());
  }

  @Test
  void aGuardThatIsRepeatedFurtherOnIsRedundant() {
    Aig aig = new Aig();
    int[] inputs = Aigs.addInputs(aig, 14);
    int guarded = aig.xor(aig.and(inputs[0], inputs[1]), inputs[2]);
    aig.addOutput(aig.and(aig.and(guarded, inputs[3]), inputs[0]));
    assertEquals(5, apply(aig, LevelLimits.none(aig), MovesTest::guided).andCount());
  }

  @Test
  void aProtectedFullAdderStaysAsItIs() {
    Aig aig = new Aig();
    int[] in = Aigs.addInputs(aig, 3);
    aig.addOutput(aig.xor(aig.xor(in[0], in[1]), in[2]));
    aig.addOutput(aig.or(aig.and(in[0], in[2]), aig.and(in[1], aig.or(in[0], in[2]))));
    AigEditor editor = new AigEditor(new EditableAig(aig), LevelLimits.none(aig), 1);
    editor.protectAdders();
    editor.run(new CutRewriting(editor), Acceptance.STRICT);
    assertEquals(10, editor.network().gateCount());
    assertTrue(apply(aig, LevelLimits.none(aig), CutRewriting::new).andCount() < 10);
  }

  @Test
  void partsKeepFunctionsAndDepthOnAnyNumberOfThreads() {
    for (int seed = 0; seed < 10; seed++) {
      Aig aig = Aigs.compact(RandomAigs.graph(seed, 10, 400));
      LevelLimits limits = LevelLimits.keepingDepth(aig, new int[10]);
      Function<Workers, Aig> optimize =
          workers ->
              Partitions.map(
                  aig, limits, 50, workers, (part, own) -> apply(part, own, CutRewriting::new));
      Aig alone = optimize.apply(Workers.SINGLE);
      assertArrayEquals(RandomAigs.truthTables(aig), RandomAigs.truthTables(alone));
      assertTrue(Aigs.depth(alone) <= Aigs.depth(aig) && alone.andCount() < aig.andCount());
      assertArrayEquals(Aigs.outputs(alone), Aigs.outputs(optimize.apply(new Workers(3))));
    }
  }

  private static Move guided(AigEditor editor) {
    return new GuidedResubstitution(editor.network(), GuidedResubstitution.Options.QUICK);
  }

  private static Aig apply(Aig aig, LevelLimits limits, Function<AigEditor, Move> move) {
    AigEditor editor = new AigEditor(new EditableAig(aig), limits, 1);
    editor.run(move.apply(editor), Acceptance.STRICT);
    return editor.network().toAig();
  }
}
