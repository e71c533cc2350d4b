package synth.frontend.vhdl.procedure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.ir.Net;
import synth.ir.Value;

/**
 * What the subtypes of the signals that a process reads say of their bits. An enumeration or an
 * integer range may leave codes unused, and a simulator never meets those.
 */
final class LegalValues {
  private final List<Datum> signals = new ArrayList<>();

  void noteSignal(Datum value) {
    if (mayHaveUnusedCodes(value.layout())) {
      signals.add(value);
    }
  }

  /** The net that is 1 while each noted signal holds a value of its subtype. */
  int condition(VhdlInterpreter in) {
    Set<Value> seen = new HashSet<>();
    List<Datum> pending = new ArrayList<>(signals);
    int legal = Net.ONE;
    while (!pending.isEmpty()) {
      Datum value = pending.remove(pending.size() - 1);
      if (value.layout() instanceof Layout.Struct struct) {
        for (int field = 0; field < struct.fields().size(); field++) {
          pending.add(value.field(field));
        }
      } else if (!(value.layout() instanceof Layout.Scalar scalar)) {
        pending.addAll(mayHaveUnusedCodes(value.layout()) ? value.elements() : List.of());
      } else if (mayHaveUnusedCodes(scalar) && seen.add(value.bits())) {
        List<Value> codes = CaseStatements.labels(scalar.range(), value);
        // A literal whose encoding has a don't-care bit gives no label.
        if (!(scalar.type() instanceof VhdlType.Enumerated)
            || codes.size() == scalar.range().length()) {
          legal = in.circuit().and(legal, in.process().matches(value.plain(), codes));
        }
      }
    }
    return legal;
  }

  private static boolean mayHaveUnusedCodes(Layout layout) {
    if (layout instanceof Layout.Array array) {
      return mayHaveUnusedCodes(array.element());
    } else if (layout instanceof Layout.Scalar scalar) {
      boolean discrete =
          scalar.type() instanceof VhdlType.Enumerated
              ? !scalar.type().isLogic()
              : scalar.type().is(VhdlType.Numeric.Kind.INTEGER);
      return discrete
          && !scalar.range().isEmpty()
          && scalar.bits() < Integer.SIZE
          && scalar.range().length() < 1L << scalar.bits();
    }
    return ((Layout.Struct) layout).fields().stream().anyMatch(LegalValues::mayHaveUnusedCodes);
  }
}
