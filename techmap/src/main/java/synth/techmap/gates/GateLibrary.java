package synth.techmap.gates;

import static synth.techmap.gates.MappingParameters.TUNED;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import synth.base.QuickMath;
import synth.liberty.Library;
import synth.liberty.LibraryCell;

/** A library's combinational cells, prepared for mapping. It is immutable. */
public final class GateLibrary {

  /** Gates whose delays for each unit of load are within this factor drive about as well. */
  private static final double SIMILAR_DRIVE = 1.4;

  /** The two outputs of a half or full adder, in either order and any polarity. */
  public record Adder(Gate sum, Gate carry) {}

  private final Library library;
  private final PinWire wire;
  private final GateCatalog catalog;
  private final List<Gate> basicGates = new ArrayList<>();
  private final List<List<Gate>> families;
  private final Map<LibraryCell, List<Gate>> gatesByCell = new HashMap<>();
  private final MatchTable matches;
  private final List<Adder> adders;
  private final Gate inverter;
  private final Gate driver;
  private final double[][] pinDelays;
  private final double fo4Delay;

  /** The delay due to load beyond which buffers are expected to take over. */
  private final double knee;

  /** Gates without wires. */
  public GateLibrary(Library library) {
    this(library, PinWire.NONE);
  }

  /** Gates whose inputs each bear the load and the price of some wire. */
  public GateLibrary(Library library, PinWire wire) {
    this.library = library;
    this.wire = wire;
    catalog = new GateCatalog(library, wire);
    families = new ArrayList<>(Collections.nCopies(catalog.gates.size(), List.of()));
    for (List<Gate> family : catalog.families) {
      family.sort(Comparator.comparingDouble(Gate::area).thenComparingDouble(this::typicalDelay));
      family.forEach(gate -> families.set(gate.id(), Collections.unmodifiableList(family)));
      basicGates.add(family.get(0));
    }
    for (Gate gate : catalog.gates) {
      gatesByCell.computeIfAbsent(gate.pinout().cell(), cell -> new ArrayList<>()).add(gate);
    }
    inverter = basicGates.stream().filter(Gate::isInverter).findFirst().orElseThrow();
    driver = buffer().orElse(inverter);
    matches = new MatchTable(basicGates.stream().filter(gate -> gate.inputCount() > 1).toList());
    adders = worthwhileAdders();
    pinDelays = catalog.gates.stream().map(this::meanPinDelays).toArray(double[][]::new);
    GateTiming timing = inverter.timing();
    fo4Delay =
        Math.max(1e-6, timing.meanIntrinsic(0) + timing.meanSlope() * 4 * timing.capacitances()[0]);
    knee = (wire.capacitance() > 0 ? TUNED.wiredKnee() : TUNED.bufferingKnee()) * fo4Delay;
  }

  public Library cells() {
    return library;
  }

  /** Every gate, by its id. */
  public List<Gate> gates() {
    return Collections.unmodifiableList(catalog.gates);
  }

  /** The smallest gate of each function. */
  public List<Gate> basicGates() {
    return Collections.unmodifiableList(basicGates);
  }

  /** The single-output gates with a gate's function, by rising area. */
  public List<Gate> family(Gate gate) {
    return families.get(gate.id());
  }

  /** Whether no gate of the same function is smaller. */
  public boolean isBasic(Gate gate) {
    return family(gate).isEmpty() || family(gate).get(0).area() == gate.area();
  }

  /** The smallest gate of a family that drives about as well as {@code model}, or its strongest. */
  public Gate asStrongAs(Gate gate, Gate model) {
    Gate chosen = gate;
    for (Gate other : family(gate)) {
      if (chosen.timing().meanSlope() > SIMILAR_DRIVE * model.timing().meanSlope()
          && other.timing().meanSlope() < chosen.timing().meanSlope()) {
        chosen = other;
      }
    }
    return chosen;
  }

  /** The gates that a cell offers, in the order of its outputs. */
  public List<Gate> gatesOf(LibraryCell cell) {
    return gatesByCell.getOrDefault(cell, List.of());
  }

