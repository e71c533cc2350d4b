package synth.frontend.vhdl.syntax;

import java.util.Locale;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import synth.base.Location;

/**
 * An identifier, a character literal with its ticks, or an operator symbol with its quotes.
 *
 * @param key the spelling by which names are compared: lower case, where case does not count
 */
public record Identifier(String key, String spelling, Location location) {
  public static Identifier of(String spelling, Location location) {
    return new Identifier(keyOf(spelling), spelling, location);
  }

  public static Identifier of(Token token) {
    return of(token.getText(), Tokens.locate(token));
  }

  public static Identifier of(TerminalNode node) {
    return of(node.getSymbol());
  }

  /** A name that the tool itself declares. */
  public static Identifier builtIn(String spelling) {
    return of(spelling, Location.NONE);
  }

  public static String keyOf(String spelling) {
    boolean exact = spelling.startsWith("\\") || spelling.startsWith("'");
    return exact ? spelling : spelling.toLowerCase(Locale.ROOT);
  }

  /** The spelling without the backslashes of an extended identifier. */
  public String plain() {
    return spelling.startsWith("\\")
        ? spelling.substring(1, spelling.length() - 1).replace("\\\\", "\\")
        : spelling;
  }

  /** The name quoted for a message. */
  @Override
  public String toString() {
    return spelling.startsWith("'") || spelling.startsWith("\"") ? spelling : "'" + spelling + "'";
  }
}
