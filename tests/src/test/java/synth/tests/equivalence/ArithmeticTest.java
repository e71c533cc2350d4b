package synth.tests.equivalence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static synth.tests.equivalence.Checks.top;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** Our own arithmetic is proved at random widths, signs and goals. */
class ArithmeticTest {
  /** Each reads the operands a, b, c and d and the mode m, and drives y, which has W bits. */
  private static final List<String> FORMS =
      List.of(
          "always @* y = a * b;",
          "always @* y = c + a * b;",
          "always @* y = a * b - c * d + a * d;",
          "always @* y = (a + d) * b + c;",
          "always @* y = a * a + 93 * b - 1234567 * c;",
          "always @* y = (a * b + 64) >>> 7;",
          "always @(posedge m[2]) if (m[0]) y <= 0; else if (m[1]) y <= y + a * b;",
          "wire signed [W-1:0] p = a * b; always @* y = m[0] ? c + p : c - p;",
          "wire signed [W/2:0] p = a * b; always @* y = p + c + d;",
          """
          wire signed [W-1:0] p = a * b;
          always @* case (m) 0: y = p; 1: y = p + c; 2: y = d - p; 5: y = c + d; default: y = a; endcase""",
          """
          always @* case (m) 0: y = a * b; 3: y = c * d + a; 4, 6: y = d * b; default: y = 'bx; endcase""",
          "always @* y = (m == 1 ? a * b : m == 2 ? c * d : a * d) + c;",
          "always @* y = m[0] ? a / b : a % b;",
          "always @* y = m[0] ? a / b : c / d;",
          """
          wire [63:0] v = {a, b, c, d}; integer i, n;
          always @* begin n = 0; for (i = 0; i < 64; i = i + 1) if (v[i]) n = n + 1; y = n + m; end""",
          """
          integer i;
          always @* begin y = c; for (i = 0; i < 8; i = i + 1) if (b[i]) y = y + (a << i); end""",
          """
          wire [7:0] p = a, q = b, r = c, s = d;
          always @* y = (p > q ? p - q : q - p) + (r > s ? r - s : s - r) + (p > s ? p - s : s - p);""",
          "wire signed [W+7:0] p = a * b; always @* y = (m[0] ? c : d) - (p >>> 7);",
          "wire signed [2*W:0] p = a * b + c, q = c - d; always @* y = p <= q;",
          """
          integer i;
          always @* begin
            y = c; for (i = 0; i < 6; i = i + 1) if (d[i]) y = y + (a >>> i); else y = y - (b >>> i);
          end""",
          "always @* y = (a + b + c) ^ (c + a - b) ^ (a * d + b < c + d);",
          """
          wire [W:0] s = (a * b << 2) + ((c << W/2 >> d[3:0]) ^ {W{m[0]}}) + m[1];
          wire [W-1:0] size = s[W] ? -s : s; integer i, n;
          always @* begin
            n = 0; for (i = 0; i < W; i = i + 1) if (size[i]) n = W - 1 - i;
            y = (size << n[6:0] >> 3) + size[2];
          end""");

  private static final List<String> GOALS = List.of("area", "balanced", "delay");
  private static final int LEAST_WIDTH = 8;

  @TempDir Path folder;

  @Test
  void randomDatapathsAreProved() {
    int first = Integer.getInteger("synth.seed", 0);
    List<String> failures = new ArrayList<>();
    IntStream.range(first, first + Integer.getInteger("synth.designs", FORMS.size()))
        .forEach(seed -> prove(seed, failures));
    assertEquals(List.of(), failures);
  }

  @Test
  void aComparedCountOfOnesIsProved() {
    new Checks(folder)
        .verifies(
            top(
                "input [71:0] v, input [6:0] n, output y",
                """
                reg [6:0] ones; integer i; assign y = ones > n;
                always @* begin ones = 0; for (i = 0; i < 72; i = i + 1) if (v[i]) ones = ones + 1; end"""),
            "");
  }

  @Test
  void aSmallMultiplyAddForDelayIsProved() {
    new Checks(folder)
        .verifies(
            top("input [7:0] a, b, input [15:0] c, output [15:0] y", "assign y = c + a * b;"),
            " -goal delay");
  }

  /**
   * A wide adder is hinted as it was built, and so are the recoder's gates before their carries.
   */
  @Test
  void aRecodedProductInAWideSumIsProved() {
    new Checks(folder)
        .verifies(
            top(
                "input [23:0] a, b, input [75:0] c, input d, output [76:0] y",
                "wire [47:0] p = a * b; assign y = {p, 2'b0} + c + d;"),
            "");
  }

  /** The hints describe the right design, or are garbled, while the netlist has a rare fault. */
  @Test
  void falseHintsDoNotProveAFaultyNetlist() {
    String ports = "input [4:0] a, b, input [23:0] c, output [23:0] y";
    Checks checks = new Checks(folder);
    checks.verifies(top(ports, "assign y = c + a * b;"), " -goal delay");
    String guide = checks.harness.read("net.guide");
    checks
        .harness
        .write("bad.v", top(ports, "assign y = c + a * b + (c == 24'hc0ffee);"))
        .synth("bad.v -o net.v -effort low -threads 1")
        .succeeds();
    Random random = new Random(1);
    int sums = guide.indexOf("steps");
    for (int garbled = 0; garbled < 4; garbled++) {
      int oneIn = 300 >> garbled;
      boolean isIntact = garbled == 0;
      String steps =
          Pattern.compile("\\d+")
              .matcher(guide.substring(sums))
              .replaceAll(
                  number ->
                      isIntact || random.nextInt(oneIn) > 0
                          ? number.group()
                          : String.valueOf(random.nextInt(200)));
      checks
          .harness
          .write("false.guide", guide.substring(0, sums) + steps)
          .synth("equiv rtl.v -netlist net.v -guide false.guide")
          .expect(Checks.DIFFERENT)
          .says("c0ffee");
    }
  }

  private void prove(int seed, List<String> failures) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int widest = Integer.getInteger("synth.width", 12);
    int width = random.nextInt(widest, 2 * widest + 4);
    boolean allSigned = random.nextBoolean();
    List<String> ports = new ArrayList<>(List.of("input [2:0] m"));
    for (String name : List.of("a", "b", "c", "d")) {
      String sign = allSigned || random.nextInt(4) == 0 ? "signed " : "";
      ports.add("input %s[%d:0] %s".formatted(sign, random.nextInt(LEAST_WIDTH - 1, widest), name));
    }
    ports.add("output reg signed [%d:0] y".formatted(width - 1));
    String design =
        top(
            String.join(", ", ports),
            "localparam W = " + width + ";\n" + FORMS.get(seed % FORMS.size()));
    String options =
        " -goal %s -effort %s"
            .formatted(
                GOALS.get(random.nextInt(GOALS.size())), System.getProperty("synth.effort", "low"));
    Harness.Result result =
        new Harness(folder)
            .write("rtl.v", design)
            .synth("rtl.v -o net.v -verify -threads 1" + options);
    if (result.status() != 0) {
      failures.add("seed " + seed + options + "\n" + design + result.output());
    }
  }
}
