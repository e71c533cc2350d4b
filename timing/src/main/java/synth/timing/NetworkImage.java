package synth.timing;

import java.util.List;
import synth.ir.Netlist;
import synth.ir.Origin;

/**
 * A {@link GateNetwork} as plain data, with the numbers of its gates, pins and nets, on which the
 * order of later moves depends.
 *
 * @param outline a netlist with the same net numbers, which holds the ports, the annotations and
 *     the cells that are not of the library
 * @param readers the pins that read each net, in order
 */
public record NetworkImage(
    Netlist outline,
    List<Gate> gates,
    int pinCount,
    List<List<Integer>> readers,
    List<Integer> keptNets) {
  /**
   * One gate.
   *
   * @param cell the name of its library cell, or empty
   * @param outlineCell the number of its cell in the outline, or -1
   */
  public record Gate(
      GateNetwork.Kind kind,
      String cell,
      int outlineCell,
      Origin origin,
      int firstPin,
      int inputs,
      int outputs) {}
}
