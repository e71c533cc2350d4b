package synth.tests.equivalence;

import static synth.tests.equivalence.Checks.top;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.liberty.reader.GenericLibrary;
import synth.tests.Harness;

/** Netlists as they come back from place and route. */
class LayoutTest {
  private static final String PORTS = "input clk, rn, en, d, output y, z";
  private static final String RTL =
      top(
          PORTS,
          "reg r; always @(posedge clk or negedge rn) if (!rn) r <= 0; else if (en) r <= d; assign y = r & d, z = !r;");
  private static final String LAID_OUT =
      top(
              PORTS + ", inout VDD, VSS",
              """
      wire c1, c2, g1, g2, first, second;
      INV_X4 root (.A(clk), .Y(c1), $);
      INV_X4 leaf (.A(c1), .Y(c2), $);
      INV_X1 load (.A(c1), $);
      CLKGATE_X4 gate_1 (.CK(c2), .E(en), .GCK(g1), $);
      CLKGATE_X4 gate_2 (.CK(c2), .E(en), .GCK(g2), $);
      DFFR_X1 r_reg (.CK(g1), .RN(rn), .D(d), .Q(first), $);
      DFFR_X2 clone_7 (.CK(g2), .RN(rn), .D(d), .Q(second), $);
      AND3_X1 g3 (.A(first), .B(d), .C(VDD), .Y(y), $);
      INV_X1 g4 (.A(second), .Y(z), $);
      ANTENNA diode (.A(d), $);
      FILL4 fill_1 ($);
      FILL4 fill_2 ($);
      TAP tap_1 ();""")
          .replace("$", ".VDD(VDD), .VSS(VSS)");

