package synth.techmap.gates;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.opposite;
import static synth.timing.RiseFall.slot;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import synth.liberty.LibraryCell;
import synth.liberty.LookupTable;
import synth.liberty.Pin;
import synth.liberty.TimingArc;
import synth.logic.truth.Truth6;

/** Fits straight lines to a library's tables, around the slews and loads of its small gates. */
public final class DelayFit {
  private static final double TYPICAL_FANOUT = 4;
  private static final double LIGHT_FANOUT = 1.2;
  private static final double MAX_DRIVE = 32;

  /** Stands in for the delay of a cell without tables, so that depth still counts. */
  private static final double UNIT_DELAY = 0.01;

  /** What its wire adds to the capacitance of each input. */
  private final double wireLoad;

  private final double capacitance;
  private final double slew;
  private final double unitSlope;

  /** For each edge of a net, how much of its slew shows in the delay of its reader. */
  private final double[] slewEffects = new double[2];

  /** Takes the typical slew and load from the smallest gates, which make up most of any netlist. */
  DelayFit(List<LibraryCell> smallGates, double wireLoad) {
    this.wireLoad = wireLoad;
    capacitance =
        wireLoad
            + smallGates.stream()
                .flatMap(cell -> cell.inputs().stream())
                .mapToDouble(Pin::capacitance)
                .average()
                .orElse(0);
    List<TimingArc> arcs = smallGates.stream().flatMap(cell -> cell.arcs().stream()).toList();
    slew = meanSlew(arcs, meanSlew(arcs, 0));
    double load = TYPICAL_FANOUT / 2 * capacitance;
    double slopes = 0;
    for (TimingArc arc : arcs) {
      for (int edge = RISE; edge <= FALL; edge++) {
        LookupTable table = delayTable(arc, edge);
        int cause = arc.sense() == TimingArc.Sense.NEGATIVE ? opposite(edge) : edge;
        slewEffects[cause] +=
            ratio(at(table, 2 * slew, load) - at(table, slew / 2, load), 1.5 * slew * arcs.size());
        slopes += ratio(at(table, slew, 2 * load) - at(table, slew, load), load);
      }
    }
    unitSlope = ratio(slopes, 2.0 * arcs.size());
  }

  /** The input capacitance of a small gate. */
  double typicalCapacitance() {
    return capacitance;
  }

  /** The delay for each unit of load on a small gate. */
  double typicalSlope() {
    return unitSlope;
  }

  /** The share of a net's slew that shows in the delay of its reader. */
  public double slewEffect(int edge) {
    return slewEffects[edge];
  }

  /** The timing of a combinational gate, whose inputs may each drive several pins of the cell. */
  GateTiming of(Gate.Pinout pinout, long truth, int inputCount) {
    double[] capacitances = new double[inputCount];
    for (Pin pin : pinout.cell().inputs()) {
      // The outputs of an adder cell each account for their share of its pins.
      capacitances[pinout.inputOfPin()[pin.index()]] +=
          (pin.capacitance() + wireLoad) / pinout.cell().outputs().size();
    }
    double[] intrinsics = new double[2 * inputCount];
    double[] slopes = new double[2];
    List<TimingArc> arcs = arcsTo(pinout.cell(), pinout.output());
    double drive = driveOf(arcs);
    double light = LIGHT_FANOUT * capacitance * drive;
    double heavy = TYPICAL_FANOUT * capacitance * drive;
    for (int edge = RISE; edge <= FALL; edge++) {
      double lightSlew = slewCost(arcs, edge, light);
      double heavySlew = slewCost(arcs, edge, heavy);
      for (int input = 0; input < inputCount; input++) {
        int wanted = input;
        Predicate<TimingArc> fromInput =
            arc -> arc.from().isOutput() || pinout.inputOfPin()[arc.from().index()] == wanted;
        double low = delay(arcs, fromInput, edge, light) + lightSlew;
        double high = delay(arcs, fromInput, edge, heavy) + heavySlew;
        slopes[edge] += Math.max(0, ratio(high - low, heavy - light)) / inputCount;
        intrinsics[slot(input, edge)] = arcs.isEmpty() ? UNIT_DELAY : (2 * low + high) / 3;
      }
      for (int input = 0; input < inputCount; input++) {
        intrinsics[slot(input, edge)] -= slopes[edge] * (2 * light + heavy) / 3;
      }
    }
    return new GateTiming(
        capacitances, intrinsics, slopes, risingInputs(truth), risingInputs(~truth));
  }

