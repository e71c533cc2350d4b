package synth.frontend.elaborate;

import java.util.Set;
import synth.ir.Net;

/**
 * What the user asks for in place of an error or of the source's own meaning.
 *
 * @param lenient whether faults whose meaning is plain are warnings
 * @param blackBoxes the modules that are black boxes though they are defined
 * @param undriven the net that drives whatever nothing else does, or X to leave it undriven
 * @param keepsSharedWires whether a wire that a gate or an input shares with other drivers stays,
 *     though nothing reads it
 */
public record Allowances(
    boolean lenient, Set<String> blackBoxes, int undriven, boolean keepsSharedWires) {

  public static final Allowances NONE = new Allowances(false, Set.of(), Net.X, false);

  /** For a netlist under test, in which an undriven net or a short is a fault to find. */
  public Allowances underTest() {
    return new Allowances(lenient, blackBoxes, Net.X, true);
  }
}
