package synth.techmap.gates;

import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.passes.Objective;
import synth.timing.constraints.Constraints;
import synth.timing.wires.PlacedWires;

/**
 * The wire that an input pin brings with it on average. Passes that work on linear delays count it
 * as a part of the pin.
 *
 * @param length in microns
 * @param capacitance in pF
 * @param pricePerMicron in area
 */
public record PinWire(double length, double capacitance, double pricePerMicron) {
  public static final PinWire NONE =
      new PinWire(/* length= */ 0, /* capacitance= */ 0, /* pricePerMicron= */ 0);

  /** An average cell is as large as this many inverters. */
  private static final double AVERAGE_CELL = 1.7;

  /** {@link #NONE}, unless the constraints ask for placed wires. */
  public static PinWire of(Library library, Constraints constraints) {
    double inverter = library.smallestInverter().map(LibraryCell::area).orElse(0.0);
    double length =
        PlacedWires.lengthPerReader(
            Math.sqrt(AVERAGE_CELL * inverter / constraints.layout().utilization()));
    return constraints
        .wireRc()
        .map(
            rc ->
                new PinWire(
                    length, rc.capacitance() * length, Objective.wirePrice() * Math.sqrt(inverter)))
        .orElse(NONE);
  }

  double price() {
    return pricePerMicron * length;
  }
}
