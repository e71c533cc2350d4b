package synth.tests.equivalence;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import synth.liberty.Library;
import synth.liberty.LibraryCell;

/** Changes one gate of a netlist that has one instance to a line. No change makes a loop. */
public final class Mutations {
  private static final Pattern CONNECTION = Pattern.compile("\\.(\\w+)\\(([^()]+)\\)");

  private final List<String> lines;
  private final Library library;
  private final int[] gates;

  public Mutations(String netlist, Library library) {
    this.library = library;
    lines = netlist.lines().toList();
    gates =
        IntStream.range(0, lines.size())
            .filter(
                line ->
                    library
                        .cell(firstWord(line))
                        .filter(cell -> !cell.inputs().isEmpty())
                        .isPresent())
            .toArray();
  }

  private String firstWord(int line) {
    return lines.get(line).trim().split(" ", 2)[0];
  }

  /** The netlist with one gate replaced, or with one of its inputs inverted, tied or miswired. */
  public String next(Random random) {
    int line = gates[random.nextInt(gates.length)];
    LibraryCell cell = library.cell(firstWord(line)).orElseThrow();
    String text = lines.get(line);
    List<MatchResult> inputs =
        CONNECTION
            .matcher(text)
            .results()
            .filter(pin -> cell.input(pin.group(1)).isPresent())
            .toList();
    MatchResult pin = inputs.get(random.nextInt(inputs.size()));
    MatchResult other = inputs.get(random.nextInt(inputs.size()));
    String changed =
        switch (random.nextInt(4)) {
          case 0 -> text.replace(cell.name(), lookalike(cell, random).name());
          case 1 -> connect(text, pin, "~" + pin.group(2));
          case 2 -> connect(text, pin, "1'b" + random.nextInt(2));
          default -> connect(text, pin, other.group(2));
        };
    List<String> mutant = new ArrayList<>(lines);
    mutant.set(line, changed);
    return changed.equals(text) ? next(random) : String.join("\n", mutant) + "\n";
  }

  private static String connect(String text, MatchResult pin, String net) {
    return text.substring(0, pin.start(2)) + net + text.substring(pin.end(2));
  }

  /** Another function with the same pins, or the cell itself if there is none. */
  private LibraryCell lookalike(LibraryCell cell, Random random) {
    List<LibraryCell> others =
        library.usableCells().stream()
            .filter(
                other ->
                    cell.isCombinational()
                        && other.isCombinational()
                        && other.ports().equals(cell.ports()))
            .filter(other -> other.truthTable(0) != cell.truthTable(0))
            .toList();
    return others.isEmpty() ? cell : others.get(random.nextInt(others.size()));
  }
}
