package synth.frontend.verilog.parse;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.UnbufferedTokenStream;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.frontend.elaborate.Nesting;
import synth.frontend.verilog.grammar.VerilogParser;
import synth.frontend.verilog.grammar.VerilogParser.DescriptionContext;
import synth.frontend.verilog.grammar.VerilogParser.ItemContext;
import synth.frontend.verilog.grammar.VerilogParser.PrimitiveContext;
import synth.frontend.verilog.grammar.VerilogParser.UnitContext;
import synth.frontend.verilog.preprocess.ExpandedText;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.SourceText;

/**
 * Parses preprocessed text into a syntax tree. Each item of a module is converted, and its parse
 * tree dropped, as soon as it is complete, so a huge netlist never exists as a parse tree.
 */
public final class VerilogSourceParser {
  private final ParseState state;
  private final VerilogParser parser;
  private final UnitBuilder units;
  private final ItemBuilder items;
  private final List<Item> unitItems = new ArrayList<>();
  private boolean failed;
  private int depth;

  private VerilogSourceParser(
      ExpandedText text, Diagnostics diagnostics, boolean forceSystemVerilog) {
    state = new ParseState(text, diagnostics);
    items = new ItemBuilder(state);
    units = new UnitBuilder(state);
    VerilogScanner scanner = new VerilogScanner(text, state.directives, forceSystemVerilog);
    parser = new VerilogParser(new UnbufferedTokenStream<>(scanner));
    parser.setInterpreter(new DanglingElsePredictor(parser));
    parser.removeErrorListeners();
    parser.setErrorHandler(new VerilogSyntaxErrors(state, scanner, () -> failed = true));
    parser.addParseListener(new ItemCollector());
  }

  /**
   * The units and items of a file. A unit with an error is reported and left out.
   *
   * @param forceSystemVerilog whether to reserve SystemVerilog's keywords whatever the settings say
   */
  public static SourceText parse(
      ExpandedText text, Diagnostics diagnostics, boolean forceSystemVerilog) {
    return new VerilogSourceParser(text, diagnostics, forceSystemVerilog).sourceText();
  }

  /** A text that is one expression, such as a parameter's value on the command line. */
  public static Expr parseExpression(ExpandedText text, Diagnostics diagnostics) {
    VerilogSourceParser source = new VerilogSourceParser(text, diagnostics, false);
    return source.state.expressions.build(source.parser.soleExpression().expression());
  }

  private SourceText sourceText() {
    SourceText result = new SourceText(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    while (parser.getCurrentToken().getType() != Token.EOF) {
      failed = false;
      unitItems.clear();
      state.leaveUnit();
      if (!state.diagnostics.attempt(() -> describe(parser.description(), result))) {
        skipToNextUnit();
      }
    }
    return result;
  }

  private void describe(DescriptionContext description, SourceText result) {
    if (description.unit() != null) {
      result.units().add(units.unit(description.unit(), unitItems));
    } else if (description.primitive() != null) {
      result.units().add(units.primitive(description.primitive(), unitItems));
    } else if (description.config() != null) {
      result.configurations().add(new ConfigBuilder(state).build(description.config()));
    } else {
      for (Item item : items.build(description.item())) {
        boolean belongs =
            (item instanceof Item.Declaration && !(item instanceof Item.Instance))
                || item instanceof Item.Import
                || item instanceof Item.Bind
                || item instanceof Item.Refused;
        if (!belongs) {
          throw new InputException(
              item.location(), "syntax", "this can only stand inside a module");
        }
        result.items().add(item);
      }
    }
    state.directives.reportUnclaimed(description.getStop());
  }

  private void skipToNextUnit() {
    TokenStream tokens = parser.getTokenStream();
    while (tokens.LA(1) != Token.EOF
        && !(KeywordTable.isKeyword(tokens.LT(1))
            && tokens.LT(1).getText().matches("module|primitive|package"))) {
      tokens.consume();
    }
  }

  private final class ItemCollector implements ParseTreeListener {
    @Override
    public void enterEveryRule(ParserRuleContext rule) {
      if (++depth > Nesting.LIMIT) {
        failed = true;
        depth = 0;
        throw Nesting.tooDeep(state.at(rule));
      }
    }

    @Override
    public void exitEveryRule(ParserRuleContext rule) {
      depth = Math.max(0, depth - 1);
      ParserRuleContext parent = rule.getParent();
      if (!failed
          && rule instanceof ItemContext item
          && (parent instanceof UnitContext || parent instanceof PrimitiveContext)) {
        state.directives.rejectInnerBlackBoxes(item);
        state.diagnostics.attempt(() -> unitItems.addAll(items.build(item)));
        parent.removeLastChild();
      }
    }

    @Override
    public void visitTerminal(TerminalNode node) {}

    @Override
    public void visitErrorNode(ErrorNode node) {}
  }
}
