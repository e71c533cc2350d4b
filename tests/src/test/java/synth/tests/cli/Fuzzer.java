package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.tcl.TclException;

/**
 * Feeds a reader mutants of valid inputs, and expects a result or a diagnostic. The properties
 * {@code synth.fuzz.rounds} and {@code synth.seed} give longer and other runs.
 */
final class Fuzzer {
  private static final int ROUNDS = Integer.getInteger("synth.fuzz.rounds", 1500);
  private static final List<String> PIECES =
      List.of("{,},[,],(,),\",\\,$, ,\n,;,-,*,%,0,-1,99999999999,1e999,end,{},é,\0".split(","));

  private final Random random = new Random(Integer.getInteger("synth.seed", 1));

  void fuzz(List<String> seeds, Consumer<String> reader) {
    seeds.forEach(seed -> assertDoesNotThrow(() -> reader.accept(seed), seed));
    Map<String, String> crashes = new TreeMap<>();
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String text = mutate(seeds.get(random.nextInt(seeds.size())));
      try {
        reader.accept(text);
      } catch (TclException | InputException expected) {
        refused++;
      } catch (RuntimeException | VirtualMachineError fault) {
        crashes.putIfAbsent(place(fault), fault + " from\n" + text + "\n");
      }
    }
    assertEquals(Map.of(), crashes);
    assertTrue(refused > 0 && refused < ROUNDS, refused + " refused");
  }

  private static String place(Throwable fault) {
    return Stream.of(fault.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("synth."))
        .limit(2)
        .toList()
        .toString();
  }

  private String mutate(String seed) {
    StringBuilder text = new StringBuilder(seed);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length() - 1, at + random.nextInt(6));
      int from = random.nextInt(seed.length());
      switch (random.nextInt(4)) {
        case 0 -> text.delete(at, end);
        case 1 -> text.replace(at, end, PIECES.get(random.nextInt(PIECES.size())));
        case 2 ->
            text.replace(
                at, end, seed.substring(from, Math.min(seed.length(), from + random.nextInt(20))));
        default -> changeDigit(text, at);
      }
    }
    return text.toString();
  }

  /** Keeps the syntax whole, so that the mutant reaches what comes after the parser. */
  private void changeDigit(StringBuilder text, int from) {
    for (int at = from; at < text.length(); at++) {
      if (Character.isDigit(text.charAt(at))) {
        text.replace(at, at + 1, String.valueOf(random.nextInt(14) - 2));
        return;
      }
    }
  }
}
