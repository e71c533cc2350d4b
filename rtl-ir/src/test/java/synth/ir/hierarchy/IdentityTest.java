package synth.ir.hierarchy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Protection;
import synth.ir.annotation.RegisterFate;
import synth.ir.format.NetlistText;

class IdentityTest {
  private static final InstancePath LEFT = InstancePath.of("left");

  private final Netlist leaf =
      NetlistText.parse(
          """
          module leaf
            %a = input 1 name a
            %q = latch %a %a 0 0 x name q
            %g = instance INV [(A input 1 %q) (Y output 1 {})] [] name g id (instance ([]) g)
            port output y %g
          """);

  private final Netlist top =
      NetlistText.parse(
          """
          module top
            %a = input 1 name a
            %l = instance leaf [(a input 1 %a) (y output 1 {})] [] name left id (instance ([]) left)
            %r = instance leaf [(a input 1 %l) (y output 1 {})] [] name right id (instance ([]) right)
            port output y %r
          """);

  private final Design design = new Design("top", List.of(leaf, top));

  private List<String> protectedAfter(ObjectId object) {
    List<String> names = new ArrayList<>();
    InstanceTree.forEachCell(
        ProtectionBinder.bind(design, Map.of(object, Protection.DONT_TOUCH)),
        (cell, origin) -> {
          if (!origin.mayResize()) {
            names.add(origin.name());
          }
        });
    return names;
  }

  @Test
  void protectingOneObjectLeavesItsSiblingsFree() {
    assertEquals(List.of("left.q"), protectedAfter(ObjectId.register(LEFT, "q")));
    assertEquals(
        List.of("right", "right.g"), protectedAfter(ObjectId.instance(InstancePath.TOP, "right")));
  }

  @Test
  void mergesAreFollowedToWhatIsLeft() {
    ObjectId first = ObjectId.register(InstancePath.TOP, "first");
    ObjectId second = ObjectId.register(InstancePath.TOP, "second");
    ObjectId third = ObjectId.register(InstancePath.TOP, "third");
    ObjectId fourth = ObjectId.register(InstancePath.TOP, "fourth");
    ObjectId stays = ObjectId.register(InstancePath.TOP, "q");
    leaf.annotate(RegisterFate.merged(first, second, true));
    leaf.annotate(RegisterFate.merged(second, stays, false));
    leaf.annotate(RegisterFate.merged(third, fourth, true));
    leaf.annotate(RegisterFate.constant(fourth, false));
    Fates fates = Fates.of(design);
    assertEquals(
        new Fate(Fate.Kind.MERGED_INVERTED, stays.under(LEFT), null, ""),
        fates.of(first.under(LEFT)));
    assertEquals(Fate.Kind.CONSTANT_ONE, fates.of(third.under(LEFT)).kind());
    assertEquals("left.q_reg", fates.of(stays.under(LEFT)).name());
    assertEquals(Fate.Kind.UNUSED, fates.of(ObjectId.register(LEFT, "other")).kind());
    assertEquals(Fate.Kind.PRESENT, fates.of(ObjectId.pin(LEFT, "a")).kind());
  }
}
