package synth.timing.incremental;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.slot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.TimingArc;
import synth.timing.graph.TimingEdge;

/**
 * A library cell in the form that the inner loops of optimisation read. Nothing may change its
 * arrays.
 */
public final class GateModel {
  public final LibraryCell cell;
  public final int inputCount;
  public final int outputCount;

  /** The cell's area; if the library gives none, something that still makes fewer gates better. */
  public final float area;

  /** Those that start at an output come last. */
  public final NldmTable[] tables;

  /** For each edge of each input, and then of each output. */
  public final float[] capacitances;

  /** For each input, and then each output. */
  public final Pin.Limits[] limits;

  /** For each input. */
  public final float[] fanoutLoads;

  public final float[] slewLimits;

  final TimingArc[] setups;

  public GateModel(LibraryCell cell) {
    this.cell = cell;
    inputCount = cell.inputs().size();
    outputCount = cell.outputs().size();
    area = (float) (cell.area() > 0 ? cell.area() : inputCount + 1);
    List<Pin> terminals = new ArrayList<>(cell.inputs());
    terminals.addAll(cell.outputs());
    capacitances = new float[2 * terminals.size()];
    limits = terminals.stream().map(Pin::limits).toArray(Pin.Limits[]::new);
    fanoutLoads = new float[inputCount];
    slewLimits = new float[inputCount];
    for (Pin pin : cell.inputs()) {
      fanoutLoads[pin.index()] = (float) pin.fanoutLoad();
      slewLimits[pin.index()] = (float) pin.limits().transition();
    }
    for (Pin pin : terminals) {
      capacitances[slot(terminal(pin), RISE)] = (float) pin.riseCapacitance();
      capacitances[slot(terminal(pin), FALL)] = (float) pin.fallCapacitance();
    }
    Map<List<Integer>, List<TimingEdge>> parallel = new LinkedHashMap<>();
    for (TimingEdge timingEdge : TimingEdge.of(cell)) {
      List<Integer> ends =
          List.of(
              terminal(timingEdge.arc().from()),
              timingEdge.fromEdge(),
              timingEdge.arc().to().index(),
              timingEdge.toEdge(),
              timingEdge.launches() ? 1 : 0);
      parallel.computeIfAbsent(ends, unused -> new ArrayList<>()).add(timingEdge);
    }
    tables =
        parallel.entrySet().stream()
            .map(entry -> new NldmTable(entry.getKey().get(0), entry.getValue()))
            .toArray(NldmTable[]::new);
    setups =
        cell.arcs().stream()
            .filter(arc -> arc.kind().isSetup() && !arc.from().isOutput())
            .toArray(TimingArc[]::new);
  }

  private int terminal(Pin pin) {
    return pin.isOutput() ? inputCount + pin.index() : pin.index();
  }

  @Override
  public String toString() {
    return cell.name();
  }
}
