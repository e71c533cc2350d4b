package synth.reports.contents;

import java.util.Locale;
import synth.liberty.LibraryCell;
import synth.liberty.Storage;

/** What a library cell is for, judged by its function. */
public enum CellKind {
  FLIP_FLOP,
  LATCH,
  CLOCK_GATE,
  LOGIC,
  ADDER,
  BUFFER,
  INVERTER,
  TRI_STATE,
  TIE,
  PAD,
  MACRO;

  public static CellKind of(LibraryCell cell) {
    if (cell.has(LibraryCell.Mark.CLOCK_GATE)) {
      return CLOCK_GATE;
    } else if (cell.has(LibraryCell.Mark.PAD)) {
      return PAD;
    } else if (cell.isBlackBox() || cell.outputs().isEmpty()) {
      return MACRO;
    } else if (cell.isSequential()) {
      return cell.storage().get(0).kind() == Storage.Kind.LATCH ? LATCH : FLIP_FLOP;
    } else if (cell.isThreeState()) {
      return TRI_STATE;
    } else if (cell.isBuffer() || cell.isInverter()) {
      return cell.isBuffer() ? BUFFER : INVERTER;
    } else if (cell.inputs().isEmpty()) {
      return TIE;
    }
    return cell.outputs().size() == 2 && cell.inputs().size() <= 3 ? ADDER : LOGIC;
  }

  public String label() {
    return this == CLOCK_GATE ? "clock gate" : name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
