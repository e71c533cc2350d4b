package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;
import synth.base.Workers;
import synth.cli.flow.Session;
import synth.cli.script.Scripts;
import synth.cli.settings.Settings;
import synth.equiv.Equivalence;
import synth.equiv.guide.GuideFile;
import synth.frontend.edif.EdifLibraries;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Limits;
import synth.frontend.verilog.VerilogLibrary;
import synth.frontend.vhdl.VhdlLibraries;
import synth.frontend.vhdl.syntax.Edition;
import synth.ir.Design;
import synth.ir.format.EdifSupplies;
import synth.liberty.reader.LibertyReader;
import synth.sdc.writer.SdcWriter;
import synth.tcl.Host;
import synth.tcl.Interpreter;
import synth.tcl.TclValue;
import synth.tests.Harness;

/** No parser answers a damaged input with anything but a result or a diagnostic. */
class FuzzTest {
  private static final List<String> VERILOG =
      List.of(
          """
          `timescale 1ns/1ps
          `define W(n, k = 1) [n-k:0] /* range */
          `define S(x) `"x`"
          module m #(parameter N = 2, S = `S(a)) (input c, input `W(N) d, output reg `W(4) q);
          `ifdef A wire w``1; `elsif SYNTHESIS (* keep = "1" *) wire \\w+ = 1.5e0 > 1; `else `endif
            always @(posedge c) case (d) // synopsys full_case
              2'b0x, 1: q <= {2{d}} ^ 4'sh_f; default q[d +: 1] <= "\\n" >> 3; endcase
          endmodule
          """,
          """
          module m (input [3:0] a, output [3:0] y);
          `for (i = 0; i < 2; i = i + 1) wire w`{`i} = a[`eval(`i * 2)];
          `if (`i == 1) assign y = w0 + w1; `else `endif `endfor
          endmodule
          """);
  private static final List<String> SCRIPTS =
      List.of(
          "set a(1) [list x {y z} \"w\\t\"]; foreach {p q} $a(1) {append r ${p}<$q>}; lindex $a(1) end-1 0",
          "expr {(1 << 4) ** 2 / -3 % 5 + round(2.5e1) > 0x1f ? max(1, 2.0) : \"a\" in {a b} && !0}",
          "format {%-5s|%08.3f|%#x|%*d|%e %g %c} a 1.5 255 3 4 1.0 2.0 65; scan {12 ab} {%d %[a-z]}",
          "regsub -all -start 1 {(\\w+)\\[([[:digit:]]+)\\]} {d[3] e[4]} {\\2&}; regexp -inline -indices {a(b)?} ab",
          "proc f {a {b 1} args} {upvar 1 $a v; uplevel #0 [list set g $b]; return -code ok [info level 0]}; f x 2 {*}{3 4}",
          "dict set d a b 1; dict for {k v} $d {dict incr e $k 2}; lsort -index 0 -stride 2 -dictionary {b1 x a2 y}",
          "switch -glob -- ab {a* - b {try {throw {A} t} trap A {m o} {dict get $o -code} finally {list}} default {}}",
          "string map {a b} [string replace [string range abcdef 1 end-1] 0 1 [string repeat x 3]]; lreplace {a b c} 1 1 [lrepeat 2 z]",
          "set l {a {b c}}; lset l 1 0 x; lsearch -all -start 0 $l x*; subst {[llength $l] \\x41 \\u00e9}; array set t {k v}");

