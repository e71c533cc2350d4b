package synth.frontend.verilog.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;
import synth.base.InputException;
import synth.frontend.verilog.grammar.VerilogParser.ConfigContext;
import synth.frontend.verilog.grammar.VerilogParser.ConfigRuleContext;
import synth.frontend.verilog.syntax.ConfigDeclaration;

/** Builds a {@code config}, whose own words are not reserved because designs use them as names. */
record ConfigBuilder(ParseState state) {
  private static final Pattern DESIGN = Pattern.compile("design (?:\\S+\\.)?(\\S+)");
  private static final Pattern LIBRARIES =
      Pattern.compile("(default|(instance|cell) \\S+) liblist\\b.*");
  private static final Pattern USE =
      Pattern.compile("(?:instance (\\S+)|cell (?:\\S+\\.)?(\\S+)) use(?: (?:\\S+\\.)?(\\S+))?");

  ConfigDeclaration build(ConfigContext context) {
    String design = "";
    List<ConfigDeclaration.Rule> rules = new ArrayList<>();
    for (ConfigRuleContext rule : context.configRule()) {
      String text =
          rule.words.stream()
              .map(Token::getText)
              .collect(Collectors.joining(" "))
              .replaceAll(" ?([.\\[]) ", "$1")
              .replace(" ]", "]");
      Matcher top = DESIGN.matcher(text);
      Matcher use = USE.matcher(text);
      if (top.matches()) {
        design = top.group(1);
      } else if (use.matches()) {
        boolean byPath = use.group(1) != null;
        rules.add(
            new ConfigDeclaration.Rule(
                state.at(rule),
                byPath,
                use.group(byPath ? 1 : 2),
                Objects.requireNonNullElse(use.group(3), ""),
                state.expressions.arguments(rule.arguments())));
      } else if (!LIBRARIES.matcher(text).matches()) {
        throw new InputException(
            state.at(rule),
            "not-synthesizable",
            "a config may hold one 'design', and rules with 'liblist' or with 'use' of a module");
      }
    }
    if (design.isEmpty()) {
      throw state.error(context, "this config names no 'design'");
    }
    return new ConfigDeclaration(
        state.at(context.Identifier()), context.Identifier().getText(), design, rules);
  }
}
