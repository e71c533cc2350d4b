package synth.frontend.elaborate.signal;

import java.util.BitSet;
import java.util.List;
import synth.ir.Annotation;
import synth.ir.Netlist;
import synth.ir.Port;

/**
 * What a module does with its ports, for {@link PortCoercion} in the modules above it.
 *
 * @param ports one entry for each port, in order
 */
public record PortUse(List<Entry> ports) implements Annotation {
  /**
   * One port.
   *
   * @param declared its direction in the source
   * @param driven the bits that the module may drive
   * @param floating the bits that it may leave to other drivers
   * @param readBack the bits of an output whose own logic takes them to be the whole wire
   * @param fromCell the bits that a library cell or a black box drives, which may let go unseen
   */
  public record Entry(
      Port.Direction declared, BitSet driven, BitSet floating, BitSet readBack, BitSet fromCell) {}

  /** The entries of any netlist. An inout of a cell or a black box is taken to listen only. */
  public static List<Entry> of(Netlist unit) {
    return unit.annotations(PortUse.class).stream()
        .findFirst()
        .map(PortUse::ports)
        .orElseGet(() -> unit.ports().stream().map(PortUse::assumed).toList());
  }

  private static Entry assumed(Port port) {
    BitSet driven = new BitSet();
    driven.set(0, port.width(), port.direction() == Port.Direction.OUTPUT);
    return new Entry(
        port.direction(),
        driven,
        /* floating= */ new BitSet(),
        /* readBack= */ new BitSet(),
        /* fromCell= */ driven);
  }
}
