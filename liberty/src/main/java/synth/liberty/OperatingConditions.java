package synth.liberty;

/** A corner that a library names. The voltage is in the file's unit, and the temperature in °C. */
public record OperatingConditions(
    String name, double process, double voltage, double temperature, WireLoad.Tree tree) {}
