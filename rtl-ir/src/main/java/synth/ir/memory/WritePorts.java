package synth.ir.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import synth.ir.Circuit;
import synth.ir.Memory.WritePort;
import synth.ir.Net;
import synth.ir.Value;

/** Joins the write ports of one clock into as few as do the same. */
public final class WritePorts {
  private WritePorts() {}

  /** Adds a port that wins over the others. It joins one with its address, as a byte lane does. */
  public static void add(Circuit circuit, List<WritePort> ports, WritePort later) {
    for (int index = ports.size() - 1; index >= 0; index--) {
      WritePort earlier = ports.get(index);
      if (earlier.address().equals(later.address())) {
        ports.set(index, overlaid(circuit, earlier, later));
        return;
      } else if (IntStream.range(0, later.data().width())
          .anyMatch(bit -> writes(earlier, bit) && writes(later, bit))) {
        break;
      }
    }
    ports.add(later);
  }

  /** Also joins neighbours that never write at once, and drops those that never write. */
  public static List<WritePort> joined(
      Circuit circuit, List<WritePort> ports, IntPredicate canBeTrue) {
    List<WritePort> byAddress = new ArrayList<>();
    ports.stream()
        .filter(port -> !port.enables().isAll(Net.ZERO))
        .forEach(port -> add(circuit, byAddress, port));
    List<WritePort> result = new ArrayList<>();
    for (WritePort port : byAddress) {
      int last = result.size() - 1;
      int active = isActive(circuit, port);
      if (last < 0 || canBeTrue.test(circuit.and(active, isActive(circuit, result.get(last))))) {
        result.add(port);
      } else {
        WritePort both = overlaid(circuit, result.get(last), port);
        Value address = either(circuit, active, port.address(), both.address());
        result.set(last, new WritePort(address, both.enables(), both.data()));
      }
    }
    return result;
  }

  /** The net that is 1 if a port writes any bit. */
  public static int isActive(Circuit circuit, WritePort port) {
    return circuit.any(port.enables().distinct());
  }

  /** Each enable AND a net. Bits that shared an enable still do. */
  public static Value gated(Circuit circuit, Value enables, int net) {
    int[] gated = new int[enables.width()];
    for (int bit = 0; bit < gated.length; bit++) {
      boolean repeats = bit > 0 && enables.get(bit) == enables.get(bit - 1);
      gated[bit] = repeats ? gated[bit - 1] : circuit.and(enables.get(bit), net);
    }
    return Value.of(gated);
  }

  /** The net that is 1 if two addresses of any widths are equal. */
  public static int areEqual(Circuit circuit, Value first, Value second) {
    int width = Math.max(first.width(), second.width());
    return circuit.equal(first.resize(width, false), second.resize(width, false));
  }

  /** One of two addresses of any widths. */
  public static Value either(Circuit circuit, int select, Value whenTrue, Value whenFalse) {
    int width = Math.max(whenTrue.width(), whenFalse.width());
    return circuit.mux(select, whenTrue.resize(width, false), whenFalse.resize(width, false));
  }

  /** What two ports do to the same word. A bit that only one writes needs no multiplexer. */
  static WritePort overlaid(Circuit circuit, WritePort earlier, WritePort later) {
    if (earlier.enables().isAll(Net.ZERO)) {
      return new WritePort(earlier.address(), later.enables(), later.data());
    }
    int width = later.data().width();
    Value before =
        Value.generate(width, bit -> (writes(earlier, bit) ? earlier : later).data().get(bit));
    return new WritePort(
        earlier.address(),
        Value.generate(
            width, bit -> circuit.or(earlier.enables().get(bit), later.enables().get(bit))),
        circuit.mux(later.enables(), later.data(), before));
  }

  private static boolean writes(WritePort port, int bit) {
    return port.enables().get(bit) != Net.ZERO;
  }
}
