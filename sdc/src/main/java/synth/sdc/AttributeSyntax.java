package synth.sdc;

import synth.tcl.table.Options;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Attribute;

/** How SDC writes an attribute: its command, and what its number measures. */
public record AttributeSyntax(String command, Units.Quantity quantity) {
  public static AttributeSyntax of(Attribute.Kind kind) {
    String own = "set_" + Options.spell(kind);
    return switch (kind) {
      case CLOCK_TRANSITION,
          CLOCK_UNCERTAINTY,
          INPUT_TRANSITION,
          IDEAL_LATENCY,
          IDEAL_TRANSITION,
          MAX_TIME_BORROW,
          MIN_PULSE_WIDTH ->
          new AttributeSyntax(own, Units.Quantity.TIME);
      case DRIVE, RESISTANCE -> new AttributeSyntax(own, Units.Quantity.RESISTANCE);
      case FANOUT_LOAD, PORT_FANOUT_NUMBER -> new AttributeSyntax(own, Units.Quantity.NUMBER);
      case MIN_CAPACITANCE -> new AttributeSyntax(own, Units.Quantity.CAPACITANCE);
      case PIN_LOAD -> new AttributeSyntax("set_load", Units.Quantity.CAPACITANCE);
      case WIRE_LOAD -> new AttributeSyntax("set_load -wire_load", Units.Quantity.CAPACITANCE);
      case TOTAL_LOAD ->
          new AttributeSyntax("set_load -subtract_pin_load", Units.Quantity.CAPACITANCE);
      case GATING_MARGIN -> new AttributeSyntax("set_clock_gating_check", Units.Quantity.TIME);
    };
  }

  public static Units.Quantity quantityOf(Constraint.Limit.Kind kind) {
    return switch (kind) {
      case FANOUT -> Units.Quantity.NUMBER;
      case TRANSITION -> Units.Quantity.TIME;
      case CAPACITANCE -> Units.Quantity.CAPACITANCE;
    };
  }
}