  private static final List<String> VHDL =
      List.of(
          """
      library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
      entity m is generic (n : positive := 2); port (c : in std_logic; d : in unsigned(n downto 0); q : out std_logic); end;
      architecture a of m is type t is (u, v); signal s : t; begin
        process (c) begin if rising_edge(c) then
          case s is when u => s <= t'succ(s); when others => s <= u when d > 2 else v; end case;
        end if; end process;
        q <= d(1) xor '1' when s = u else 'Z';
      end;
      """,
          """
      package p is type r is record a : bit_vector(0 to 3); b : integer range -2 to 5; end record; end;
      use work.p.all;
      entity m is port (i : in r; o : out bit_vector(7 downto 0)); end;
      architecture a of m is
        function f(x : bit_vector) return bit is variable y : bit := '0'; begin
          for k in x'range loop exit when k = 2**1; y := y or x(k); end loop; return y;
        end;
      begin
        g : if 1.5e1 > 2.0 generate o <= (0 => f(i.a), 1 to 7 => '0') and (x"A" & b"10_01"); end generate;
      end;
      """,
          """
      entity l is port (a : bit; y : out bit); end; architecture r of l is begin y <= not a after 1 ns; end;
      entity m is port (a : in bit_vector(1 to 2); y : out bit_vector(1 to 2)); end;
      architecture s of m is
        component l port (a : bit; y : out bit); end component; for all : l use entity work.l(r);
        alias b is a; attribute keep : boolean; attribute keep of b : signal is true; -- pragma template
      begin g : for k in b'reverse_range generate u : l port map (b(k), y => y(k)); end generate; end;
      """);
  private static final String LIBERTY =
      """
      library (l) { time_unit : "1ns"; capacitive_load_unit (1, pf); /* units */
        lu_table_template (t) { variable_1 : total_output_net_capacitance; index_1 ("1, 2"); }
        type (two) { bit_from : 1; bit_to : 0; bit_width : 2; }
        wire_load (w) { slope : 1.5; fanout_length (1, 2); } default_wire_load : w;
        cell (n) { area : 2; bus (A) { bus_type : two; direction : input; capacitance : 0.1; }
          pin (Y) { direction : output; function : "!(A[0] A[1])"; three_state : "A[0]'";
            timing () { related_pin : "A[0]"; cell_rise (t) { values ("1, \\
              2"); } } } }
        cell (f) { ff (S, N) { clocked_on : C; next_state : "D^S"; clear : "!D"; }
          pin (C, D) { direction : input; } pin (Q) { direction : output; function : S; } }
        cell (s) { statetable ("G", "I") { table : "H : - : H, L : - : N"; } pin (G) { direction : input; }
          pin (Q) { direction : output; internal_node : I; } }
      }
      """;

  private final Fuzzer fuzzer = new Fuzzer();
  private final PrintWriter nowhere = new PrintWriter(Writer.nullWriter());

  @Test
  void tcl(@TempDir Path folder) {
    Interpreter tcl = confined(session(folder), folder);
    fuzzer.fuzz(SCRIPTS, text -> tcl.evaluate(TclValue.of(text)));
  }

  @Test
  void sdc(@TempDir Path folder) {
    Session session = session(folder);
    session.read(List.of(new Harness(folder).write("p.v", Designs.PAIR).path("p.v")));
    session.build("pair", Map.of());
    Interpreter tcl = confined(session, folder);
    fuzzer.fuzz(
        List.of(
            SdcTest.EVERY_KIND,
            "get_cells -hier -filter {!is_sequential || (name =~ c* && ref_name != \"a\")}; get_lib_cells -filter {area >= 2}",
            "create_clock -period 2 clk\ncreate_generated_clock -source clk -edges {1 3 5} -duty_cycle 20 -invert one\n"),
        text -> {
          session
              .design()
              .constraints()
              .clocks()
              .forEach(clock -> session.design().constraints().removeClock(clock.name()));
          if (session.design().constraints().all().size() > 30) {
            session.build("pair", Map.of());
          }
          tcl.evaluate(new SourceFile("c.sdc", text));
          SdcWriter.text(
              session.design().constraints(),
              session.design().current(),
              session.design().isMapped(),
              session.design().views().objects(session.library()));
        });
  }

  @Test
  void edif() {
    fuzzer.fuzz(
        List.of(EdifReadingTest.FOREIGN),
        text -> {
          EdifLibraries libraries = new EdifLibraries();
          libraries.read(new SourceFile("x.edf", text), EdifSupplies.USUAL);
          new Elaboration(List.of(libraries), Elaboration.Options.PLAIN, new Diagnostics())
              .run("", List.of());
        });
  }

  @Test
  void verilog() {
    Limits limits = new Limits(2000, 1 << 16, 100, 1 << 20);
    VerilogLibrary.Options options =
        new VerilogLibrary.Options(List.of(), Map.of(), true, limits, Workers.SINGLE);
    fuzzer.fuzz(
        VERILOG,
        text -> {
          Diagnostics diagnostics = new Diagnostics();
          VerilogLibrary library = new VerilogLibrary(diagnostics, file -> {});
          library.readSources(List.of(new SourceFile("m.v", text)), options);
          refuseOnError(diagnostics);
          new Elaboration(List.of(library), Elaboration.Options.PLAIN, diagnostics)
              .run("m", List.of());
          refuseOnError(diagnostics);
        });
  }

