package synth.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Objects;
import org.junit.jupiter.api.Test;

class ThreadTeamTest {
  @Test
  void everyMemberTakesPartInEveryRound() {
    int[] counts = new int[3];
    try (ThreadTeam team = new ThreadTeam(new Workers(counts.length))) {
      for (int round = 1; round <= 50; round++) {
        team.run(member -> counts[member]++);
        assertArrayEquals(new int[] {round, round, round}, counts);
      }
    }
  }

  @Test
  void passesOnAMembersFault() {
    try (ThreadTeam team = new ThreadTeam(new Workers(3))) {
      assertThrows(
          IndexOutOfBoundsException.class, () -> team.run(member -> Objects.checkIndex(member, 2)));
    }
  }
}
