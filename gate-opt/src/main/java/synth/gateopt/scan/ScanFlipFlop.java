package synth.gateopt.scan;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import synth.liberty.BooleanExpression;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.logic.truth.Truth6;
import synth.techmap.storage.PinLiteral;
import synth.techmap.storage.StorageCell;

/**
 * A library flip-flop with a scan multiplexer, found by its next-state function.
 *
 * @param enable 1 while it shifts
 * @param scanIn what it then loads
 */
public record ScanFlipFlop(LibraryCell cell, PinLiteral enable, PinLiteral scanIn) {
  /**
   * The function alone cannot tell the scan pin from the data pin. The library's word decides, and
   * without one the enable is taken to be active high, unless its name says otherwise.
   */
  public static Optional<ScanFlipFlop> of(LibraryCell cell) {
    if (!cell.has(LibraryCell.Mark.SCAN) || !isFlipFlop(cell)) {
      return Optional.empty();
    }
    Storage bit = cell.storage().get(0);
    List<String> variables = List.copyOf(bit.data().variables());
    if (variables.size() > Truth6.VARIABLES) {
      return Optional.empty();
    }
    ScanFlipFlop best = null;
    int most = -1;
    for (Pin select : cell.inputs()) {
      for (boolean activeLow : new boolean[] {false, true}) {
        PinLiteral scanIn = loaded(cell, bit.data(), variables, select, activeLow);
        if (scanIn != null) {
          int votes =
              (cell.inputs().get(scanIn.index()).role() == Pin.Role.SCAN_DATA ? 4 : 0)
                  + (select.role() == Pin.Role.SCAN_ENABLE ? 2 : 0)
                  + (activeLow == select.name().matches("(?i).+[NB]") ? 1 : 0);
          if (votes > most) {
            most = votes;
            best = new ScanFlipFlop(cell, new PinLiteral(select.index(), activeLow), scanIn);
          }
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Whether a cell is one flip-flop, each of whose controls is a pin. */
  static boolean isFlipFlop(LibraryCell cell) {
    return StorageCell.of(cell)
        .filter(storage -> storage.storage().kind() == Storage.Kind.FLIP_FLOP)
        .isPresent();
  }

  /** The pin that a cell loads while another is at one level, if it is just one. */
  private static @Nullable PinLiteral loaded(
      LibraryCell cell, BooleanExpression next, List<String> variables, Pin select, boolean low) {
    long truth =
        next.evaluate(
            name ->
                name.equals(select.name())
                    ? (low ? 0 : -1)
                    : Truth6.variable(variables.indexOf(name)));
    if (!variables.contains(select.name()) || Truth6.supportSize(truth) != 1) {
      return null;
    }
    int variable = Integer.numberOfTrailingZeros(Truth6.support(truth));
    return cell.input(variables.get(variable))
        .map(pin -> new PinLiteral(pin.index(), truth != Truth6.variable(variable)))
        .orElse(null);
  }
}
