package synth.frontend.vhdl.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic;
import synth.base.Diagnostic.Severity;
import synth.base.Location;
import synth.base.SourceFile;
import synth.base.Spelling;
import synth.frontend.directive.DirectiveComment;
import synth.frontend.directive.DirectiveKind;
import synth.frontend.vhdl.grammar.VhdlLexer;
import synth.frontend.vhdl.syntax.Edition;
import synth.frontend.vhdl.syntax.SourceToken;
import synth.frontend.vhdl.syntax.VhdlDirective;

/** Turns a file into the parser's tokens: finds reserved words and acts on comments. */
final class VhdlScanner {
  private final SourceFile file;
  private final Edition edition;
  private final Consumer<Diagnostic> report;
  private final VhdlLexer lexer;
  private final List<SourceToken> tokens = new ArrayList<>();
  private @Nullable Location turnedOff;
  private int faultyLine;

  VhdlScanner(SourceFile file, Edition edition, Consumer<Diagnostic> report) {
    this.file = file;
    this.edition = edition;
    this.report = report;
    lexer = new VhdlLexer(CharStreams.fromString(file.text()));
    lexer.removeErrorListeners();
  }

  /** All tokens, the end of the file included. */
  List<SourceToken> scan() {
    SourceToken token = next();
    for (; token.getType() != Token.EOF; token = next()) {
      if (token.getType() == VhdlLexer.LINE_COMMENT || token.getType() == VhdlLexer.BLOCK_COMMENT) {
        String text = token.getText();
        Location location = token.location();
        DirectiveComment.parse(text.substring(2, text.length() - (text.startsWith("/*") ? 2 : 0)))
            .ifPresent(comment -> obey(comment, location));
      } else if (turnedOff == null && isLegal(token)) {
        tokens.add(token);
      }
    }
    if (turnedOff != null) {
      warn(turnedOff, "unclosed-region", "the rest of the file is turned off");
    }
    tokens.add(token);
    return tokens;
  }

  private SourceToken next() {
    SourceToken token = new SourceToken(lexer.nextToken(), file);
    if (token.getType() == VhdlLexer.IDENTIFIER) {
      token.setType(edition.tokenType(token.getText()));
    } else if (token.getType() == VhdlLexer.CHARACTER && followsName(token)) {
      // In bit'('1') the first tick qualifies; it does not open the literal '('.
      token.setType(VhdlLexer.TICK);
      token.setText("'");
      token.setStopIndex(token.getStartIndex());
      lexer.getInputStream().seek(token.getStartIndex() + 1);
      lexer.setCharPositionInLine(token.getCharPositionInLine() + 1);
    }
    return token;
  }

  private boolean followsName(Token token) {
    int previous = tokens.isEmpty() ? Token.EOF : tokens.get(tokens.size() - 1).getType();
    return token.getText().equals("'('")
        && (previous == VhdlLexer.IDENTIFIER || previous == VhdlLexer.SUBTYPE);
  }

  private void obey(DirectiveComment comment, Location location) {
    if (comment.turnsOn()) {
      turnedOff = null;
    } else if (comment.turnsOff()) {
      if (turnedOff != null) {
        DirectiveComment.alreadyOff(turnedOff, location)
            .ifPresent(text -> warn(location, "unclosed-region", text));
      }
      turnedOff = location;
    } else if (turnedOff == null) {
      comment.forEach(
          (kind, arguments) -> attach(kind, arguments, location),
          warning -> warn(location, "unknown-directive", warning));
    }
  }

  private void attach(DirectiveKind kind, List<String> arguments, Location location) {
    String name = kind.keyword();
    if (kind == DirectiveKind.STATE_VECTOR
        || kind == DirectiveKind.ENUM
        || name.contains("set_reset")) {
      warn(
          location,
          "misplaced-directive",
          "'"
              + name
              + "' has no effect in a comment of VHDL; use the attribute "
              + (name.contains("set_reset")
                  ? "SYNC_SET_RESET or ASYNC_SET_RESET"
                  : "STATE_VECTOR"));
    } else if (!tokens.isEmpty()) {
      tokens
          .get(tokens.size() - 1)
          .add(new VhdlDirective(name, String.join(" ", arguments), location));
    }
  }

  private boolean isLegal(SourceToken token) {
    String fault =
        switch (token.getType()) {
          case VhdlLexer.UNCLOSED_COMMENT -> "this comment is never closed";
          case VhdlLexer.TOOL_DIRECTIVE -> "tool directives are not supported";
          case VhdlLexer.STRAY ->
              token.getText().equals("\"")
                  ? "this string is not closed on its line"
                  : "stray " + Spelling.describe(token.getText().codePointAt(0));
          default -> "";
        };
    // Stray quotes come in pairs, and the second tells nothing new.
    if (!fault.isEmpty() && token.getLine() != faultyLine) {
      faultyLine = token.getLine();
      report.accept(new Diagnostic(Severity.ERROR, token.location(), "syntax", fault));
    }
    return fault.isEmpty();
  }

  private void warn(Location location, String name, String text) {
    report.accept(new Diagnostic(Severity.WARNING, location, name, text));
  }
}
