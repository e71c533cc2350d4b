package synth.equiv.guide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import synth.base.SourceFile;
import synth.ir.Value;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.ScanChains.Level;
import synth.ir.annotation.hint.DeadValues;
import synth.ir.annotation.hint.StateEncoding;
import synth.ir.annotation.hint.SumStructure;
import synth.ir.annotation.hint.UnreachableStates;

class GuideFileTest {
  @Test
  void readsBackWhatItWrites() throws IOException {
    StateEncoding.Codes codes = new StateEncoding.Codes(Value.parse("10"), Value.parse("1"));
    SumStructure.Heap heap =
        new SumStructure.Heap(
            List.of(List.of(2, 5, 6), List.of()),
            List.of(new SumStructure.Counter(0, List.of(0, 2))));
    Guide guide =
        new Guide(
            List.of(
                new RegisterFate("u.\"odd\"[1]", RegisterFate.Kind.MERGED_INVERTED, "a"),
                new RegisterFate("b", RegisterFate.Kind.CONSTANT_ONE, "")),
            List.of(new StateEncoding("s", List.of("s[0]", "s[1]"), List.of("t"), List.of(codes))),
            List.of(
                new SumStructure(List.of("a", "b"), List.of(new SumStructure.Gate(2, 5), heap))),
            List.of(
                new DeadValues(
                    List.of("t"), List.of(new DeadValues.Group(List.of("a"), List.of(1), true)))),
            List.of(new UnreachableStates(List.of("a", "b"), List.of(List.of(0, 3)))),
            List.of(new ChangedName("top", "q_reg_0_", "q_reg[0]")),
            List.of(),
            Optional.of(
                new ScanProtocol(
                    new Level("se", true),
                    List.of(new Level("reset", false)),
                    List.of("clk"),
                    /* isSkewFree= */ true,
                    List.of(new ScanProtocol.Ends("si[1]", "so", 7)))));
    for (Guide each : List.of(guide, Guide.NONE)) {
      StringWriter text = new StringWriter();
      GuideFile.write(each, text);
      assertEquals(each, GuideFile.read(new SourceFile("guide", text.toString())));
    }
  }
}
