package synth.frontend.elaborate;

import java.util.Set;
import synth.ir.Net;

/**
 * What the user asks for in place of an error or of the source's own meaning.
 *
 * @param lenient whether faults whose meaning is plain are warnings
 * @param blackBoxes the modules that are black boxes though they are defined
 * @param undriven the net that drives whatever nothing else does, or X to leave it undriven
 * @param keepsUnreadFaults whether a loop of gates, and a wire that a gate or an input shares with
 *     other drivers, stay though nothing reads them
 * @param holdsInFullCases whether a clocked case that is declared full does nothing for a value
 *     that it lacks, as in a simulator
 * @param overlap what happens where several branches of a case that is declared parallel match
 */
public record Allowances(
    boolean lenient,
    Set<String> blackBoxes,
    int undriven,
    boolean keepsUnreadFaults,
    boolean holdsInFullCases,
    Overlap overlap) {
  /** The readings of a broken claim that a case is parallel. */
  public enum Overlap {
    /** As in the gates that synthesis builds. */
    ALL_ACT,
    /** As in a simulator. */
    FIRST_ACTS,
    /** A bit on which those two disagree is X. */
    EITHER
  }

  public static final Allowances NONE =
      new Allowances(false, Set.of(), Net.X, false, false, Overlap.ALL_ACT);

  /** For a netlist under test, in which an undriven net or a short is a fault to find. */
  public Allowances underTest() {
    return new Allowances(lenient, blackBoxes, Net.X, true, holdsInFullCases, overlap);
  }

  public Allowances with(Overlap other) {
    return new Allowances(
        lenient, blackBoxes, undriven, keepsUnreadFaults, holdsInFullCases, other);
  }
}
