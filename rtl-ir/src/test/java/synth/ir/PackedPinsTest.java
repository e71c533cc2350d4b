package synth.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import synth.ir.Structure.Instance;
import synth.ir.Structure.Instance.Pin;

class PackedPinsTest {
  private static Instance macro(int first) {
    return new Instance(
        "macro",
        List.of(
            Pin.in("address", Value.of(first, first + 1)),
            Pin.out("data", 3),
            new Pin("pad", Port.Direction.INOUT, 1, Value.of(first + 2)),
            Pin.in("clock", Value.of(first + 3))));
  }

  @Test
  void aGateWithOtherInputsEqualsOneWithPinsOfItsOwn() {
    Instance packed = macro(10).withInputs(macro(20).inputs());
    assertEquals(macro(20), packed);
    assertEquals(macro(20).hashCode(), packed.hashCode());
    assertEquals(macro(30), packed.map(net -> net + 10));
    assertEquals(Value.of(20, 21, 22, 23), packed.inputs());
    assertEquals(4, packed.width());
  }
}
