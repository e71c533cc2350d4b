package synth.tests.identity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.base.SourceFile;
import synth.cli.flow.Session;
import synth.flow.design.Build;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.ObjectId;
import synth.ir.Protection;
import synth.ir.format.NetlistText;
import synth.ir.hierarchy.Fate;
import synth.ir.hierarchy.Fates;
import synth.ir.hierarchy.ProtectionBinder;
import synth.tests.Harness;

/** Ids and the text form, at each stage of a design in two languages. */
class WholeFlowIdentityTest {
  private static final InstancePath LANE = InstancePath.of("g[1].lane");
  private static final ObjectId PIN = ObjectId.pin(LANE, "d");

  private static Harness harness;
  private static Build build;

  @BeforeAll
  static void synthesise(@TempDir Path folder) {
    harness = new Harness(folder);
    harness.write(
        "top.v",
        """
        module lane (input clk, d, output reg p, q, one); always @(posedge clk) {p, q, one} <= {d, d, 1'b1}; endmodule
        (* black_box *) module box #(parameter NAME = "") (input a, output y); endmodule
        module top (input clk, rst, input [7:0] a, output [5:0] y, output [15:0] product, output busy, z);
          for (genvar i = 0; i < 2; i++) begin : g
            lane lane (clk, a[i], y[3 * i], y[3 * i + 1], y[3 * i + 2]);
          end
          (* keep_hierarchy *) walker w (clk, rst, busy);
          box #("x") b (a[7], z);
          assign product = a * {a[3:0], a[7:4]};
        endmodule
        """);
    harness.write(
        "walker.vhd",
        """
        library ambit; use ambit.attributes.all;
        entity walker is port (clk, rst : in bit; busy : out bit); end;
        architecture rtl of walker is
          type phase is (rest, lift, drop);
          signal state : phase;
          attribute encoding of state : signal is "one_hot";
          attribute reachable of state : signal is true;
        begin
          process (clk, rst) begin
            if rst = '1' then state <= rest;
            elsif clk'event and clk = '1' then
              if state = rest then state <= lift; elsif state = lift then state <= drop; else state <= rest; end if;
            end if;
          end process;
          busy <= '1' when state = drop else '0';
        end;
        """);
    Session session = new Session(diagnostic -> {});
    session.set("effort", "low");
    session.read(List.of(harness.path("top.v"), harness.path("walker.vhd")));
    session.build("top", Map.of());
    build = session.design();
    build
        .hierarchy()
        .reshape(
            design -> ProtectionBinder.bind(design, Map.of(PIN, Set.of(Protection.NO_REMOVE))));
    session.optimize();
    session.write(harness.path("net.v"));
  }

  @Test
  void eachObjectHasItsFate() {
    Fates fates = Fates.of(build.current());
    assertEquals("g[1].lane.p_reg", fates.of(ObjectId.register(LANE, "p")).name());
    assertEquals(ObjectId.register(LANE, "p"), fates.of(ObjectId.register(LANE, "q")).target());
    assertEquals(Fate.Kind.CONSTANT_ONE, fates.of(ObjectId.register(LANE, "one")).kind());
    assertEquals(
        Fate.Kind.REENCODED, fates.of(ObjectId.register(InstancePath.of("w"), "state[0]")).kind());
    assertEquals(Fate.Kind.PRESENT, fates.of(ObjectId.instance(InstancePath.TOP, "b")).kind());
    assertEquals(
        Fate.Kind.FLATTENED, fates.of(ObjectId.instance(InstancePath.TOP, "g[0].lane")).kind());
  }

  @Test
  void aProtectedPinIsANetOfTheWrittenFile() {
    assertNotNull(Fates.of(build.current()).of(PIN).cell());
    String netlist = harness.read("net.v");
    assertTrue(netlist.contains("(.A(a[1]), .Y(\\g[1].lane.d ))"), netlist);
    assertTrue(netlist.contains(".D(\\g[1].lane.d )"), netlist);
  }

  @Test
  void everyStageComesBackFromItsText() {
    for (Design design : List.of(build.elaborated(), build.rtl(), build.current())) {
      String text = NetlistText.of(design);
      Design again = NetlistText.read(new SourceFile("saved", text));
      assertEquals(text, NetlistText.of(again));
      assertEquals(design.top().cells(), again.top().cells());
      assertEquals(Fates.of(design).changes(), Fates.of(again).changes());
    }
  }
}