  /** The matches of the basic gates with two inputs or more. */
  public MatchTable matches() {
    return matches;
  }

  /** The adder cells that are smaller than separate gates for their outputs. */
  public List<Adder> adders() {
    return adders;
  }

  public Gate inverter() {
    return inverter;
  }

  public Optional<Gate> buffer() {
    return basicGates.stream().filter(Gate::isBuffer).findFirst();
  }

  /** The gate that is taken to drive an input port. */
  public Gate driver() {
    return driver;
  }

  public DelayFit fit() {
    return catalog.fit;
  }

  /** The input capacitance of a small gate. */
  public double typicalCapacitance() {
    return catalog.fit.typicalCapacitance();
  }

  /** The part of each input's capacitance that stands for its wire. */
  public double wireLoadPerPin() {
    return wire.capacitance();
  }

  /** What a micron of wire costs, in area. */
  public double wirePrice() {
    return wire.pricePerMicron();
  }

  /** The FO4 delay: that of an inverter that drives four of its kind. */
  public double fo4Delay() {
    return fo4Delay;
  }

  /**
   * The delay from an input at no load, with what its capacitance adds to a typical driver's delay.
   * Symmetric inputs get their mean, since they are assigned later.
   */
  public double pinDelay(Gate gate, int input) {
    return pinDelays[gate.id()][input];
  }

  /** The {@link #pinDelay} of each input. Not to be changed. */
  public double[] pinDelays(Gate gate) {
    return pinDelays[gate.id()];
  }

  /** What a delay due to load comes to once buffers are added where they help. */
  public double bufferedDelay(double loadDelay) {
    if (loadDelay <= knee) {
      return loadDelay;
    }
    double growth = TUNED.bufferTreeGrowth() * knee;
    return knee + growth * QuickMath.log(1 + (loadDelay - knee) / growth);
  }

  /** The factor on the length of paths through these gates until buffers and sizes are chosen. */
  public double unbufferedStretch() {
    return wire.capacitance() > 0 ? TUNED.wiredStretch() : TUNED.unbufferedStretch();
  }

  /** The derivative of {@link #bufferedDelay}. */
  public double bufferedGrowth(double loadDelay) {
    return loadDelay <= knee ? 1 : 1 / (1 + (loadDelay - knee) / (TUNED.bufferTreeGrowth() * knee));
  }

  private double typicalDelay(Gate gate) {
    GateTiming timing = gate.timing();
    return timing.meanIntrinsic(0)
        + timing.meanSlope() * 2 * typicalCapacitance()
        + catalog.fit.typicalSlope() * timing.capacitances()[0];
  }

  private double[] meanPinDelays(Gate gate) {
    GateTiming timing = gate.timing();
    double[] delays = new double[gate.inputCount()];
    for (int input = 0; input < delays.length; input++) {
      int peers = 0;
      for (int peer = 0; peer < delays.length; peer++) {
        if (gate.isSymmetric(input, peer)) {
          double extraLoad = timing.capacitances()[peer] - typicalCapacitance();
          delays[input] += timing.meanIntrinsic(peer) + catalog.fit.typicalSlope() * extraLoad;
          peers++;
        }
      }
      delays[input] /= peers;
    }
    return delays;
  }

  private List<Adder> worthwhileAdders() {
    List<Adder> chosen = new ArrayList<>();
    List<Adder> bySize = new ArrayList<>(catalog.adders);
    bySize.sort(Comparator.comparingDouble(adder -> adder.sum.area()));
    for (Adder adder : bySize) {
      double apart =
          matches.leastArea(matches.keyOf(adder.sum.truth()))
              + matches.leastArea(matches.keyOf(adder.carry.truth()));
      boolean known =
          chosen.stream()
              .anyMatch(
                  other ->
                      other.sum.truth() == adder.sum.truth()
                          && other.carry.truth() == adder.carry.truth());
      if (!known && adder.sum.area() < apart * (1 - 1e-6)) {
        chosen.add(adder);
      }
    }
    return List.copyOf(chosen);
  }
}