  /** Whatever a guide claims, it is refused or the check comes to a verdict. */
  @Test
  void guides(@TempDir Path folder) {
    Session session = session(folder);
    Design[] designs = new Design[2];
    for (int at = 0; at < designs.length; at++) {
      session.read(List.of(CompatibilityTest.RELEASED.resolve(at == 0 ? "design.v" : "netlist.v")));
      session.build("top", Map.of());
      designs[at] = session.design().rtl();
    }
    fuzzer.fuzz(
        List.of(
            SourceFile.read(CompatibilityTest.RELEASED.resolve("guide.json"), Location.NONE)
                .text()),
        text ->
            Equivalence.check(
                designs[0],
                designs[1],
                session.library(),
                GuideFile.read(new SourceFile("g.json", text)),
                Workers.SINGLE));
  }

  @Test
  void vhdl() {
    VhdlLibraries libraries = new VhdlLibraries(file -> {});
    fuzzer.fuzz(
        VHDL,
        text -> {
          Diagnostics diagnostics = new Diagnostics();
          libraries.read(new SourceFile("m.vhd", text), "work", Edition.ANY, diagnostics);
          refuseOnError(diagnostics);
          new Elaboration(List.of(libraries), Elaboration.Options.PLAIN, diagnostics)
              .run("m", List.of());
          refuseOnError(diagnostics);
        });
  }

  @Test
  void liberty() {
    fuzzer.fuzz(List.of(LIBERTY), text -> LibertyReader.parse("l.lib", text, new Diagnostics()));
  }

  @Test
  void memoryFiles(@TempDir Path folder) {
    Harness harness = new Harness(folder);
    String source =
        "module m (output [7:0] y); reg [7:0] w [0:9]; initial $readmemh(\"w.hex\", w); assign y = w[1]; endmodule";
    Diagnostics diagnostics = new Diagnostics();
    VerilogLibrary library = new VerilogLibrary(diagnostics, file -> {});
    library.read(List.of(harness.write("m.v", source).path("m.v")), VerilogLibrary.Options.DEFAULT);
    fuzzer.fuzz(
        List.of("// start\n0f a_1 /* gap */ @8 xZ\n@2 00ff 7"),
        text -> {
          harness.write("w.hex", text);
          Diagnostics found = new Diagnostics();
          new Elaboration(List.of(library), Elaboration.Options.PLAIN, found).run("m", List.of());
          refuseOnError(found);
        });
  }

  /** The list ends in an option that is always wrong, so nothing more is read. */
  @Test
  void fileLists(@TempDir Path folder) {
    Harness harness = new Harness(folder);
    fuzzer.fuzz(
        List.of(
            "// list\n+incdir+a+\"b c\" +define+X=1+Y -v c.v /* -f */ \"d e.sv\" # end\n-top m"),
        text -> {
          Harness.Result result = harness.write("l.f", text).synth("-f l.f -no-such-option");
          assertTrue(result.status() == 1 || result.status() == 2, () -> text + result.output());
          if (!result.output().contains("-no-such-option")) {
            throw new InputException(Location.NONE, "refused", result.output());
          }
        });
  }

  private static void refuseOnError(Diagnostics diagnostics) {
    if (diagnostics.errorCount() > 0) {
      throw new InputException(Location.NONE, "refused", "the input has errors");
    }
  }

  private Host host(Path folder) {
    return new Host(folder, Map.of(), Reader.nullReader(), nowhere, nowhere);
  }

  private Session session(Path folder) {
    return new Session(host(folder), new Settings(), new Diagnostics());
  }

  /** Leaves out the commands that touch files or may loop for ever. */
  private Interpreter confined(Session session, Path folder) {
    Interpreter tcl = new Scripts(session, host(folder)).table().interpreter();
    List.of("exec", "file", "open", "cd", "glob", "source", "exit", "while", "for")
        .forEach(tcl::undefine);
    return tcl;
  }
}
