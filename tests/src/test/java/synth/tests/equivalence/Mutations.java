package synth.tests.equivalence;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import synth.liberty.Library;
import synth.liberty.LibraryCell;

/** Makes one change to a netlist of the built-in library that has one instance to a line. */
final class Mutations {
  /** The kinds of fault. */
  enum Kind {
    GATE,
    PIN,
    Z,
    SHORT,
    DRIVEN_INPUT,
    PARAMETER,
    NAME,
    RESET,
    CLOCK,
    LATCH
  }

  /** A wire that a short adds a driver to, for a simulator to watch. */
  static final Pattern SHORTED = Pattern.compile("stray \\(.*\\.Y\\(([^()]+)\\)");

  private static final String NET = "([^()]+)";

  private final String netlist;
  private final Library library;
  private final Random random;

  Mutations(String netlist, Library library, Random random) {
    this.netlist = netlist;
    this.library = library;
    this.random = random;
  }

  String next(Kind kind) {
    String mutant =
        switch (kind) {
          case GATE ->
              edit(
                  "(?m)^ *(\\w+_X\\d+) ",
                  cell -> lookalike(library.cell(cell).orElseThrow()).name());
          case PIN -> edit("\\.(?:[A-D]|CI)\\(" + NET, this::miswired);
          case Z ->
              random.nextBoolean()
                  ? edit("\\.EN\\(" + NET, this::miswired)
                  : edit(
                      "(TBUF_X\\d+ [^;]*)",
                      gate ->
                          gate.replaceFirst("TBUF", "BUF").replaceFirst("\\.EN\\([^()]+\\), ", ""));
          case SHORT -> withDriverOn(pick("\\.[YQ]\\(" + NET).group(1));
          case DRIVEN_INPUT -> withDriverOn(anyInput());
          case PARAMETER ->
              edit(
                  "#\\(\\s*(\\.\\w+\\([^()]+\\))",
                  given -> given.replaceFirst("\\(.*", "(" + random.nextInt(2) + ")"));
          case NAME ->
              withCapitals(pick("(?m)^ *(?:input|output|inout) (?:\\[.*] )?(\\w+);").group(1));
          case RESET ->
              switch (random.nextInt(3)) {
                case 0 -> edit("\\.[RS]N\\(" + NET, this::miswired);
                case 1 ->
                    edit(
                        "(DFFR_X[^;]*)",
                        flop -> flop.replace("DFFR", "DFFS").replace(".RN", ".SN"));
                default ->
                    edit(
                        "(DFFR_X[^;]*)",
                        flop -> flop.replace("DFFR", "DFF").replaceFirst("\\), \\.RN\\(", " & "));
              };
          case CLOCK ->
              edit(
                  "\\.(?:CKN?|GN?)\\(" + NET,
                  clock -> random.nextBoolean() ? "~" + clock : miswired(clock));
          case LATCH ->
              switch (random.nextInt(3)) {
                case 0 ->
                    edit(
                        "(DFFN?_X[^;]*)",
                        flop ->
                            flop.replaceFirst("DFF(N?)_X\\d", "LATCH$1_X1").replace(".CK", ".G"));
                case 1 ->
                    edit(
                        "(DFFR_X[^;]*)",
                        flop ->
                            flop.replaceFirst("DFFR_X\\d", "LATCHRS_X1")
                                .replace(".CK", ".SN(1'b1), .G"));
                default ->
                    edit(
                        "(LATCH_X[^;]*)",
                        latch -> latch.replace("LATCH", "DFF").replace(".G(", ".CK("));
              };
        };
    return mutant.equals(netlist) ? next(kind) : mutant;
  }

  private MatchResult pick(String pattern) {
    List<MatchResult> found = Pattern.compile(pattern).matcher(netlist).results().toList();
    return found.get(random.nextInt(found.size()));
  }

  /** Changes the first group of one match. */
  private String edit(String pattern, UnaryOperator<String> change) {
    MatchResult match = pick(pattern);
    return netlist.substring(0, match.start(1))
        + change.apply(match.group(1))
        + netlist.substring(match.end(1));
  }

  /** Inverted, tied, or on an input, none of which makes a loop. */
  private String miswired(String net) {
    return switch (random.nextInt(3)) {
      case 0 -> "~" + net;
      case 1 -> "1'b" + random.nextInt(2);
      default -> anyInput();
    };
  }

  private String anyInput() {
    return pick("(?m)^ *input (\\w+);").group(1);
  }

  private String withDriverOn(String net) {
    // An enable that reads the wire, or one input twice, would latch an X or glitch in a simulator.
    String first = anyInput();
    String second = anyInput();
    if (Stream.of(net, first, second).distinct().count() < 3) {
      return withDriverOn(net);
    }
    String enable = random.nextInt(4) == 0 ? "1'b0" : first + " & ~" + second;
    return netlist.replace(
        "endmodule",
        "TBUF_X1 stray (.A(" + anyInput() + "), .EN(" + enable + "), .Y(" + net + "));\nendmodule");
  }

  private String withCapitals(String port) {
    return netlist.replaceAll("(?<![.\\w])" + port + "\\b", port.toUpperCase(Locale.ROOT));
  }

  /** Another function with the same pins, or the cell itself if there is none. */
  private LibraryCell lookalike(LibraryCell cell) {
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
