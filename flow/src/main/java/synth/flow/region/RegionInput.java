package synth.flow.region;

import java.util.Locale;

/** The input ports that a region may have, one for each kind of wire. */
enum RegionInput {
  CLOCK(0),
  /** Asynchronous clears and presets. */
  RESET(10),
  /** Inputs of the design. */
  PORT(0),
  /** Registers of other parts. */
  STORED(5),
  /** Either of those two, where so many regions read it that it comes through buffers. */
  SHARED(10);

  /** When a region without a budget expects it, in FO4 delays. */
  final int arrival;

  RegionInput(int arrival) {
    this.arrival = arrival;
  }

  String port() {
    return "$" + name().toLowerCase(Locale.ROOT);
  }
}
