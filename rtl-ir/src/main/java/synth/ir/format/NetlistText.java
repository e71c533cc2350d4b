package synth.ir.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import synth.base.SourceFile;
import synth.ir.Design;
import synth.ir.Netlist;

/**
 * The IR as text, which loses nothing. {@code docs/ir-text.md} describes it.
 *
 * <pre>
 * module toggle
 *   %clk = input 1 name "clk"
 *   %next = not %q
 *   %q = latch %clk %next 0 0 x name "q"
 *   port output "y" %q
 * </pre>
 */
public final class NetlistText {
  private static final String MAGIC = "synth_ir";

  /** Rises when the spelling of any record changes; older versions must still be read. */
  private static final int VERSION = 1;

  static final String VERSION_LINE = MAGIC + " " + VERSION + "\n";

  private NetlistText() {}

  /** One module, without the line that gives the version. */
  public static String of(Netlist netlist) {
    return new ModulePrinter(netlist, new RecordPrinter(place -> place)).print();
  }

  /** A whole design, to be {@linkplain #read read} by this release or any later one. */
  public static String of(Design design) {
    StringBuilder text = new StringBuilder(VERSION_LINE);
    text.append("top ").append(TextTokens.quote(design.top().name())).append('\n');
    design.netlists().forEach(netlist -> text.append('\n').append(of(netlist)));
    return text.toString();
  }

  /** Reads one module, whose cells keep their order. */
  public static Netlist parse(String module) {
    TextTokens tokens = new TextTokens(new SourceFile("text", module));
    Netlist netlist =
        new ModuleParser(tokens, new RecordParser(tokens, new HashMap<>(), place -> place)).parse();
    tokens.expect(TextTokens.END);
    return netlist;
  }

  static TextTokens afterVersion(SourceFile file) {
    TextTokens tokens = new TextTokens(file);
    tokens.expect(MAGIC);
    if (!tokens.accept(Integer.toString(VERSION))) {
      throw tokens.fault("version " + VERSION + " of the format, the last that this release reads");
    }
    return tokens;
  }

  /** Reads a design. Its locations name their source files, but do not hold their text. */
  public static Design read(SourceFile file) {
    TextTokens tokens = afterVersion(file);
    tokens.expect("top");
    String top = tokens.string();
    RecordParser records = new RecordParser(tokens, new HashMap<>(), place -> place);
    List<Netlist> netlists = new ArrayList<>();
    while (!tokens.isAt(TextTokens.END)) {
      netlists.add(new ModuleParser(tokens, records).parse());
    }
    return design(top, netlists, tokens);
  }

  static Design design(String top, List<Netlist> netlists, TextTokens tokens) {
    Design design = new Design(top, netlists);
    if (design.find(top).isEmpty()) {
      throw tokens.fault("the module '" + top + "'");
    }
    return design;
  }
}
