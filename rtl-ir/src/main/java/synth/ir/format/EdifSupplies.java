package synth.ir.format;

import synth.ir.Net;

/** How a format without literals shows the constants, and by which names. */
public record EdifSupplies(Style style, String power, String ground) {
  /** The property that gives the value of a supply's net, port or cell, whatever its name. */
  public static final String PROPERTY = "LOGIC_VALUE";

  public static final EdifSupplies USUAL = new EdifSupplies(Style.INSTANCE, "VDD", "GND");

  /** What stands for a constant: a net that nothing drives, an input port, or a cell's instance. */
  public enum Style {
    NET,
    PORT,
    INSTANCE
  }

  /** The name for the net 0 or 1. */
  public String name(int constant) {
    return constant == Net.ONE ? power : ground;
  }
}
