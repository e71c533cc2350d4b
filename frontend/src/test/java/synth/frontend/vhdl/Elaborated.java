package synth.frontend.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostics;
import synth.base.SourceFile;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.vhdl.syntax.Edition;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Rewriter;

/** VHDL files that have been read and elaborated with {@code top} as their top. */
final class Elaborated {
  private static final String CONTEXT =
      "library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all, ieee.math_real.all;";

  private final Diagnostics diagnostics = new Diagnostics();
  private final VhdlLibraries libraries = new VhdlLibraries(file -> {});
  private int files;

  /** A top with a few ports, whose architecture's text is on line 2. */
  static Elaborated architecture(String text) {
    return new Elaborated()
        .read(
            CONTEXT
                + " entity top is port (clk, a, b : in std_logic; d : in unsigned(3 downto 0);"
                + " q : out std_logic; y : out integer := 0); end; architecture rtl of top is\n"
                + text
                + "\nend;");
  }

  Elaborated read(String text) {
    return read("work", Edition.ANY, text);
  }

  Elaborated read(String library, Edition edition, String text) {
    libraries.read(new SourceFile("t" + files++ + ".vhd", text), library, edition, diagnostics);
    return this;
  }

  /**
   * The integer on the output {@code y} of the top or of its one instance, which must be constant.
   */
  long y() {
    Design design = elaborate();
    assertEquals(List.of(), diagnostics.all());
    Netlist driver =
        Objects.requireNonNull(design).netlists().stream()
            .filter(netlist -> design.netlists().size() == 1 || netlist != design.top())
            .findFirst()
            .orElseThrow();
    return Rewriter.fold(driver).port("y").orElseThrow().outgoing().toBigInteger(true).longValue();
  }

  /** Each diagnostic as its line and name. */
  List<String> messages() {
    elaborate();
    return diagnostics.all().stream()
        .map(said -> said.location().line() + " " + said.name())
        .toList();
  }

  private @Nullable Design elaborate() {
    List<Design> built = new ArrayList<>();
    Elaboration elaboration =
        new Elaboration(List.of(libraries), Elaboration.Options.PLAIN, diagnostics);
    diagnostics.attempt(() -> built.add(elaboration.run("top", List.of())));
    return built.isEmpty() ? null : built.get(0);
  }
}
