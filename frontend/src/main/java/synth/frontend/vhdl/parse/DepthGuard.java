package synth.frontend.vhdl.parse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;
import synth.frontend.elaborate.Nesting;
import synth.frontend.vhdl.syntax.SourceToken;

/**
 * Stops the parser where the tree grows too deep, by nested rules or by a chain of operators. It
 * also trims each list of children, since trees are kept and most rules have one child.
 */
final class DepthGuard implements ParseTreeListener {
  /** For each open rule, how many operators of a chain lie under it. */
  private final IntArrayList chains = new IntArrayList();

  private int lastChain;

  @Override
  public void enterEveryRule(ParserRuleContext rule) {
    // The next operator of a chain begins with the rule that has just ended as its child.
    chains.add(rule.getChildCount() > 0 ? lastChain + 1 : 0);
    if (chains.size() + chains.topInt() > Nesting.LIMIT) {
      throw Nesting.tooDeep(((SourceToken) rule.getStart()).location());
    }
  }

  @Override
  public void exitEveryRule(ParserRuleContext rule) {
    lastChain = chains.isEmpty() ? 0 : chains.popInt();
    if (rule.children != null) {
      rule.children = List.copyOf(rule.children);
    }
  }

  @Override
  public void visitTerminal(TerminalNode node) {}

  @Override
  public void visitErrorNode(ErrorNode node) {}
}
