package synth.frontend.verilog.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.grammar.VerilogParser.DelayContext;
import synth.frontend.verilog.grammar.VerilogParser.DescriptionContext;
import synth.frontend.verilog.grammar.VerilogParser.IgnoredItemContext;
import synth.frontend.verilog.grammar.VerilogParser.LabelContext;
import synth.frontend.verilog.grammar.VerilogParser.OperandContext;
import synth.frontend.verilog.preprocess.ExpandedText;
import synth.frontend.verilog.syntax.CompilerSettings;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Expr;

/** What the builders of one file's syntax tree share. */
final class ParseState {
  final Diagnostics diagnostics;
  final Directives directives;
  final ExpressionBuilder expressions = new ExpressionBuilder(this);
  final TypeBuilder types = new TypeBuilder(this);
  final DeclarationBuilder declarations = new DeclarationBuilder(this);
  final StatementBuilder statements = new StatementBuilder(this);
  private final ExpandedText source;
  private Set<String> pathRoots = new HashSet<>();
  private Set<String> pathSteps = new HashSet<>();
  private final Set<String> calls = new HashSet<>();
  private final List<Location> delays = new ArrayList<>();

  // What timeunit has declared for the file, and for the module or package being read.
  private @Nullable Integer fileTimeUnit;
  private @Nullable Integer ownTimeUnit;

  ParseState(ExpandedText source, Diagnostics diagnostics) {
    this.source = source;
    this.diagnostics = diagnostics;
    directives = new Directives(diagnostics);
  }

  Location at(int offset) {
    return source.locate(offset);
  }

  Location at(Token token) {
    return at(token.getStartIndex());
  }

  Location at(TerminalNode node) {
    return at(node.getSymbol());
  }

  Location at(ParserRuleContext rule) {
    return at(rule.getStart());
  }

  CompilerSettings settingsAt(ParserRuleContext rule) {
    return source.settingsAt(rule.getStart().getStartIndex());
  }

  void declareTimeUnit(int unit, IgnoredItemContext declaration) {
    if (declaration.getParent().getParent() instanceof DescriptionContext) {
      fileTimeUnit = unit;
    } else {
      ownTimeUnit = unit;
    }
  }

  void leaveUnit() {
    ownTimeUnit = null;
  }

  int timeUnitAt(Token token) {
    Integer declared = ownTimeUnit == null ? fileTimeUnit : ownTimeUnit;
    return declared == null ? source.settingsAt(token.getStartIndex()).timeUnit() : declared;
  }

  InputException error(ParserRuleContext rule, String text) {
    return new InputException(at(rule), "syntax", text);
  }

  void noteCall(Expr callee) {
    if (callee instanceof Expr.Name name && name.scope().isEmpty()) {
      calls.add(name.name());
    }
  }

  /** Records what stands before a dot. */
  void notePath(Expr base) {
    if (base instanceof Expr.Index index) {
      notePath(index.base());
    } else if (base instanceof Expr.Member member) {
      pathSteps.add(member.name());
    } else if (base instanceof Expr.Name name && name.scope().isEmpty()) {
      pathRoots.add(name.name());
      pathSteps.add(name.name());
    }
  }

  /** Builds a defparam's target, whose last step only picks an instance and does not enter it. */
  Expr defparamTarget(OperandContext context) {
    Set<String> before = Set.copyOf(pathSteps);
    Expr target = expressions.operand(context);
    Expr last = target instanceof Expr.Member member ? member.base() : target;
    while (last instanceof Expr.Index index) {
      last = index.base();
    }
    String name =
        last instanceof Expr.Member member
            ? member.name()
            : last instanceof Expr.Name simple ? simple.name() : "";
    if (!before.contains(name)) {
      pathSteps.remove(name);
    }
    return target;
  }

  /** Builds something whose hierarchical names count only if it passes a test. */
  <T> T keepingPathsIf(Predicate<T> test, Supplier<T> builder) {
    Set<String> roots = pathRoots;
    Set<String> steps = pathSteps;
    pathRoots = new HashSet<>();
    pathSteps = new HashSet<>();
    T built = builder.get();
    if (test.test(built)) {
      roots.addAll(pathRoots);
      steps.addAll(pathSteps);
    }
    pathRoots = roots;
    pathSteps = steps;
    return built;
  }

  /** The paths noted since this was last asked. */
  Definition.Paths takePaths() {
    Definition.Paths paths =
        new Definition.Paths(Set.copyOf(pathRoots), Set.copyOf(pathSteps), Set.copyOf(calls));
    calls.clear();
    pathRoots.clear();
    pathSteps.clear();
    return paths;
  }

  void noteDelay(@Nullable DelayContext delay) {
    if (delay != null) {
      delays.add(at(delay));
    }
  }

  /** The delays noted since this was last asked. */
  List<Location> takeDelays() {
    List<Location> taken = List.copyOf(delays);
    delays.clear();
    return taken;
  }

  /** The name that a label gives, checked against the one after the closing keyword. */
  String label(String opening, @Nullable LabelContext closing) {
    if (closing != null && !closing.Identifier().getText().equals(opening)) {
      throw new InputException(
          at(closing.Identifier()),
          "syntax",
          opening.isEmpty()
              ? "this label closes a block that has no name"
              : "this label must repeat the name '" + opening + "'");
    }
    return opening;
  }

  static String nameOf(@Nullable LabelContext label) {
    return label == null ? "" : label.Identifier().getText();
  }

  static String textOf(@Nullable ParseTree tree) {
    return tree == null ? "" : tree.getText();
  }
}
