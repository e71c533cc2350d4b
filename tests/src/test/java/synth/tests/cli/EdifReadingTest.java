package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.tests.Harness;

class EdifReadingTest {
  /** Forms that other tools write and we do not. */
  static final String FOREIGN =
      """
      (EDIF x (edifVersion 2 0 0) (edifLevel 0) (keywordMap (keywordLevel 0))
        (status (written (timeStamp 2001 1 1 0 0 0) (comment "100% (made up)")))
        (library gates (edifLevel 0) (technology (numberDefinition))
          (cell nand2_x1 (cellType GENERIC) (view v (viewType NETLIST)
            (interface (port a (direction INPUT)) (port b (direction INPUT)) (port y (direction OUTPUT)))))
          (cell VCC (cellType GENERIC) (view v (viewType NETLIST) (interface (port P (direction OUTPUT))))))
        (library work (edifLevel 0) (technology (numberDefinition))
          (cell (rename &1top "top") (cellType GENERIC) (view v (viewType NETLIST)
            (interface
              (port (array (rename d "d(0 to 1)") 2) (direction INPUT))
              (port (rename y_0 "y<0>") (direction OUTPUT)) (port (rename y_1 "y<1>") (direction OUTPUT))
              (port (array copy 2) (direction OUTPUT)) (port low (direction OUTPUT)))
            (contents
              (instance u (viewRef v (cellRef NAND2_X1 (libraryRef GATES))))
              (instance p (viewRef v (cellRef VCC (libraryRef gates))))
              (net (array bus 2) (joined (portRef d) (portRef copy)
                (portList (portRef a (instanceRef U)) (portRef y_1))))
              (net (name high) (joined (portRef P (instanceRef p)) (portRef b (instanceRef u))))
              (net GND (joined (portRef low)))
              (net out (joined (portRef y (instanceRef u)) (portRef y_0))))))))
      """;

  private Harness harness;

  @BeforeEach
  void start(@TempDir Path folder) {
    harness = new Harness(folder);
  }

  @Test
  void otherToolsFormsMeanWhatTheyShould() {
    harness.write("x.edf", FOREIGN);
    harness.write(
        "x.v",
        "module top (input [0:1] d, output [1:0] y, output [1:0] copy, output low);\n  assign y = {d[1], ~d[0]}, copy = d, low = 0;\nendmodule\n");
    harness.synth("x.edf -o net.v").succeeds().omits("warning");
    assertTrue(harness.read("net.v").contains("NAND2_X1 u (.A(d[0])"), harness.read("net.v"));
    harness.synth("equiv x.v -netlist net.v").succeeds();
  }

  @Test
  void anInstanceIsTheViewAndTheLibraryThatItNames() {
    String ports =
        "(viewType NETLIST) (interface (port a (direction INPUT)) (port y (direction OUTPUT)))";
    String wire = " (contents (net a (joined (portRef a) (portRef y)))))";
    harness.write(
        "x.edf",
        """
        (edif x (edifVersion 2 0 0)
          (library gates (cell INV_X1 (view v PORTS (contents (comment "a leaf")))))
          (library other (cell INV_X1 (view v PORTS WIRE) (cell top (view v PORTS WIRE))
          (library work
            (cell part (view straight PORTS WIRE
              (view inverting PORTS (contents (instance g (viewRef v (cellRef INV_X1 (libraryRef gates))))
                (net a (joined (portRef a) (portRef a (instanceRef g))))
                (net y (joined (portRef y) (portRef y (instanceRef g)))))))
            (cell top (view v PORTS (contents (instance u (viewRef inverting (cellRef part)))
              (net a (joined (portRef a) (portRef a (instanceRef u))))
              (net y (joined (portRef y) (portRef y (instanceRef u))))))))
          (library later (cell top (view v PORTS WIRE))
          (design d (cellRef top (libraryRef work))))
        """
            .replace("PORTS", ports)
            .replace("WIRE", wire));
    harness.write("x.v", "module top (input a, output y); assign y = ~a; endmodule\n");
    harness.synth("equiv x.v -netlist x.edf").succeeds();
  }

  @ParameterizedTest
  @CsvSource({"1:0, 0, 1", "1:0, 1, 0", "0:1, 0, 1", "0:1, 1, 0"})
  void aBitJoinsTheBitOfItsIndex(String range, int first, int second) {
    harness.write(
        "x.edf",
        """
        (edif x (edifVersion 2 0 0)
          (external blocks (cell pick (view v (viewType NETLIST) (interface (port y (direction OUTPUT))
            (port (rename d%1$d "d[%1$d]") (direction INPUT)) (port (rename d%2$d "d[%2$d]") (direction INPUT))))))
          (library work (cell top (view v (viewType NETLIST)
            (interface (port a (direction INPUT)) (port y (direction OUTPUT)))
            (contents (instance u (viewRef v (cellRef pick (libraryRef blocks))))
              (net a (joined (portRef a) (portRef d0 (instanceRef u))))
              (net gnd (joined (portRef d1 (instanceRef u))))
              (net y (joined (portRef y) (portRef y (instanceRef u)))))))))
        """
            .formatted(first, second));
    harness.write(
        "pick.v", "module pick (input [" + range + "] d, output y); assign y = d[0]; endmodule\n");
    harness.write("x.v", "module top (input a, output y); assign y = a; endmodule\n");
    harness.synth("equiv x.edf pick.v -netlist x.v").succeeds();
  }

  @Test
  void theDesignStatementNamesTheTop() {
    String spare =
        "(cell spare (cellType GENERIC) (view v (viewType NETLIST) (interface) (contents (net n (joined)))))";
    String both = FOREIGN.replace("(cell VCC", spare + "(cell VCC");
    harness.write("x.edf", both).synth("check x.edf").expect(1).says("spare, top");
    harness
        .write(
            "x.edf", both.replaceFirst("\\)\n$", "(design d (cellRef &1top (libraryRef work))))"))
        .synth("check x.edf")
        .succeeds()
        .says("top: no errors");
  }

  @Test
  void aCellThatNoLibraryHasIsABlackBoxWithAWarning() {
    harness
        .write("x.edf", FOREIGN.replaceAll("(?i)nand2_x1", "ND2"))
        .synth("x.edf")
        .succeeds()
        .says("x.edf:4:", "[black-box]", "-remap");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          (portRef low) | (portRef lwo) | 19:35: error: there is no port 'lwo'; did you mean 'low'?
          (instanceRef p) | (instanceRef q) | there is no instance 'q'
          (cellRef VCC | (cellRef VDD | library 'gates' has no cell 'VDD'
          (portRef low) | (portRef (member d 2)) | has no member 2
          (portRef low) | (portRef y_0) | is on two nets
          (portRef low) | (portRef copy) | joins 2 bits to a net of 1
          (edifVersion 2 | (edifVersion 4 | only EDIF 2 0 0
          (array copy 2) | (array copy 2 2) | several dimensions are not supported
          (net GND | (net (GND | the file ends before this list does
          (net GND | (net “GND” | left double quotation mark
          (port b | (port (rename b "c") | 'NAND2_X1' has no port 'c'
          """)
  void aFaultIsNamedAtItsPlace(String good, String bad, String message) {
    harness
        .write("x.edf", FOREIGN.replace(good, bad))
        .synth("check x.edf")
        .expect(1)
        .says("x.edf:", message);
  }
}
