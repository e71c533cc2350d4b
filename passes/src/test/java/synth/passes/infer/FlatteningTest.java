package synth.passes.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.ObjectId;
import synth.ir.Protection;
import synth.ir.format.NetlistText;
import synth.ir.hierarchy.Fate;
import synth.ir.hierarchy.Fates;
import synth.ir.hierarchy.ProtectionBinder;

class FlatteningTest {
  private static final String LEAF =
      """
      module leaf
        %a = input 1 name a
        %q = latch %a %a 0 0 x name q
        port output y %q
      """;

  private static final String TOP =
      """
      module top
        %a = input 1 name a
        %u = instance leaf [(a input 1 %a) (y output 1 {})] [] name "g[0].u"
        %v = instance leaf [(a input 1 %u) (y output 1 {})] [] name v
        port output y %v
      """;

  @Test
  void idsProtectionsAndKeptPinsOutlastTheHierarchy() {
    InstancePath first = InstancePath.of("g[0].u");
    ObjectId pin = ObjectId.pin(InstancePath.of("v"), "a");
    Design bound =
        ProtectionBinder.bind(
            new Design("top", List.of(NetlistText.parse(LEAF), NetlistText.parse(TOP))),
            Map.of(
                ObjectId.register(first, "q"),
                Set.of(Protection.NO_MERGE),
                pin,
                Set.of(Protection.NO_REMOVE)));
    Design flat = Flattening.run(bound, false);
    assertEquals(
        """
        module "top"
          %4 = input 1 name "a"
          %5 = latch enable=%4 data=%4 clear=0 preset=0 initial=x name "g[0].u.q" \
        id (register (["g[0].u"]) "q") protect [no_merge]
          %6 = latch enable=%7 data=%7 clear=0 preset=0 initial=x name "v.q" id (register (["v"]) "q")
          %7 = barrier keep %5 name "v.a" id (pin (["v"]) "a")
          port input "a" %4
          port output "y" %6
          note kept_pin (pin (["v"]) "a")
        """,
        NetlistText.of(flat.top()));
    assertEquals(Fate.Kind.PRESENT, Fates.of(flat).of(pin).kind());
    assertEquals(Fate.Kind.FLATTENED, Fates.of(flat).of(ObjectId.pin(first, "a")).kind());
  }
}
