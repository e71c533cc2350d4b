package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.slot;

import java.util.ArrayList;
import java.util.List;
import synth.liberty.LibraryCell;
import synth.liberty.Storage;
import synth.liberty.Table;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraint.PathException;

/**
 * Holds the arrivals at registers and outputs against their capturing edges.
 *
 * <p>A latch captures when it opens. Data that comes later borrows time, with a slack of zero, up
 * to its setup time before the latch closes.
 */
final class SetupChecks {
  private final TimingContext context;
  private final GateNetwork network;
  private final ClockTable clocks;
  private final DelayCalculator delays;
  private final ExceptionTags exceptions;
  private final TaggedArrivals arrivals;
  private final List<SetupCheck> checks = new ArrayList<>();

  private SetupChecks(
      TimingContext context,
      DelayCalculator delays,
      ExceptionTags exceptions,
      TaggedArrivals arrivals) {
    this.context = context;
    this.delays = delays;
    this.exceptions = exceptions;
    this.arrivals = arrivals;
    network = context.network();
    clocks = context.clocks();
  }

  /** Every check that some constraint makes. */
  static List<SetupCheck> of(
      TimingContext context,
      DelayCalculator delays,
      ExceptionTags exceptions,
      TaggedArrivals arrivals) {
    SetupChecks finder = new SetupChecks(context, delays, exceptions, arrivals);
    for (int gate = 0; gate < finder.network.gateCount(); gate++) {
      switch (finder.network.kind(gate)) {
        case CELL -> finder.checkSetups(gate);
        case OUTPUT, OPAQUE -> finder.checkOutputs(gate);
        case INPUT, BUS, REMOVED -> {}
      }
    }
    return finder.checks;
  }

  private void checkOutputs(int gate) {
    for (int input = 0; input < network.inputCount(gate); input++) {
      int pin = network.pin(gate, input);
      for (PortDelays.External delay : context.portDelays().after(pin)) {
        check(pin, delay.dataEdge(), delay.clockEdge(), delay.time(), false);
      }
    }
  }

  private void checkSetups(int gate) {
    LibraryCell cell = network.cell(gate);
    if (cell.isCombinational()) {
      return;
    }
    boolean isLatch =
        !cell.has(LibraryCell.Mark.CLOCK_GATE)
            && cell.storage().stream().anyMatch(bit -> bit.kind() == Storage.Kind.LATCH);
    for (TimingArc arc : cell.arcs()) {
      if (arc.kind().isSetup() && !arc.from().isOutput()) {
        checkSetup(gate, arc, isLatch);
      }
    }
  }

  private void checkSetup(int gate, TimingArc arc, boolean isLatch) {
    int pin = network.pin(gate, arc.to().index());
    int clockNet = network.input(gate, arc.from().index());
    int pinEdge = arc.kind() == TimingArc.Kind.SETUP_RISING ? RISE : FALL;
    if (context.constants().isConstant(clockNet) || context.constants().isConstantPin(pin)) {
      return;
    }
    for (int captureEdge : context.clockNetwork().edgesAt(clockNet, pinEdge)) {
      for (int edge = RISE; edge <= FALL; edge++) {
        Table setup = edge == RISE ? arc.rise() : arc.fall();
        if (setup != null) {
          float dataSlew = delays.slew(slot(network.netOf(pin), edge));
          check(
              pin,
              edge,
              captureEdge,
              setup.at(clocks.slew(captureEdge, pinEdge), dataSlew),
              isLatch);
        }
      }
    }
  }

  private void check(int pin, int edge, int captureEdge, double margin, boolean isLatch) {
    for (int entry = arrivals.first(slot(network.netOf(pin), edge));
        entry != TaggedArrivals.NONE;
        entry = arrivals.next(entry)) {
      int tag = exceptions.pass(arrivals.tag(entry), ExceptionTags.pinPoint(pin), edge);
      int launchEdge = exceptions.clockEdge(tag);
      PathException exception = exceptions.governing(tag, pin, edge, captureEdge);
      boolean isMaxDelay = exception != null && exception.kind() == PathException.Kind.MAX_DELAY;
      boolean isFalse = exception != null && exception.kind() == PathException.Kind.FALSE_PATH;
      boolean clocked = launchEdge != ClockTable.UNCLOCKED && captureEdge != ClockTable.UNCLOCKED;
      if (isFalse
          || !(clocked || isMaxDelay)
          || clocks.areApart(launchEdge, captureEdge)
          || !exceptions.isWanted(tag, pin, edge, captureEdge)) {
        continue;
      }
      double window = clocked ? clocks.distance(launchEdge, captureEdge) : 0;
      if (exception != null) {
        int counted = exception.kind() == PathException.Kind.MULTICYCLE ? captureEdge : launchEdge;
        window =
            isMaxDelay
                ? exception.value()
                : window + (exception.value() - 1) * clocks.period(counted);
      }
      double uncertainty = clocks.uncertainty(launchEdge, captureEdge);
      double closing = window + clocks.latency(captureEdge) - uncertainty;
      double required = closing - margin;
      double arrival = arrivals.time(entry);
      double borrowed = -1;
      if (isLatch && !isMaxDelay && clocks.period(captureEdge) > 0) {
        double opening = closing - clocks.pulseBefore(captureEdge);
        borrowed = Math.min(arrival, required) - opening;
        required = Math.min(required, Math.max(arrival, opening));
      }
      checks.add(
          new SetupCheck(
              pin,
              entry,
              launchEdge,
              captureEdge,
              isMaxDelay,
              window,
              margin,
              required,
              borrowed,
              uncertainty,
              required - arrival));
    }
  }
}
