package synth.ir.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.base.InputException;
import synth.base.SourceFile;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Operator;
import synth.ir.Port;
import synth.ir.Protection;
import synth.ir.Value;

class NetlistTextTest {
  /** Every kind of cell. If a record changes after a release, the version rises and this stays. */
  private static final String VERSION_1 =
      """
      synth_ir 1
      top "top"

      black_box "box"
        %4 = input 1 name "p"
        port inout "p" %4 z

      kept_module "top" of "chip" at "a \\"b\\".v":1:8
        %4:4 = input 4 name "a"
        %8:2 = wire 2
        %10:4 = not %4
        %14:2 = bitwise xor %4[1:0] {%4[3] x}
        %16 = reduce and %10
        %17:2 = mux %16 %14 1z
        %19:2 = choice %14 [%17 01] xx
        %21 = select %4[0] [%16 0]
        %22 = compare signed_less %4 %10
        %23:4 = arithmetic multiply %4 %10 booth at "top.v":3:4
        %27:4 = shift left %23 {%14[0] %14[1]}
        %31 = register clock=%4[0] enable=1 data=%32 clear=0 preset=0 initial=x name "u.q[1]" \
      id (register (["u"]) "q[1]") protect [no_invert no_merge]
        %32 = latch enable=%4[1] data=%31 clear=0 preset=0 initial=1 name "l"
        %33 = tri_state %21 %22
        %34 = bus wire {%36 %33}
        %35 = barrier keep %34 name "n"
        %36 = instance "box" [("p" inout 1 %34)] [("W" (bits 01x true)) ("R" (real 1.0E-9)) \
      ("B" (vhdl "boolean" "true" (text "a\\tb")))] name "v" id (instance ([]) "v")
        %37 = event %4[0]
        %38 = trigger %37 {} flip_flop
        %39:2 = assignment trigger=%38 next=%19 when=11 initial={} bitNames=["r[0]" "r[1]"]
        %_:0 = claim full %22 %4
        %41 = memory words=(0 7) bitSuffixes=["[0]" "[1]"] writers=[(%38 [(%4 11 %19)])] initial=xx typeStart=00
        %42:2 = memory_read %41 %4 2
        port input "a" [0:3] signed %4
        port output "y" [4:-1] {%39 %27} at "top.v":2:1
        note signal_name "s" (3 0) %23
        note signal_name "t" - %16
        note register_fate (register ([]) "b") merged (register (["u"]) "q[1]")
        note kept_pin (pin (["u"]) "a[2]")
        note sum_structure ["a"] [(gate 2 5) (heap [[2 3] []] [(0 [0 1])])]
      """;

  @Test
  void version1IsReadAndWrittenAgainUnchanged() {
    Design design = NetlistText.read(new SourceFile("saved", VERSION_1));
    assertEquals(VERSION_1, NetlistText.of(design));
    Netlist top = design.top();
    assertEquals(
        Set.copyOf(RecordSpelling.records(Cell.class)),
        Set.copyOf(top.cells().stream().map(Cell::getClass).toList()));
    assertEquals(
        ObjectId.register(InstancePath.of("u"), "q[1]"), top.origin(top.driverId(31)).id());
    assertEquals(
        Set.of(Protection.NO_INVERT, Protection.NO_MERGE),
        top.origin(top.driverId(31)).protections());
    assertEquals("top.v:3:4", top.origin(top.driverId(23)).location().toString());
  }

  @Test
  void aPackedModuleComesBackAsItWas() {
    for (Netlist module : NetlistText.read(new SourceFile("saved", VERSION_1)).netlists()) {
      SourceFile text =
          new SourceFile("packed", RecordText.of(PackedModule.of(module), place -> place));
      assertEquals(
          NetlistText.of(module),
          NetlistText.of(RecordText.read(text, PackedModule.class, place -> place).unpack()));
    }
  }

  @Test
  void cellsMayHaveNamesAndInputsNeedNoPortLine() {
    Netlist netlist =
        NetlistText.parse(
            """
            module m
              %a:2 = input 2 name a  # a comment
              %y:3 = not {%later %a}
              %later = reduce or %a
              port output y %y
            """);
    assertEquals(new Operator.Not(Value.of(4, 5, 9)), netlist.cell(1));
    assertEquals(List.of("a", "y"), netlist.ports().stream().map(Port::name).toList());
    assertEquals("y[2]", netlist.ports().get(1).bitName(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "%b = nand %a %a | a kind of cell",
        "%b = not %c | a cell's name",
        "%b:2 = not %a | a cell of 2 bits",
        "%a = not 0 | a line that names a new cell",
        "%b = not %a[1] | bits within [0:0]",
        "%b = mux 01 %a %a | a single net",
        "%b = reduce nor %a | one of and, or, xor",
        "note string | a kind of annotation",
        "port output y | the text ends"
      })
  void aFaultIsReportedAtItsLine(String line, String message) {
    InputException fault =
        assertThrows(
            InputException.class, () -> NetlistText.parse("module m\n%a = input 1\n" + line));
    assertEquals(3, fault.diagnostic().location().line());
    assertTrue(fault.diagnostic().toString().contains(message), fault.diagnostic().toString());
  }

  @Test
  void aLaterVersionIsRefused() {
    SourceFile later = new SourceFile("saved", VERSION_1.replace("synth_ir 1", "synth_ir 2"));
    assertThrows(InputException.class, () -> NetlistText.read(later));
  }
}
