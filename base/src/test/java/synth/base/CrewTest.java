package synth.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Objects;
import org.junit.jupiter.api.Test;

class CrewTest {
  @Test
  void everyMemberTakesPartInEveryRound() {
    int[] counts = new int[3];
    try (Crew crew = new Crew(new Workers(counts.length))) {
      for (int round = 1; round <= 50; round++) {
        crew.run(member -> counts[member]++);
        assertArrayEquals(new int[] {round, round, round}, counts);
      }
    }
  }

  @Test
  void passesOnAMembersFault() {
    try (Crew crew = new Crew(new Workers(3))) {
      assertThrows(
          IndexOutOfBoundsException.class, () -> crew.run(member -> Objects.checkIndex(member, 2)));
    }
  }
}
