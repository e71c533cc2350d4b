package synth.writers.edif;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.format.EdifSupplies;
import synth.ir.format.Primitive;
import synth.liberty.Library;

/**
 * Writes a design of instances and {@linkplain Primitive primitives} as EDIF 2 0 0. It has no time
 * stamp, so that the same design gives the same bytes.
 */
public final class EdifWriter {
  private static final String TECHNOLOGY = " (edifLevel 0) (technology (numberDefinition))\n";

  private EdifWriter() {}

  public static void write(Design design, Library library, EdifSupplies supplies, Writer out)
      throws IOException {
    EdifCells symbols = new EdifCells(design, library, supplies);
    List<Netlist> modules = design.netlists().stream().filter(Netlist::hasBody).toList();
    List<EdifInterface> declared = modules.stream().map(symbols::declare).toList();
    String top = EdifNames.define(new EdifNames().legal(design.top().name()), design.top().name());
    out.write(
        "(edif " + top + " (edifVersion 2 0 0) (edifLevel 0) (keywordMap (keywordLevel 0))\n");
    for (EdifCells.EdifLibrary home : symbols.externals()) {
      out.write("  (external " + EdifNames.define(home.identifier(), home.name()) + TECHNOLOGY);
      for (EdifInterface leaf : home.symbols()) {
        out.write(leaf.head() + "))\n");
      }
      out.write("  )\n");
    }
    out.write("  (library " + symbols.work().identifier() + TECHNOLOGY);
    for (int index = 0; index < modules.size(); index++) {
      out.write(declared.get(index).head());
      new EdifContents(modules.get(index), declared.get(index), symbols, supplies, out).write();
      out.write("))\n");
    }
    out.write(
        "  )\n  (design "
            + top
            + " "
            + declared.get(modules.indexOf(design.top())).cellReference()
            + "))\n");
  }
}
