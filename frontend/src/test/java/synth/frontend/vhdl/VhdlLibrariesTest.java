package synth.frontend.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.base.Diagnostics;
import synth.base.SourceFile;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.vhdl.syntax.Edition;
import synth.ir.Behaviour;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;
import synth.ir.annotation.source.ResetAdvice;
import synth.ir.annotation.source.StateVector;

class VhdlLibrariesTest {
  private static final String LEAF =
      "entity leaf is port (y : out bit_vector); end; architecture a of leaf is begin y <= (y'range => '1'); end;";
  private static final String TOP =
      """
      use work.sizes.all;
      entity top is port (Result : out bit_vector(1 to width)); end;
      architecture a of top is begin u : entity work.leaf port map (Result); end;
      """;

  private final Diagnostics diagnostics = new Diagnostics();
  private final VhdlLibraries libraries = new VhdlLibraries(file -> {});

  @Test
  void analysesAgainOnlyWhatAChangedFileAffects() {
    read("top", TOP);
    read("leaf", LEAF);
    read("sizes", "package sizes is constant width : natural := 2; end;");
    assertEquals(2, build().top().ports().get(0).width());
    assertEquals(5, libraries.analysedCount());

    read("top", TOP);
    build();
    assertEquals(5, libraries.analysedCount());

    read("sizes", "package sizes is constant width : natural := 3; end;");
    assertEquals(3, build().top().ports().get(0).width());
    assertEquals(8, libraries.analysedCount());
  }

  @Test
  void leavesAFaultInAnUnusedUnitUnseen() {
    read(
        "top",
        "entity top is port (y : out bit); end; architecture a of top is begin y <= '1'; end;");
    read("unused", "entity unused is port (y : out nonsense); end;");
    assertEquals(Value.of(Net.ONE), build().top().ports().get(0).outgoing());
  }

  @Test
  void spellsNamesAsAsked() {
    read("all", "package sizes is constant width : natural := 2; end;" + LEAF + TOP);
    assertEquals("Result", build().top().ports().get(0).name());
    libraries.setLetterCase(VhdlLibraries.LetterCase.UPPER);
    assertEquals("RESULT", build().top().ports().get(0).name());
  }

  @Test
  void turnsAttributesIntoAnnotations() {
    read(
        "top",
        """
        library ambit; use ambit.attributes.all;
        entity top is port (clk, clear : in bit; y : out boolean); end;
        architecture a of top is
          type phase is (Idle, Busy, Done);
          signal state, other : phase;
          attribute encoding of state : signal is "ONE_HOT";
          attribute preserve of state : signal is "busy, done";
          attribute sync_set_reset_local of step : label is "clear";
        begin
          step : process (clk) begin
            if clk'event and clk = '1' then state <= other; other <= phase'succ(state); end if;
          end process;
          y <= state = Done;
        end;
        """);
    Netlist top = build().top();
    List<StateVector> machines = top.annotations(StateVector.class);
    assertEquals(List.of(true, false), machines.stream().map(StateVector::declared).toList());
    assertEquals(
        new StateVector.Options("one_hot", false, false, List.of("Busy", "Done"), List.of()),
        machines.get(0).options());
    assertEquals(new StateVector.State("Done", Value.parse("10")), machines.get(1).states().get(2));
    ResetAdvice advice = top.annotations(ResetAdvice.class).get(0);
    assertEquals(top.ports().get(1).incoming(), advice.controls());
    assertEquals(10, advice.process().line());
  }

  @Test
  void leavesCodesFreeThatNoValueOfACaseHas() {
    read(
        "top",
        """
        entity top is port (n : in natural range 0 to 2; y : out bit); end;
        architecture a of top is begin with n select y <= '0' when 0, '1' when 1, '0' when 2; end;
        """);
    Netlist top = build().top();
    Behaviour.Assignment assignment =
        (Behaviour.Assignment) top.driver(top.ports().get(1).outgoing().get(0));
    assertEquals(Value.of(Net.ONE), assignment.when());
    assertTrue(
        IntStream.range(0, top.cellCount())
            .anyMatch(
                id -> top.cell(id) instanceof Operator && top.cell(id).inputs().hasUnknown()));
  }

  private void read(String name, String text) {
    libraries.read(new SourceFile(name + ".vhd", text), "work", Edition.ANY, diagnostics);
  }

  private Design build() {
    Design design =
        new Elaboration(List.of(libraries), Elaboration.Options.PLAIN, diagnostics)
            .run("top", List.of());
    assertEquals(List.of(), diagnostics.all());
    return design;
  }
}
