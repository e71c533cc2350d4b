package synth.frontend.verilog.parse;

import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.PredictionMode;
import synth.frontend.verilog.grammar.VerilogParser;
import synth.frontend.verilog.grammar.VerilogParser.GenerateIfContext;
import synth.frontend.verilog.grammar.VerilogParser.IfStatementContext;

/**
 * Predicts in SLL mode, and gives an {@code else} to the nearest {@code if} at once. The general
 * algorithm would read far ahead to find that the other reading is ambiguous with this one.
 */
final class DanglingElsePredictor extends ParserATNSimulator {
  private static final int ELSE = KeywordTable.typeOf("else");
  private static final int WITH_ELSE = 1;
  private static final int WITHOUT_ELSE = 2;

  DanglingElsePredictor(VerilogParser parser) {
    super(
        parser,
        parser.getATN(),
        parser.getInterpreter().decisionToDFA,
        parser.getInterpreter().getSharedContextCache());
    setPredictionMode(PredictionMode.SLL);
  }

  @Override
  public int adaptivePredict(TokenStream input, int decision, ParserRuleContext rule) {
    // These rules have no other choice that needs prediction.
    if (rule instanceof IfStatementContext || rule instanceof GenerateIfContext) {
      return input.LA(1) == ELSE ? WITH_ELSE : WITHOUT_ELSE;
    }
    return super.adaptivePredict(input, decision, rule);
  }
}
