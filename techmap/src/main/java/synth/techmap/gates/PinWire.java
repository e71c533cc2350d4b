package synth.techmap.gates;

import java.util.Optional;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.passes.Objective;
import synth.timing.constraints.Constraint.WireRc;
import synth.timing.constraints.Constraints;
import synth.timing.wires.PlacedWires;

/**
 * The wire that an input pin brings with it on average. Passes that work on linear delays count it
 * as a part of the pin.
 *
 * @param capacitance in pF
 * @param price in area, and so {@code pricePerMicron}
 */
public record PinWire(double capacitance, double price, double pricePerMicron) {
  public static final PinWire NONE =
      new PinWire(/* capacitance= */ 0, /* price= */ 0, /* pricePerMicron= */ 0);

  /** An average cell is as large as this many inverters. */
  private static final double AVERAGE_CELL = 1.7;

  /** Unless the constraints ask for placed wires, it has only a price that decides ties. */
  public static PinWire of(Library library, Constraints constraints) {
    double inverter = library.smallestInverter().map(LibraryCell::area).orElse(0.0);
    Optional<WireRc> rc = constraints.wireRc();
    if (rc.isEmpty()) {
      return new PinWire(
          /* capacitance= */ 0, Objective.pinPrice() * inverter, /* pricePerMicron= */ 0);
    }
    double length =
        PlacedWires.lengthPerReader(
            Math.sqrt(AVERAGE_CELL * inverter / constraints.layout().utilization()));
    double pricePerMicron = Objective.wirePrice() * Math.sqrt(inverter);
    return new PinWire(rc.get().capacitance() * length, pricePerMicron * length, pricePerMicron);
  }
}
