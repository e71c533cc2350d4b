package synth.timing.power;

import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import synth.liberty.CellPower;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.timing.GateNetwork;
import synth.timing.activity.Activity;
import synth.timing.activity.PowerStimulus;
import synth.timing.activity.SimulationModel;
import synth.timing.activity.Waveforms;
import synth.timing.constraints.Constraints;

/**
 * A module's power as optimisation sees it: in area, and linear in the toggles of each pin. Tables
 * are read at one typical slew and load, and each input pin brings an average wire. Threads may
 * share it.
 */
public final class PowerPrice {
  /**
   * What a cell's power costs.
   *
   * @param inputs for one toggle a cycle at each input, with the charge of its pin and wire
   * @param outputs the same at each output, without its load
   */
  public record OfCell(double[] inputs, double[] outputs, double leakage) {}

  /** Without placement, a pin's wire is taken for this share of the smallest inverter's pin. */
  private static final double WIRE_SHARE = 0.5;

  private static final double TYPICAL_FANOUT = 2;

  private final Library library;
  private final Activity activity;
  private final Constraints constraints;
  private final double period;
  private final double wire;
  private final double load;
  private final double slew;
  private final double areaPerEnergy;
  private final LibraryCell inverter;
  private final Map<LibraryCell, OfCell> cells = new ConcurrentHashMap<>();

  /**
   * @param wirePerPin in pF; 0 if it is not known
   * @param weight what the power of an inverter at the default activity costs, in such inverters
   */
  public PowerPrice(
      Library library,
      LibraryCell inverter,
      Activity activity,
      Constraints constraints,
      double wirePerPin,
      double weight) {
    this.library = library;
    this.inverter = inverter;
    this.activity = activity;
    this.constraints = constraints;
    Map<String, Double> recorded = activity.recording().periods();
    period =
        constraints
            .shortestPeriod()
            .orElse(
                recorded.isEmpty()
                    ? PowerStimulus.DEFAULT_PERIOD
                    : Collections.min(recorded.values()));
    double pin = inverter.inputs().get(0).capacitance();
    wire = wirePerPin > 0 ? wirePerPin : WIRE_SHARE * pin;
    load = TYPICAL_FANOUT * (pin + wire);
    slew = 2 * inverter.delay(0, 0, /* inputSlew= */ 0, load);
    OfCell energy = price(inverter, 1);
    double perCycle =
        PowerStimulus.DEFAULT_TOGGLES * (energy.inputs[0] + energy.outputs[0]) + energy.leakage;
    areaPerEnergy = perCycle > 0 ? weight * inverterArea() / perCycle : 0;
  }

  public double inverterArea() {
    return inverter.area() > 0 ? inverter.area() : 1;
  }

  /** What one toggle a cycle through the smallest inverter costs. */
  public double inverterToggle() {
    return of(inverter).inputs[0] + of(inverter).outputs[0];
  }

  public OfCell of(LibraryCell cell) {
    return cells.computeIfAbsent(cell, first -> price(cell, areaPerEnergy));
  }

  /** What a pulse in every cycle costs at the clock pin of a register. */
  public double ofClockPulse(LibraryCell register) {
    return register.storage().get(0).trigger().variables().stream()
        .flatMap(name -> register.input(name).stream())
        .mapToDouble(pin -> 2 * of(register).inputs[pin.index()])
        .sum();
  }

  private OfCell price(LibraryCell cell, double perEnergy) {
    CellPower tables = library.power().of(cell);
    // Without a voltage, capacitance alone still ranks circuits.
    double voltage = tables.voltage() > 0 ? tables.voltage() : 1;
    return new OfCell(
        cell.inputs().stream()
            .mapToDouble(
                pin -> internal(pin, tables) + (pin.capacitance() + wire) * voltage * voltage / 2)
            .map(energy -> perEnergy * Math.max(0, energy))
            .toArray(),
        cell.outputs().stream()
            .mapToDouble(pin -> perEnergy * Math.max(0, internal(pin, tables)))
            .toArray(),
        perEnergy * cell.leakage() * period);
  }

  private double internal(Pin pin, CellPower tables) {
    double driven = pin.isOutput() ? load : 0;
    return tables.internal().stream()
        .filter(energy -> energy.pin().equals(pin.name()))
        .mapToDouble(energy -> (energy.at(true, slew, driven) + energy.at(false, slew, driven)) / 2)
        .average()
        .orElse(0);
  }

  public Waveforms simulate(SimulationModel model) {
    return new Waveforms(model, activity, constraints);
  }

  /** The waves of a network as it is now. */
  public NetWaves simulate(GateNetwork network) {
    return new NetWaves(
        this, network, simulate(new SimulationModel(network.inGateOrder(), library)));
  }
}
