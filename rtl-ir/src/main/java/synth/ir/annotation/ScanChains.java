package synth.ir.annotation;

import java.util.List;
import java.util.Optional;
import synth.base.Location;
import synth.ir.Annotation;
import synth.ir.Design;
import synth.ir.ObjectId;

/**
 * The scan chains of a design. It annotates the top, and its ids are as seen from there.
 *
 * @param enable the port that makes the chains shift, at its active level
 * @param held the other ports that a tester holds meanwhile: test modes and resets
 * @param hasLockups whether latches stand between clocks; if not, the user answers for their skew
 * @param omissions the registers that are on no chain
 * @param clockGates the gates that the scan enable opens
 */
public record ScanChains(
    Level enable,
    List<Level> held,
    List<Chain> chains,
    boolean hasLockups,
    List<Omission> omissions,
    List<ObjectId> clockGates)
    implements Annotation {
  /** A bit of a port of the top, and a value on it. */
  public record Level(String port, boolean isHigh) {
    @Override
    public String toString() {
      return "'" + port + "' at " + (isHigh ? 1 : 0);
    }

    public Level opposite() {
      return new Level(port, !isHigh);
    }
  }

  /** An edge of a port of the top, on which some flip-flops shift. */
  public record Domain(String clock, boolean isRising) {
    public String edge() {
      return isRising ? "rising" : "falling";
    }
  }

  /**
   * One chain. What goes in comes out with the same polarity.
   *
   * @param cells from the input to the output
   * @param startsInLogic whether a pad stands behind the input
   * @param endsInLogic whether an inverter, a multiplexer or a pad stands before the output
   */
  public record Chain(
      String scanIn,
      String scanOut,
      List<Element> cells,
      boolean startsInLogic,
      boolean endsInLogic) {
    /** The number of flip-flops. */
    public int length() {
      return (int) cells.stream().filter(cell -> cell.style != Style.LOCKUP_LATCH).count();
    }
  }

  /** How a cell takes the scan data. */
  public enum Style {
    /** On the scan pin of a scan flip-flop. */
    SCAN_CELL,
    /** Through a multiplexer of plain gates. */
    MULTIPLEXER,
    /** As it takes its data anyway. */
    SHIFT_REGISTER,
    LOCKUP_LATCH
  }

  /**
   * A cell on a chain.
   *
   * @param input the index of the library cell's pin on which the scan data arrives
   * @param output that of the pin on which it leaves
   */
  public record Element(ObjectId cell, Style style, int input, int output, Domain domain) {}

  /** Why a register is on no chain. */
  public enum Reason {
    UNCONTROLLED_CLOCK,
    UNCONTROLLED_RESET,
    /** Its library cell cannot be put on a chain. */
    UNSUITABLE_CELL,
    LATCH,
    /** The user has said so. */
    EXCLUDED
  }

  /**
   * A register that is on no chain.
   *
   * @param explanation a clause about it, such as "its clock comes from register 'div_reg'"
   * @param cause where the source has what stands in the way
   */
  public record Omission(ObjectId cell, Reason reason, String explanation, Location cause) {}

  /** The record of a design into which chains were inserted. */
  public static Optional<ScanChains> of(Design design) {
    return design.top().annotations(ScanChains.class).stream().findFirst();
  }
}
