package synth.tests.identity;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import synth.tests.Harness;

/** Protections that reach a register from an instance, a type or a label. */
class InheritedProtectionTest {
  private Harness harness;

  @BeforeEach
  void createHarness(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  private long count(String cell, String file, String source, String flags) {
    harness.write(file, source).synth(file + " -effort low -o net.v " + flags).succeeds();
    return Pattern.compile("(?m)^  " + cell).matcher(harness.read("net.v")).results().count();
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', '', 1",
    "(* dont_touch *), '', '', 2",
    "(* preserve *), '', '', 2",
    "(* keep_hierarchy *), '', '', 1",
    "'', (* preserve *), '', 2",
    "'', '', (* preserve *), 2"
  })
  void registersAreProtectedAtAnyDepth(String instance, String module, String type, int expected) {
    String source =
        """
        package p; %s typedef logic stored; endpackage
        module pair (input clk, d, output y);
          struct packed { p::stored a, b; } r;
          always_ff @(posedge clk) r <= {d, d};
          assign y = &r;
        endmodule
        %s module around (input clk, d, output y); pair inner (.*); endmodule
        module top (input clk, d, output y); %s around outer (.*); endmodule
        """
            .formatted(type, module, instance);
    assertEquals(expected, count("DFF", "t.sv", source, "-verify"));
  }

  @Test
  void safeStatesHoldForTheMarkedInstanceAlone() {
    String source =
        """
        module machine (input clk, rst, go, output busy);
          reg [2:0] state;
          always @(posedge clk)
            if (rst) state <= 1;
            else case (state) 1, 2: if (go) state <= state << 1; default: state <= 1; endcase
          assign busy = state != 1;
        endmodule
        module top (input clk, rst, input [1:0] go, output [1:0] busy);
          (* fsm_safe_state = "reset_state" *) machine safe (clk, rst, go[0], busy[0]);
          machine free (clk, rst, go[1], busy[1]);
        endmodule
        """;
    assertEquals(3 + 2, count("DFF", "t.v", source, "-extract-fsm"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"stored : subtype", "pair : type", "other : signal", "copies : label"})
  void vhdlTakesThemFromTypesAliasesAndLabels(String target) {
    String source =
        """
        entity top is port (clk, d : in bit; y : out bit); end;
        architecture rtl of top is
          subtype stored is bit;
          type pair is array (0 to 1) of stored;
          signal r : pair;
          alias other : pair is r;
          attribute syn_preserve : boolean;
          attribute syn_preserve of %s is true;
        begin
          copies : for i in r'range generate
            r(i) <= d when clk'event and clk = '1';
          end generate;
          y <= r(0) and r(1);
        end;
        """;
    assertEquals(2, count("DFF", "t.vhd", source.formatted(target), "-verify"));
  }

  @Test
  void aKeptVariableMayBeReadAfterTheTestOfItsClock() {
    String source =
        """
        entity top is port (clk, d : in bit; y : out bit); end;
        architecture rtl of top is
          attribute keep : boolean;
        begin
          process (clk)
            variable a, b : bit;
            attribute keep of a, b : variable is true;
          begin
            if clk'event and clk = '1' then a := d; b := d; end if;
            y <= a and b;
          end process;
        end;
        """;
    assertEquals(2, count("DFF", "t.vhd", source, "-verify"));
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "false, 0"})
  void anEdifPropertyKeepsTheSizeOfACell(boolean value, int expected) {
    String source =
        """
        (edif e (edifVersion 2 0 0) (edifLevel 0) (keywordMap (keywordLevel 0))
          (external cells (edifLevel 0) (technology (numberDefinition))
            (cell BUF_X16 (cellType GENERIC) (view v (viewType NETLIST)
              (interface (port A (direction INPUT)) (port Y (direction OUTPUT))))))
          (library work (edifLevel 0) (technology (numberDefinition))
            (cell top (cellType GENERIC) (view v (viewType NETLIST)
              (interface (port a (direction INPUT)) (port y (direction OUTPUT)))
              (contents
                (instance g (viewRef v (cellRef BUF_X16 (libraryRef cells)))
                  (property DONT_TOUCH (boolean (%s))))
                (net a (joined (portRef a) (portRef A (instanceRef g))))
                (net y (joined (portRef y) (portRef Y (instanceRef g)))))))))
        """;
    assertEquals(expected, count("BUF_X16", "t.edf", source.formatted(value), "-verify"));
  }
}