  private Checks checks;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    checks = new Checks(folder);
    String antenna = "cell (ANTENNA) { area : 1; pin (A) { direction : input; } }\n}";
    String library = GenericLibrary.text().replaceFirst("}\\s*$", antenna);
    checks.harness.write(
        "pg.lib",
        library.replaceAll(
            "(?m)^ *cell \\(\\w+\\) \\{",
            "$0 pg_pin (VDD) { pg_type : primary_power; } pg_pin (VSS) { pg_type : primary_ground; }"));
  }

  private Harness.Result check(String from, String to) {
    return checks.run(RTL, LAID_OUT.replace(from, to), " -lib pg.lib");
  }

  @Test
  void powerPinsFillersClockTreesAndClonesAreProved() {
    check("", "").succeeds().says("the 2 copies of register 'r_reg' are equal from reset");
  }

  @Test
  void theirFaultsAreNot() {
    check(".Y(z), .VDD(VDD), .VSS(VSS)", ".Y(z), .VDD(VSS), .VSS(VDD)")
        .expect(Checks.DIFFERENT)
        .says("power pin 'g4.VDD'");
    check(".Y(z), .VDD(VDD)", ".Y(z), .VDD(1'b0)").expect(Checks.DIFFERENT).says("opposite supply");
    check(".Y(z), .VDD(VDD)", ".Y(z), .VDD(en)").expect(Checks.UNDECIDED).says("is on signal 'en'");
    check(".C(VDD)", ".C(VSS)").expect(Checks.DIFFERENT);
    check(".E(en), .GCK(g2)", ".E(d), .GCK(g2)").expect(Checks.DIFFERENT).says("output 'z'");
    check("TAP tap_1 ()", "TAP tap_1 (.A(d))").expect(1).says("no module or library cell 'TAP'");
  }

  @Test
  void suppliesThatLayoutIsToDriveAreToldApart() {
    String ports = "input a, output y";
    String gates =
        """
        module leaf (input a, output y, %1$s p, g);
          INV_X1 g2 (.A(a), .Y(y), .VDD(p), .VSS(g));
        endmodule
        module top (input a, output y);
          wire %2$s, %3$s, n;
          INV_X1 g1 (.A(a), .Y(n), .VDD(%2$s), .VSS(%3$s));
          leaf u (n, y, %4$s);
        endmodule
        """;
    String rtl = top(ports, "assign y = a;");
    for (String direction : new String[] {"input", "inout"}) {
      checks.run(rtl, gates.formatted(direction, "hi", "lo", "hi, lo"), " -lib pg.lib").succeeds();
      checks
          .run(rtl, gates.formatted(direction, "hi", "lo", "lo, hi"), " -lib pg.lib")
          .expect(Checks.DIFFERENT)
          .says("power pin 'u.g2.VDD' is on one net with power pin 'g1.VSS'");
    }
    checks
        .run(rtl, gates.formatted("input", "VSS", "VDD", "VSS, VDD"), " -lib pg.lib")
        .expect(Checks.DIFFERENT)
        .says("power pin 'g1.VDD'", "wire 'VSS'");
  }

  @Test
  void clonesNeedAWriteThatBringsThemTogether() {
    String ports = "input clk, en, d, output y, z";
    String one = "reg r; always @(posedge clk) %s; assign y = r, z = r;";
    String two = "reg r, s; always @(posedge clk) begin %s; %s; end assign y = r, z = s;";
    checks.proves(
        ports, one.formatted("if (en) r <= d"), two.formatted("if (en) r <= d", "if (en) s <= d"));
    checks
        .run(
            top(ports, one.formatted("r <= !r")),
            top(ports, two.formatted("r <= !r", "s <= !s")),
            "")
        .expect(Checks.UNDECIDED)
        .says("assumption that they power up alike");
    checks
        .run(
            top(ports, one.formatted("r <= d")),
            top(ports, two.formatted("r <= d", "s <= r != s && !en ? s : d")),
            "")
        .expect(Checks.UNDECIDED);
  }

  @Test
  void aCloneMayStoreTheComplement() {
    checks.proves(
        "input clk, rn, d, output y, z",
        "reg r; always @(posedge clk or negedge rn) if (!rn) r <= 0; else r <= d; assign y = r, z = !r;",
        "DFFR_X1 r_reg (.CK(clk), .RN(rn), .D(d), .Q(y)); DFFS_X1 k (.CK(clk), .SN(rn), .D(~d), .Q(z));");
  }

  @Test
  void theClonesOfACounterMayMeetAgainInItsLogic() {
    String ports = "input clk, rst, output y";
    String counter =
        "reg [1:0] n; always @(posedge clk) n <= rst ? 0 : n == 2 ? 2 : n + 1; assign y = n[1];";
    checks.proves(
        ports,
        counter,
        """
    reg [1:0] n; reg c; wire [1:0] next = rst ? 0 : {n[1], c} == 2 ? 2 : n + 1;
    always @(posedge clk) begin n <= next; c <= next[0]; end assign y = n[1];""");
  }

  @Test
  void aClockGateOfTheRtlMayBeClonedToo() {
    String ports = "input clk, en, a, b, output y, z";
    String flops =
        "wire g, h; CLKGATE_X4 c (.CK(clk), .E(en), .GCK(g)); DFF_X1 p (.CK(g), .D(a), .Q(y)); DFF_X1 q (.CK(%s), .D(b), .Q(z));";
    checks.proves(
        ports,
        flops.formatted("g"),
        flops.formatted("h") + "CLKGATE_X4 c_1 (.CK(clk), .E(en), .GCK(h));");
  }

  @Test
  void aSupplyPortMayBeUnused() {
    check("inout VDD, VSS", "inout VDD, VSS, vdda").succeeds();
    checks
        .run(
            RTL,
            LAID_OUT
                .replace("inout VDD, VSS", "inout VDD, VSS, vdda")
                .replace(".C(VDD)", ".C(vdda)"),
            " -lib pg.lib")
        .expect(Checks.DIFFERENT);
  }

  @Test
  void clonesOnOneDataNetAgreeFromTheFirstEdge() {
    checks.proves(
        "input clk, d, output y, z",
        "reg r; always @(posedge clk) r <= r ^ d; assign y = r, z = r;",
        "wire n = y ^ d; DFF_X1 r_reg (.CK(clk), .D(n), .Q(y)); DFF_X1 k (.CK(clk), .D(n), .Q(z));");
  }

  @Test
  void aSupplyPortMayBeASupplyNet() {
    String netlist =
        "module top (a, y, VDD, VSS); input a, VDD, VSS; output y; supply1 VDD; supply0 VSS; INV_X1 g (.A(a), .Y(y)%s); endmodule";
    String reference = top("input a, output y", "assign y = ~a;");
    checks.run(reference, netlist.formatted(""), " -lib pg.lib").succeeds();
    checks.run(reference, netlist.formatted(", .VDD(VDD), .VSS(VSS)"), " -lib pg.lib").succeeds();
    checks
        .run(reference, netlist.formatted(", .VDD(VSS), .VSS(VDD)"), " -lib pg.lib")
        .expect(Checks.DIFFERENT);
  }
}
