package synth.frontend.vhdl.syntax;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import synth.frontend.vhdl.grammar.VhdlLexer;

/** An edition of IEEE 1076, with its reserved words. */
public enum Edition {
  VHDL_87(VhdlLexer.XOR),
  VHDL_93(VhdlLexer.XNOR),
  VHDL_2008(VhdlLexer.VUNIT),
  /** VHDL-2008, but a file may also use its new reserved words as names. */
  ANY(VhdlLexer.VUNIT);

  private static final Map<String, Integer> RESERVED_WORDS = reservedWords();

  private final int lastReservedWord;

  Edition(int lastReservedWord) {
    this.lastReservedWord = lastReservedWord;
  }

  public boolean has2008() {
    return compareTo(VHDL_2008) >= 0;
  }

  /** The token type of a word in this edition. */
  public int tokenType(String word) {
    int type = RESERVED_WORDS.getOrDefault(word.toUpperCase(Locale.ROOT), VhdlLexer.IDENTIFIER);
    // Protected types came in 2000, and code that is built as VHDL-93 commonly has them.
    return type <= lastReservedWord || (this == VHDL_93 && type == VhdlLexer.PROTECTED)
        ? type
        : VhdlLexer.IDENTIFIER;
  }

  public static boolean isReservedWord(int tokenType) {
    return tokenType >= VhdlLexer.ABS && tokenType <= VhdlLexer.VUNIT;
  }

  private static Map<String, Integer> reservedWords() {
    Map<String, Integer> words = new HashMap<>();
    for (int type = VhdlLexer.ABS; type <= VhdlLexer.VUNIT; type++) {
      words.put(VhdlLexer.VOCABULARY.getSymbolicName(type), type);
    }
    return Map.copyOf(words);
  }
}
