package synth.frontend.vhdl.parse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import synth.base.Diagnostic;
import synth.base.Diagnostic.Severity;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;
import synth.frontend.vhdl.grammar.VhdlParser;
import synth.frontend.vhdl.grammar.VhdlParser.DesignUnitContext;
import synth.frontend.vhdl.grammar.VhdlParser.ExpressionContext;
import synth.frontend.vhdl.syntax.Edition;
import synth.frontend.vhdl.syntax.SourceToken;

/** Parses a file into design units. After a syntax error it resumes at the next unit. */
public final class VhdlSourceParser {
  private static final int MAX_NESTING = 500;
  private static final int MAX_LEXICAL_ERRORS = 10;
  private static final Set<Integer> UNIT_STARTS =
      Set.of(
          VhdlParser.LIBRARY,
          VhdlParser.ENTITY,
          VhdlParser.ARCHITECTURE,
          VhdlParser.PACKAGE,
          VhdlParser.CONFIGURATION);

  /** The units that parsed, and what is to be said about the file. */
  public record Result(List<DesignUnitContext> units, List<Diagnostic> diagnostics) {
    /** The line of the first error; beyond any line if there is none. */
    int firstFault() {
      return diagnostics.stream()
          .filter(diagnostic -> diagnostic.severity() == Severity.ERROR)
          .mapToInt(diagnostic -> diagnostic.location().line())
          .min()
          .orElse(Integer.MAX_VALUE);
    }
  }

  private VhdlSourceParser() {}

  public static Result parse(SourceFile file, Edition edition) {
    Result best = parseAs(file, edition);
    if (edition == Edition.ANY) {
      for (Edition older : List.of(Edition.VHDL_93, Edition.VHDL_87)) {
        if (best.firstFault() < Integer.MAX_VALUE) {
          Result other = parseAs(file, older);
          best = other.firstFault() > best.firstFault() ? other : best;
        }
      }
    }
    return best;
  }

  /** Parses a text that is one expression. */
  public static ExpressionContext parseExpression(SourceFile file) {
    List<Diagnostic> faults = new ArrayList<>();
    CommonTokenStream stream =
        new CommonTokenStream(
            new ListTokenSource(new VhdlScanner(file, Edition.ANY, faults::add).scan()));
    try {
      ExpressionContext expression = parser(stream).lonelyExpression().expression();
      if (faults.isEmpty()) {
        return expression;
      }
    } catch (ParseCancellationException cancelled) {
      faults.add(VhdlSyntaxErrors.describe(causeOf(cancelled), stream, Edition.ANY));
    }
    throw new InputException(faults.get(0).location(), "syntax", faults.get(0).text());
  }

  private static Result parseAs(SourceFile file, Edition edition) {
    List<Diagnostic> diagnostics = new ArrayList<>();
    List<SourceToken> tokens = new VhdlScanner(file, edition, diagnostics::add).scan();
    checkNesting(tokens, diagnostics);
    if (diagnostics.stream().anyMatch(diagnostic -> diagnostic.severity() == Severity.ERROR)) {
      return new Result(
          List.of(),
          diagnostics.stream()
              .sorted(Comparator.comparing(Diagnostic::severity).reversed())
              .limit(MAX_LEXICAL_ERRORS)
              .toList());
    }
    CommonTokenStream stream = new CommonTokenStream(new ListTokenSource(tokens));
    stream.fill();
    List<DesignUnitContext> units = new ArrayList<>();
    while (stream.LA(1) != Token.EOF) {
      try {
        units.add(parser(stream).designUnit());
      } catch (ParseCancellationException cancelled) {
        RecognitionException fault = causeOf(cancelled);
        diagnostics.add(VhdlSyntaxErrors.describe(fault, stream, edition));
        stream.seek(nextUnit(tokens, fault.getOffendingToken().getTokenIndex()));
      }
    }
    return new Result(units, diagnostics);
  }

  private static RecognitionException causeOf(ParseCancellationException cancelled) {
    return (RecognitionException) Objects.requireNonNull(cancelled.getCause());
  }

  private static VhdlParser parser(CommonTokenStream stream) {
    VhdlParser parser = new VhdlParser(stream);
    parser.removeErrorListeners();
    parser.addParseListener(new DepthGuard());
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    return parser;
  }

  private static int nextUnit(List<SourceToken> tokens, int fault) {
    for (int at = fault + 1; at < tokens.size(); at++) {
      if (UNIT_STARTS.contains(tokens.get(at).getType())
          && tokens.get(at - 1).getType() == VhdlParser.SEMICOLON) {
        return at;
      }
    }
    return tokens.size() - 1;
  }

  private static void checkNesting(List<SourceToken> tokens, List<Diagnostic> diagnostics) {
    int depth = 0;
    for (SourceToken token : tokens) {
      if (token.getType() == VhdlParser.CLOSE_PAREN) {
        depth--;
      } else if (token.getType() == VhdlParser.OPEN_PAREN && ++depth > MAX_NESTING) {
        Location location = token.location();
        String text = "parentheses are nested more than " + MAX_NESTING + " deep";
        diagnostics.add(new Diagnostic(Severity.ERROR, location, "syntax", text));
        return;
      }
    }
  }
}
