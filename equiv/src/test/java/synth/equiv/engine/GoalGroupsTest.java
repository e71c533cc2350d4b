package synth.equiv.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.base.Workers;
import synth.equiv.engine.Prover.Outcome;
import synth.logic.aig.Aig;

class GoalGroupsTest {
  private static final int GOAL_NODES = 7;

  private final Aig aig = new Aig();
  private final int[] goals = IntStream.range(0, 6).map(goal -> regroupingChangesAnd()).toArray();

  @Test
  void groupsAreRunsOfGoalsOfTheGivenSize() {
    assertEquals(
        List.of(IntList.of(0, 1), IntList.of(2, 3), IntList.of(4, 5)),
        GoalGroups.split(aig, goals, 2 * GOAL_NODES));
  }

  @Test
  void goalsOnTheSameLogicStayTogether() {
    int[] alike = {goals[0], aig.and(goals[0], aig.addInput())};
    assertEquals(List.of(IntList.of(0, 1)), GoalGroups.split(aig, alike, GOAL_NODES));
  }

  @Test
  void goalsThatNeverHoldAreProvedInEveryGroup() {
    assertTrue(prove(2).isProved());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theFirstRefutedGroupIsReportedAndLaterOnesStayOpen(int threads) {
    goals[3] = regroupingChangesAnd() ^ 1;
    goals[4] = regroupingChangesAnd() ^ 1;
    Outcome outcome = prove(threads);
    assertEquals(List.of(3), outcome.refutations().stream().map(Prover.Refutation::goal).toList());
    assertTrue(outcome.open().containsAll(IntList.of(4, 5)));
  }

  private Outcome prove(int threads) {
    return GoalGroups.prove(aig, goals, Lemmas.NONE, 2 * GOAL_NODES, new Workers(threads));
  }

  private int regroupingChangesAnd() {
    int a = aig.addInput();
    int b = aig.addInput();
    int c = aig.addInput();
    return aig.xor(aig.and(aig.and(a, b), c), aig.and(a, aig.and(b, c)));
  }
}
