package synth.passes.word.share;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;
import synth.passes.datapath.Style;
import synth.passes.word.analysis.ConditionLogic;
import synth.passes.word.analysis.WordTiming;
import synth.passes.word.share.Activity.Demand;
import synth.passes.word.share.Family.Job;

/**
 * Lets operators whose results never matter at the same time share one unit, where that saves more
 * than the multiplexers cost and leaves the result in time.
 *
 * <p>Each round takes one layer of a family: operators of which none depends on another. With
 * selects that depend on none of them either, sharing cannot close a loop.
 */
public final class OperatorSharing {
  private static final List<Function<Netlist, Family>> FAMILIES =
      List.of(
          ProductFamily::new,
          ShifterFamily::new,
          ReadPortFamily::new,
          AdderFamily::new,
          ComparatorFamily::new);

  /** Layers count from the inputs; this one holds the operators that feed no other. */
  private static final int LAST_LAYER = -1;

  private static final int MOST_LAYERS = 4;

  /** A job tries only this many units, the latest, so that the work stays linear. */
  private static final int MOST_UNITS = 48;

  private record Offer(Unit unit, List<Value> operands, double gain) {}

  private final Netlist source;
  private final Style style;
  private final Family family;
  private final Circuit circuit;
  private final List<Job> jobs = new ArrayList<>();

  private OperatorSharing(Netlist source, Style style, Family family) {
    this.source = source;
    this.style = style;
    this.family = family;
    circuit = new Circuit(source.copy());
    for (int id = 0; id < source.cellCount(); id++) {
      family.job(circuit, id).ifPresent(jobs::add);
    }
  }

  /** Shares operators; {@code tidy} simplifies the netlist after each round that changed it. */
  public static Netlist run(Netlist source, Style style, UnaryOperator<Netlist> tidy) {
    Netlist netlist = source;
    for (Function<Netlist, Family> family : FAMILIES) {
      OperatorSharing pass = new OperatorSharing(netlist, style, family.apply(netlist));
      List<List<Job>> tried = new ArrayList<>();
      for (int layer = LAST_LAYER; layer < MOST_LAYERS && pass.jobs.size() > 1; layer++) {
        List<Job> jobs = layer == LAST_LAYER ? pass.lastLayer() : pass.layer(layer);
        if (jobs.size() > 1 && !tried.contains(jobs) && pass.share(jobs)) {
          netlist = tidy.apply(pass.circuit.netlist().compact());
          pass = new OperatorSharing(netlist, style, family.apply(netlist));
          tried.clear();
        } else {
          tried.add(jobs);
        }
      }
    }
    return netlist;
  }

  private static BitSet cellsOf(List<Job> jobs) {
    BitSet cells = new BitSet();
    jobs.forEach(job -> cells.set(job.cell()));
    return cells;
  }

  private int[] driversOf(int id) {
    Cell cell = source.cell(id);
    return cell.endsPaths() ? new int[0] : cell.inputs().map(source::driverId).toArray();
  }

  /** The jobs with just {@code layer} others on the longest path to them. */
  private List<Job> layer(int layer) {
    BitSet cells = cellsOf(jobs);
    int[] before = new int[source.cellCount()];
    for (int id = cells.nextSetBit(0); id < cells.length(); id++) {
      for (int driver : driversOf(id)) {
        if (driver >= 0) {
          before[id] = Math.max(before[id], before[driver] + (cells.get(driver) ? 1 : 0));
        }
      }
    }
    return jobs.stream().filter(job -> before[job.cell()] == layer).toList();
  }

  private List<Job> lastLayer() {
    BitSet cells = cellsOf(jobs);
    BitSet feedsJob = new BitSet();
    for (int id = cells.length() - 1; id >= 0; id--) {
      if (cells.get(id) || feedsJob.get(id)) {
        Arrays.stream(driversOf(id)).filter(driver -> driver >= 0).forEach(feedsJob::set);
      }
    }
    return jobs.stream().filter(job -> !feedsJob.get(job.cell())).toList();
  }

  private boolean share(List<Job> layer) {
    Activity activity = new Activity(source, circuit, cellsOf(layer));
    ConditionLogic logic = new ConditionLogic(circuit);
    WordTiming timing = new WordTiming(source, circuit.netlist(), style);
    List<Job> ordered = new ArrayList<>(layer);
    ordered.sort(
        Comparator.comparingInt((Job job) -> -job.width())
            .thenComparingDouble(job -> -family.area(job, job.operands())));
    List<Unit> units = new ArrayList<>();
    for (Job job : ordered) {
      Demand demand = activity.demandFor(job.cell());
      if (demand.active() != Net.ONE
          && offers(job, demand, units).stream()
              .noneMatch(offer -> join(offer, job, demand, logic, timing))) {
        units.add(new Unit(family, job, demand));
      }
    }
    units.removeIf(unit -> unit.jobs().size() == 1);
    units.forEach(unit -> unit.replaceJobs(circuit));
    return !units.isEmpty();
  }

  /** The gainful ways to give a job to a unit, the best first. */
  private List<Offer> offers(Job job, Demand demand, List<Unit> units) {
    List<Offer> offers = new ArrayList<>();
    for (Unit unit : units.subList(Math.max(0, units.size() - MOST_UNITS), units.size())) {
      family.fit(job, unit.leader()).stream()
          .map(operands -> new Offer(unit, operands, unit.gain(job, operands, demand)))
          .max(Comparator.comparingDouble(Offer::gain))
          .filter(offer -> offer.gain > 0)
          .ifPresent(offers::add);
    }
    offers.sort(Comparator.comparingDouble(offer -> -offer.gain));
    return offers;
  }

  private boolean join(
      Offer offer, Job job, Demand demand, ConditionLogic logic, WordTiming timing) {
    Unit unit = offer.unit;
    int active = demand.active();
    if (!logic.exclude(active, unit.active())) {
      return false;
    }
    int select = logic.separator(active, unit.active(), timing::arrival);
    int start = Math.max(timing.arrival(select), timing.arrival(Value.join(offer.operands)));
    int delay = WordTiming.delay((Operator) source.cell(job.cell()));
    double required = timing.required(job.cell());
    for (Job other : unit.jobs()) {
      start = Math.max(start, timing.arrival(Value.join(other.operands())));
      delay = Math.max(delay, WordTiming.delay((Operator) source.cell(other.cell())));
      required = Math.min(required, timing.required(other.cell()));
    }
    if (start + WordTiming.MUX_DELAY + delay > required) {
      return false;
    }
    unit.add(circuit, job, offer.operands, demand, select);
    return true;
  }
}
