package synth.frontend.verilog.parse;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import synth.frontend.verilog.grammar.VerilogParser;
import synth.frontend.verilog.preprocess.Lexical;

/** The token types of the grammar's keywords and operators, by their spelling. */
final class KeywordTable {
  static final int LONGEST_OPERATOR = 4;

  /** The keywords of the grammar that Verilog-2005 reserves too. */
  private static final Set<String> VERILOG_KEYWORDS =
      Set.of(
          """
          always and assign automatic begin buf bufif0 bufif1 case casex casez cmos config deassign
          default defparam disable edge else end endcase endconfig endfunction endgenerate endmodule
          endprimitive endspecify endtable endtask event for force forever fork function generate
          genvar highz0 highz1 if initial inout input integer join large localparam macromodule medium
          module nand negedge nmos nor not notif0 notif1 or output parameter pmos posedge primitive
          pull0 pull1 pulldown pullup rcmos real realtime reg release repeat rnmos rpmos rtran rtranif0
          rtranif1 scalared signed small specify specparam strong0 strong1 supply0 supply1 table task
          time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned uwire vectored wait wand
          weak0 weak1 while wire wor xnor xor"""
              .replace('\n', ' ')
              .split(" "));

  private static final Map<String, Integer> TYPES = readVocabulary();

  private KeywordTable() {}

  private static Map<String, Integer> readVocabulary() {
    Map<String, Integer> types = new HashMap<>();
    for (int type = 1; type <= VerilogParser.VOCABULARY.getMaxTokenType(); type++) {
      String quoted = VerilogParser.VOCABULARY.getLiteralName(type);
      if (quoted != null) {
        types.put(quoted.substring(1, quoted.length() - 1), type);
      }
    }
    return Collections.unmodifiableMap(types);
  }

  /** The type of a keyword or operator, or {@link Token#INVALID_TYPE}. */
  static int typeOf(String spelling) {
    return TYPES.getOrDefault(spelling, Token.INVALID_TYPE);
  }

  static boolean isVerilogKeyword(String word) {
    return VERILOG_KEYWORDS.contains(word);
  }

  static boolean isKeyword(Token token) {
    return token.getType() == typeOf(token.getText())
        && Lexical.isNameStart(token.getText().charAt(0));
  }

  /** The keywords, for suggestions. */
  static Set<String> verilogKeywords() {
    return VERILOG_KEYWORDS;
  }
}
