package synth.frontend.verilog.parse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;
import synth.frontend.verilog.syntax.DriveStrength;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;

/**
 * The part of a {@code specify} block that drives logic: a timing check may name delayed copies of
 * its signals, and cell models clock their storage with those.
 */
final class TimingChecks {
  private static final Set<String> WITH_DELAYED_SIGNALS = Set.of("$setuphold", "$recrem");

  /** Where the copies of the first two arguments stand. */
  private static final int FIRST_COPY = 7;

  private TimingChecks() {}

  /** One continuous assignment for each delayed signal. */
  static List<Item> delayedSignals(SkippedTokens block, ParseState state) {
    Map<String, Item> copies = new LinkedHashMap<>();
    for (SkippedTokens check : block.part(1, block.tokens().size()).split(";")) {
      int size = check.tokens().size();
      if (size < 3 || !WITH_DELAYED_SIGNALS.contains(check.tokens().get(0).getText())) {
        continue;
      }
      List<SkippedTokens> arguments = check.part(2, size - 1).split(",");
      for (int event = 0; event < 2 && FIRST_COPY + event < arguments.size(); event++) {
        SkippedTokens copy = arguments.get(FIRST_COPY + event);
        Optional<Expr> target = copy.expression(state);
        Optional<Expr> source = signal(arguments.get(event)).expression(state);
        if (target.isPresent() && source.isPresent()) {
          copies.putIfAbsent(
              copy.tokens().stream().map(Token::getText).collect(Collectors.joining()),
              new Item.Assign(
                  target.get().location(), target.get(), source.get(), DriveStrength.STRONG));
        }
      }
    }
    return List.copyOf(copies.values());
  }

  /** An event without its edge and its condition, whose {@code &&&} is two tokens. */
  private static SkippedTokens signal(SkippedTokens event) {
    SkippedTokens plain = event.split("&&").get(0);
    int start =
        plain.contains("edge")
            ? plain.indexOf("]") + 1
            : plain.contains("posedge") || plain.contains("negedge") ? 1 : 0;
    return plain.part(start, plain.tokens().size());
  }
}
