package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

class ObjectQueryTest {
  private static final String DESIGN =
      """
      (* black_box *) module rom (input [4:3] addr, output data);
      endmodule
      module stage (input clk, rst, input [1:0] d, output reg [1:0] q);
        always @(posedge clk or posedge rst) if (rst) q <= 0; else q <= d;
      endmodule
      module top (input clk, rst, en, input [3:0] a, output [1:0] y, output z, output reg held);
        wire [1:0] mixed = a[1:0] ^ a[3:2];
        wire [1:0] middle;
        wire inverted;
        stage first (clk, rst, mixed, middle);
        stage second (clk, rst, middle, y);
        INV_X2 mine (.A(middle[0]), .Y(inverted));
        rom table1 (.addr({inverted, a[0]}), .data(z));
        always @* if (en) held = a[3];
      endmodule
      """;

  private Harness harness;

  @BeforeEach
  void writeSource(@TempDir Path folder) {
    harness = new Harness(folder).write("t.v", DESIGN);
  }

  /** Runs each line up to its {@code #}, and compares the result with the rest. */
  private void check(String preparation, String lines) {
    List<String> queries =
        lines.lines().map(line -> line.substring(0, line.indexOf('#')).strip()).toList();
    String script =
        queries.stream()
            .map(query -> "puts [string trim \"[set q {" + query + "}] # [join [eval $q]]\"]\n")
            .collect(Collectors.joining());
    String output =
        harness
            .script("read_verilog t.v\ndo_build_generic\n" + preparation + "\n" + script)
            .succeeds()
            .output();
    assertEquals(
        lines,
        output
            .lines()
            .filter(line -> line.contains(" #"))
            .collect(Collectors.joining("\n", "", "\n")));
  }

  @Test
  void findsObjectsByName() {
    check(
        "",
        """
        get_ports {a[2:1]} # a[2] a[1]
        get_ports a[1:0] # a[1] a[0]
        get_ports -nocase Y # y[1] y[0]
        get_ports -exact -quiet a* #
        get_pins table1/addr # table1/addr[4] table1/addr[3]
        get_pins {table1/addr[*]} # table1/addr[4] table1/addr[3]
        get_pins -hier {q_reg[1]/C*} # first.q_reg[1]/CLK first.q_reg[1]/CLR second.q_reg[1]/CLK second.q_reg[1]/CLR
        get_cells -regexp {first/.*0.} # first.q_reg[0]
        get_cells -hsc @ second@q_reg # second.q_reg[0] second.q_reg[1]
        get_designs # top stage
        get_lib_pins */NAND2_X1/* # NAND2_X1/A NAND2_X1/B NAND2_X1/Y
        current_instance second; get_cells q* # second.q_reg[0] second.q_reg[1]
        all_registers -output_pins # second.q_reg[0]/Q second.q_reg[1]/Q
        current_instance ../first # first
        current_instance; all_registers -level_sensitive # held_reg
        all_registers -no_hierarchy # held_reg
        llength [all_registers -edge_triggered -async_pins] # 4
        create_clock -period 2 clk; set_input_delay 1 -clock clk en; all_inputs -clock clk # en
        """);
  }

  @Test
  void findsTheObjectsOfOthers() {
    check(
        "create_clock -period 2 clk",
        """
        get_pins -of_objects mine # mine/A mine/Y
        lsort [get_pins -of_objects [get_nets {middle[0]}]] # first.q_reg[0]/Q mine/A second.q_reg[0]/D
        get_cells -of_objects [get_nets inverted] -filter is_black_box # table1
        get_cells -of_objects mine/A # mine
        get_nets -of_objects [get_pins {first/q[0]}] # middle[0]
        get_nets -of_objects [get_cells mine] inv* # inverted
        get_ports -of_objects [get_nets {second/q[1]}] # y[1]
        get_ports -of_objects [get_clocks clk] # clk
        get_clocks -of_objects {first/q_reg[0]/CLK} # clk
        get_lib_cells -of_objects mine # INV_X2
        get_lib_pins -of_objects mine/Y # INV_X2/Y
        get_designs -of_objects first # stage
        get_cells -of_objects [get_designs stage] # first second
        """);
  }

  @Test
  void followsLogicBitByBitBeforeAndAfterMapping() {
    String cones =
        """
        lsort [all_fanin -to {first/q_reg[1]/D} -startpoints_only] # a[1] a[3]
        lsort [all_fanout -from {a[2]} -endpoints_only] # first.q_reg[0]/D
        lsort [all_fanout -from {first/q_reg[0]/CLK} -endpoints_only] # second.q_reg[0]/D table1/addr[4]
        lsort [all_fanin -to {table1/addr[4]} -only_cells] # first.q_reg[0] mine table1
        lsort [all_fanin -to {table1/addr[4]} -startpoints_only -only_cells] # first.q_reg[0]
        llength [all_fanout -clock_tree -endpoints_only] # 4
        """;
    check("create_clock -period 2 clk", cones);
    check("create_clock -period 2 clk\ndo_optimize", cones);
  }

  @Test
  void readsAndSetsAttributes() {
    check(
        "create_clock -period 2.5 clk\ndefine_user_attribute owner",
        """
        get_attribute mine ref_name # INV_X2
        get_attribute [get_ports {y z}] direction # out out out
        get_property [get_ports en] direction # input
        get_property first is_hierarchical # 1
        get_attribute -class clock clk period # 2.5
        get_attribute [get_attribute [get_clocks clk] sources] object_class # port
        get_attribute mine source # t.v:12
        get_attribute [get_nets {middle[0]}] fanout # 2
        get_attribute -quiet mine period #
        set_attribute first owner ann; filter_collection [get_cells *] {owner == ann} # first
        remove_attribute first owner; filter_collection [get_cells *] defined(owner) #
        set_attribute [get_lib_cells BUF_X4] dont_use true; get_lib_cells -filter dont_use # BUF_X4
        filter_collection -regexp [get_ports] {name =~ "e.|r.*"} # rst en
        sort_collection -descending [get_lib_cells {INV_X1 INV_X16 INV_X2}] area # INV_X16 INV_X2 INV_X1
        append_to_collection all [get_ports en]; append_to_collection -unique all [get_ports {en z}] # en z
        """);
  }

  @Test
  void libraryCellsHaveAttributesBeforeThereIsADesign() {
    harness
        .script(
            "set_attribute generic/INV_X2 dont_use true; puts <[get_attribute generic/INV_X2 dont_use]>")
        .succeeds()
        .says("<true>");
  }

  @Test
  void explainsMistakes() {
    String built = "read_verilog t.v\ndo_build_generic\n";
    harness.script(built + "get_attribute mine ref_nam").expect(1).says("did you mean 'ref_name'");
    harness.script(built + "set_attribute mine area 3").expect(1).says("can only be read");
    harness
        .script(built + "set_attribute mine colour red")
        .succeeds()
        .says("'colour' has no effect");
    harness.script(built + "current_instance mine").expect(1).says("no instance of a module");
  }
}
