package synth.tests.timing;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** A constraint holds for the objects that it names, for no others, and in the written SDC too. */
class ConstrainedObjectsTest {
  private static final String NESTED =
      """
      module leaf (input clk, a, output reg y);
        always @(posedge clk) y <= a;
      endmodule
      module middle (input clk, a, output y);
        leaf q (clk, a, y);
      endmodule
      module top (input clk, a, b, output x, y);
        middle u (clk, a, x);
        leaf q (clk, b, y);
      endmodule
      """;

  private static final String PAIR =
      """
      module top (input clk, clear, a, b, output reg x, y);
        wire t = a ^ b;
        always @(posedge clk or posedge clear) {x, y} <= clear ? 0 : {t, x};
      endmodule
      """;

  private Harness harness;

  @BeforeEach
  void makeHarness(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  /** {@code cycles} prints how many whole periods the paths to some endpoints have. */
  private Harness.Result run(String file, String source, String commands) {
    return harness
        .write(file, source)
        .script(
            """
            proc cycles args {
              foreach end $args {
                redirect -variable text {set slack [report_timing -to $end]}
                lappend all [expr {round($slack / 100)}]
              }
              puts "cycles: $all."
            }
            set_global effort low
            analyze %s
            elaborate top
            create_clock -period 100 clk
            set_input_delay 0 -clock clk [all_inputs -no_clocks]
            set_output_delay 0 -clock clk [all_outputs]
            %s
            """
                .formatted(file, commands));
  }

  private Harness.Result run(String source, String commands) {
    return run("top.v", source, commands);
  }

  @Test
  void aNestedInstanceIsNotItsNamesakeAtTheTop() {
    run(
            NESTED,
            """
            set_multicycle_path 2 -through [get_pins u/q/a]
            set_multicycle_path 3 -from [get_cells u/q]
            compile
            cycles u/q/y_reg q/y_reg x y
            """)
        .succeeds()
        .says("cycles: 2 1 3 1.");
  }

  @Test
  void aNetDoesNotTakeInAnEqualExpression() {
    String commands = "set_multicycle_path 2 -through [get_nets t]; compile; cycles w x y z";
    run(
            """
            module top (input clk, a, b, output w, x, y, z);
              wire t = a ^ b, same = t, twin = a ^ b;
              assign w = t, x = ~same, y = twin, z = ~(a ^ b);
            endmodule
            """,
            commands)
        .says("cycles: 2 2 1 1.");
    run(
            "top.vhd",
            """
            entity top is port (clk, a, b : in bit; w, x, y, z : out bit); end;
            architecture rtl of top is
              signal t, same, twin : bit;
            begin
              t <= a xor b; same <= t; twin <= a xor b;
              w <= t; x <= not same; y <= twin; z <= not (a xor b);
            end;
            """,
            commands)
        .says("cycles: 2 2 1 1.");
  }

  @Test
  void aNetOfAProcessOrBetweenInvertersHasItsOwnPaths() {
    run(
            """
            module top (input clk, a, b, output w, x, y, z);
              reg t, u;
              always @* begin t = a & b; u = t ^ a; end
              wire inverse = ~a;
              assign w = u & t, x = t, y = ~(a & b), z = ~inverse;
            endmodule
            """,
            "set_multicycle_path 2 -through [get_nets {t inverse}]; compile; cycles x y z")
        .says("cycles: 2 1 2.");
  }

  @Test
  void aConstraintStaysWithItsNumberedGate() {
    String source =
        """
        module top (input clk, a, b, c, output x, y);
          assign x = ~(a & b), y = ~(b | c);
        endmodule
        """;
    String constrained =
        """
        compile
        set gate [get_cells -filter {ref_name =~ NOR*}]
        set_multicycle_path 2 -through [get_pins -of_objects $gate -filter {direction == out}]
        """;
    run(source, constrained + "set_max_fanout 1 top; set_load 1 x; do_optimize_timing; cycles x y")
        .says("cycles: 1 2.");
    run(source, constrained + "do_optimize").expect(1).says("mapping again would not keep");
  }

  @Test
  void aRegisterBesideAPortOfItsNameHasOneNameEverywhere() {
    run(
            """
            module top (input clk, a, b, output q_reg, y);
              reg q;
              always @(posedge clk) q <= a;
              assign q_reg = b, y = q;
            endmodule
            """,
            "set_multicycle_path 2 -from [get_cells q_reg]; compile; cycles y; write_sdc; write_verilog")
        .says("cycles: 2.", "-from [get_cells {q_reg_1}]", " q_reg_1 (");
  }

  @Test
  void aPinThatIsFlattenedAlreadyIsWarnedOfAtItsLine() {
    run(
            NESTED,
            """
            compile
            set_multicycle_path 2 -through u/a
            create_generated_clock -name g -source clk -divide_by 2 u/y
            remove_clock g
            compile
            cycles u/q/y_reg
            """)
        .succeeds()
        .says(
            ":15:1: warning: the netlist no longer has the pin 'u/a'",
            ":16:1: warning: the netlist no longer has the pin 'u/y'",
            "cycles: 2.");
  }

  @Test
  void aNetThatIsNamedAfterMappingIsWritten() {
    run(PAIR, "compile; set_multicycle_path 2 -through [get_nets t]; cycles x_reg/D; write_sdc")
        .succeeds()
        .says("cycles: 2.", "set_multicycle_path 2 -through [get_pins {g")
        .omits("constraint-lost");
  }

  @Test
  void aRegistersOutputIsWrittenAsAValidStart() {
    run(PAIR, "set_multicycle_path 2 -from x_reg/Q; compile; cycles y_reg/D y; write_sdc")
        .succeeds()
        .says("cycles: 2 1.", "-from [get_cells {x_reg}] -through [get_pins {x_reg/Q}]");
    run(PAIR, "set_max_delay 1 -from x_reg/Q; reset_path -from x_reg/Q; write_sdc")
        .succeeds()
        .omits("set_max_delay");
  }

  @Test
  void aRegistersArcIsDisabledUnderTheNamesOfItsCell() {
    run(
            PAIR,
            """
            set_disable_timing x_reg -from CP -to Q
            set_disable_timing y_reg -from CLR
            set_disable_timing y_reg -from NONE
            compile
            report_timing -to x
            write_sdc
            """)
        .succeeds()
        .says("-from CK -to Q [get_cells {x_reg}]", "-from RN [get_cells {y_reg}]")
        .says("no pin matches 'y_reg/NONE'")
        .omits("-from NONE [");
    run(NESTED, "set_disable_timing u -from a -to y").expect(1).says("'u' is a module");
  }

  @Test
  void patternsFindTheEarlierNamesOfMappedPins() {
    run(PAIR, "compile; puts <[lsort [get_pins *_reg/CLR]]>").says("<x_reg/RN y_reg/RN>");
  }

  @Test
  void aClockOnAnInoutPinIsWrittenOnItsPort() {
    run(
            """
            module pad (inout p, input o, enable, output i);
              assign p = enable ? o : 1'bz, i = p;
            endmodule
            module top (input clk, d, enable, inout p, output reg q);
              wire i;
              pad u (p, clk, enable, i);
              always @(posedge i) q <= d;
            endmodule
            """,
            "create_clock -name inner -period 50 u/p; compile; write_sdc")
        .succeeds()
        .says("-name inner -period 50 -waveform {0 25} -add [get_ports {p}]")
        .omits("unclocked-register");
  }

  @Test
  void valuesThatMeanNothingAreNotTaken() {
    run(PAIR, "set_input_delay 7 -clock clk x; write_sdc").says("'x' is no input").omits(" 7 [");
    run(PAIR, "set_load -1 x").expect(1).says("must not be negative");
    run(PAIR, "set_multicycle_path 1.5 -to x").expect(1).says("a whole number");
  }
}
