package synth.frontend.vhdl.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import synth.base.Location;
import synth.base.SourceFile;

/** A token that knows its file, and the directives between it and the next token. */
public final class SourceToken extends CommonToken {
  private static final long serialVersionUID = 1;

  private final transient SourceFile file;
  private transient List<VhdlDirective> directives = List.of();

  public SourceToken(Token lexed, SourceFile file) {
    super(lexed);
    this.file = file;
  }

  public Location location() {
    return new Location(file, line, charPositionInLine + 1);
  }

  public List<VhdlDirective> directives() {
    return directives;
  }

  public void add(VhdlDirective directive) {
    directives = new ArrayList<>(directives);
    directives.add(directive);
  }
}
