package synth.writers.verilog;

import java.util.ArrayList;
import java.util.List;
import synth.ir.Net;
import synth.ir.Value;
import synth.writers.Wire;
import synth.writers.Wiring;

/** Spells values as Verilog operands, with neighbouring bits gathered into slices and literals. */
final class VerilogOperands {
  /** Some readers limit the length of a token. */
  private static final int LONGEST_LITERAL = 256;

  private final Wiring wiring;

  VerilogOperands(Wiring wiring) {
    this.wiring = wiring;
  }

  String of(int net) {
    return Net.isConstant(net) ? "1'b" + Net.toString(net) : slice(wiring.bit(net), 1);
  }

  String of(Value value) {
    if (value.width() <= 1) {
      return of(value.width() == 0 ? Net.ZERO : value.get(0));
    }
    List<String> parts = new ArrayList<>();
    for (int top = value.width() - 1; top >= 0; ) {
      int low = top;
      while (low > 0
          && top - low + 1 < LONGEST_LITERAL
          && follows(value.get(low), value.get(low - 1))) {
        low--;
      }
      int width = top - low + 1;
      parts.add(
          Net.isConstant(value.get(top))
              ? width + "'b" + value.slice(low, width)
              : slice(wiring.bit(value.get(low)), width));
      top = low - 1;
    }
    return parts.size() == 1 ? parts.get(0) : "{" + String.join(", ", parts) + "}";
  }

  /** The {@code width} bits of a wire from {@code low} up. */
  static String slice(Wire.Bit low, int width) {
    Wire wire = low.wire();
    if (wire.range() == null || (width > 1 && width == wire.width())) {
      return wire.name();
    }
    String high = width == 1 ? "" : new Wire.Bit(wire, low.position() + width - 1).index() + ":";
    return wire.name() + "[" + high + low.index() + "]";
  }

  private boolean follows(int higher, int lower) {
    if (Net.isConstant(higher) || Net.isConstant(lower)) {
      return Net.isConstant(higher) && Net.isConstant(lower);
    }
    return wiring.bit(higher).wire().name().equals(wiring.bit(lower).wire().name())
        && wiring.bit(higher).position() == wiring.bit(lower).position() + 1;
  }
}