  /** The timing of any cell's output, as a gate of one input that stands for all causes. */
  public GateTiming ofOutput(LibraryCell cell, int output) {
    int[] tied = new int[cell.inputs().size()];
    GateTiming timing = of(new Gate.Pinout(cell, output, tied), Truth6.variable(0), 1);
    Arrays.fill(timing.capacitances(), 0);
    return timing;
  }

  /** The setup time of an input pin for one edge of its data, under an ideal clock. */
  public double setup(LibraryCell cell, Pin pin, int edge) {
    double worst = 0;
    for (TimingArc arc : cell.arcs()) {
      if (arc.kind().isSetup() && arc.to().name().equals(pin.name())) {
        worst = Math.max(worst, at(delayTable(arc, edge), 0, slew));
      }
    }
    return worst;
  }

  private static List<TimingArc> arcsTo(LibraryCell cell, int output) {
    boolean clocked = cell.arcs().stream().anyMatch(arc -> arc.kind().isClockEdge());
    return cell.arcs().stream()
        .filter(arc -> arc.to().isOutput() && arc.to().index() == output)
        .filter(arc -> !clocked || arc.kind().isClockEdge())
        .toList();
  }

  /** How many times a small gate's load this cell is meant to drive. */
  private double driveOf(List<TimingArc> arcs) {
    double rise = 0;
    for (int edge = RISE; edge <= FALL; edge++) {
      rise += delay(arcs, arc -> true, edge, 8 * capacitance);
      rise -= delay(arcs, arc -> true, edge, 4 * capacitance);
    }
    return Math.max(1, Math.min(MAX_DRIVE, ratio(unitSlope * 8 * capacitance, rise)));
  }

  private double delay(List<TimingArc> arcs, Predicate<TimingArc> wanted, int edge, double load) {
    double worst = 0;
    for (TimingArc arc : arcs) {
      if (wanted.test(arc)) {
        worst = Math.max(worst, at(delayTable(arc, edge), inputSlew(arc), load));
      }
    }
    return worst;
  }

  private double slewCost(List<TimingArc> arcs, int edge, double load) {
    double worst = 0;
    for (TimingArc arc : arcs) {
      worst = Math.max(worst, at(slewTable(arc, edge), inputSlew(arc), load));
    }
    return slewEffects[edge] * (worst - slew);
  }

  private double inputSlew(TimingArc arc) {
    return arc.kind().isClockEdge() ? 0 : slew;
  }

  private double meanSlew(List<TimingArc> arcs, double inputSlew) {
    double sum = 0;
    for (TimingArc arc : arcs) {
      sum += at(arc.riseSlew(), inputSlew, 2 * capacitance);
      sum += at(arc.fallSlew(), inputSlew, 2 * capacitance);
    }
    return ratio(sum, 2.0 * arcs.size());
  }

  private static int risingInputs(long truth) {
    int mask = 0;
    for (int input = 0; input < Gate.MAX_INPUTS; input++) {
      boolean rises = (Truth6.cofactor1(truth, input) & ~Truth6.cofactor0(truth, input)) != 0;
      mask |= rises ? 1 << input : 0;
    }
    return mask;
  }

  private static @Nullable LookupTable delayTable(TimingArc arc, int edge) {
    return edge == RISE ? arc.rise() : arc.fall();
  }

  private static @Nullable LookupTable slewTable(TimingArc arc, int edge) {
    return edge == RISE ? arc.riseSlew() : arc.fallSlew();
  }

  private static double at(@Nullable LookupTable table, double row, double column) {
    return table == null ? 0 : table.at(row, column);
  }

  private static double ratio(double numerator, double denominator) {
    return denominator > 0 ? numerator / denominator : 0;
  }
}
