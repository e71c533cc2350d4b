package synth.writers.sdf;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import synth.ir.Design;
import synth.liberty.LookupTable;
import synth.liberty.Pin;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;
import synth.timing.analysis.Analysis;
import synth.timing.analysis.Timer;
import synth.timing.analysis.WaveformCheck;
import synth.timing.constraints.MinMax;
import synth.timing.graph.TimingEdge;

/**
 * Writes the sign-off timer's delays and checks as SDF 3.0, for the Verilog netlist of a design.
 * Each pair of pins has one path, with the extremes over its conditions, so that it fits any cell
 * model.
 */
public final class SdfWriter {
  private static final int DECIMALS = 5;
  private static final List<MinMax> CORNERS = List.of(MinMax.MIN, MinMax.MAX);

  /** The least and the greatest time of each edge. */
  private static final class Times {
    private final double[] least = {Double.NaN, Double.NaN};
    private final double[] greatest = {Double.NaN, Double.NaN};

    private boolean threeState;

    void add(MinMax corner, int edge, double time) {
      double[] times = corner == MinMax.MIN ? least : greatest;
      times[edge] = Double.isNaN(times[edge]) ? time : corner.worse(times[edge], time);
    }

    boolean isZero() {
      return least[RISE] == 0 && least[FALL] == 0 && greatest[RISE] == 0 && greatest[FALL] == 0;
    }

    /** The changes to and from Z are spelled out, since OpenSTA does not derive them. */
    @Override
    public String toString() {
      String rise = triple(least[RISE], greatest[RISE]);
      String fall = triple(least[FALL], greatest[FALL]);
      return threeState ? String.join(" ", rise, fall, rise, rise, fall, fall) : rise + " " + fall;
    }
  }

  private final Timer timer;
  private final GateNetwork network;
  private final SdfNames names;
  private final Writer out;
  private final Map<Integer, List<WaveformCheck>> waveformChecks;

  private SdfWriter(Design design, Timer timer, Writer out) {
    this.timer = timer;
    this.out = out;
    network = timer.graph().network();
    names = new SdfNames(design);
    waveformChecks =
        timer.waveformChecks().stream()
            .collect(Collectors.groupingBy(check -> network.gateOf(check.pin())));
  }

  /** The timer must be that of the flattened design. */
  public static void write(Design design, Timer timer, Writer out) throws IOException {
    SdfWriter writer = new SdfWriter(design, timer, out);
    out.write("(DELAYFILE\n (SDFVERSION \"3.0\")\n (DESIGN \"" + design.top().name() + "\")\n");
    out.write(" (PROGRAM \"synth\")\n (DIVIDER /)\n (TIMESCALE 1ns)\n");
    writer.writeCell(design.top().name(), "", writer.wires(), List.of());
    for (int gate = 0; gate < writer.network.gateCount(); gate++) {
      if (writer.network.isCell(gate)) {
        writer.writeCell(
            writer.network.cell(gate).name(),
            " " + writer.names.ofGate(writer.network, gate),
            writer.paths(gate),
            writer.checks(gate));
      }
    }
    out.write(")\n");
  }

  private void writeCell(String type, String instance, List<String> delays, List<String> checks)
      throws IOException {
    if (delays.isEmpty() && checks.isEmpty() && !instance.isEmpty()) {
      return;
    }
    out.write(" (CELL\n  (CELLTYPE \"" + type + "\")\n  (INSTANCE" + instance + ")");
    if (!delays.isEmpty()) {
      out.write("\n  (DELAY (ABSOLUTE\n   " + String.join("\n   ", delays) + "))");
    }
    if (!checks.isEmpty()) {
      out.write("\n  (TIMINGCHECK\n   " + String.join("\n   ", checks) + ")");
    }
    out.write(")\n");
  }

  /** The wires that have any delay. */
  private List<String> wires() {
    List<String> lines = new ArrayList<>();
    for (int net = 0; net < network.netCount(); net++) {
      int driver = network.driver(net);
      if (driver == GateNetwork.NONE
          || !(network.isCell(driver) || network.kind(driver) == GateNetwork.Kind.INPUT)) {
        continue;
      }
      Times times = new Times();
      for (MinMax corner : CORNERS) {
        for (int edge = RISE; edge <= FALL; edge++) {
          times.add(
              corner,
              edge,
              timer.isIdealClock(net) ? 0 : timer.analysis(corner).wireDelay(net, edge));
        }
      }
      if (!times.isZero()) {
        String from =
            network.isCell(driver)
                ? pin(driver, network.cell(driver).outputs().get(network.outputOf(net)))
                : names.ofGate(network, driver);
        addWires(from, net, times, lines);
      }
    }
    return lines;
  }

  private void addWires(String from, int net, Times times, List<String> lines) {
    for (int reader : network.readers(net)) {
      int gate = network.gateOf(reader);
      if (network.kind(gate) == GateNetwork.Kind.BUS) {
        addWires(from, network.output(gate, 0), times, lines);
      } else if (network.kind(gate) != GateNetwork.Kind.OPAQUE) {
        String to =
            network.isCell(gate)
                ? pin(gate, network.cell(gate).inputs().get(network.inputOf(reader)))
                : names.ofGate(network, gate);
        lines.add("(INTERCONNECT " + from + " " + to + " " + times + ")");
      }
    }
  }

  private String pin(int gate, Pin pin) {
    return names.ofGate(network, gate) + "/" + names.ofPin(pin.name());
  }

  /** A gate in the network of an ideal clock has no delay, as the timer gave it none. */
  private List<String> paths(int gate) {
    Map<String, Times> paths = new LinkedHashMap<>();
    for (MinMax corner : CORNERS) {
      Analysis analysis = timer.analysis(corner);
      for (TimingEdge edge : analysis.timingEdges(gate)) {
        boolean ideal =
            !edge.launches() && timer.isIdealClock(network.output(gate, edge.arc().to().index()));
        times(paths, edge.arc()).add(corner, edge.toEdge(), ideal ? 0 : analysis.delay(gate, edge));
      }
      for (TimingArc arc : network.cell(gate).arcs()) {
        if (arc.kind() == TimingArc.Kind.ASYNCHRONOUS && !arc.from().isOutput()) {
          addAsynchronous(gate, arc, corner, times(paths, arc));
        }
      }
    }
    return paths.entrySet().stream()
        .map(path -> "(IOPATH " + path.getKey() + " " + path.getValue() + ")")
        .toList();
  }

  /** No path is timed through a clear or preset, but simulation needs its delay. */
  private void addAsynchronous(int gate, TimingArc arc, MinMax corner, Times times) {
    Analysis analysis = timer.analysis(corner);
    for (int to = RISE; to <= FALL; to++) {
      LookupTable table = to == RISE ? arc.rise() : arc.fall();
      for (int from = RISE; table != null && from <= FALL; from++) {
        if (arc.causes(from == RISE, to == RISE)) {
          float slew = analysis.slew(network.input(gate, arc.from().index()), from);
          times.add(
              corner,
              to,
              table.at(slew, analysis.load(network.output(gate, arc.to().index()), to)));
        }
      }
    }
  }

  private Times times(Map<String, Times> paths, TimingArc arc) {
    String from = names.ofPin(arc.from().name());
    if (arc.kind().isClockEdge()) {
      from = onEdge(arc.kind() == TimingArc.Kind.RISING_EDGE, from);
    }
    Times times =
        paths.computeIfAbsent(from + " " + names.ofPin(arc.to().name()), unused -> new Times());
    times.threeState |= arc.kind() == TimingArc.Kind.THREE_STATE;
    return times;
  }

  private static String onEdge(boolean rising, String pin) {
    return (rising ? "(posedge " : "(negedge ") + pin + ")";
  }

  private List<String> checks(int gate) {
    Map<String, Double> checks = new LinkedHashMap<>();
    for (MinMax corner : List.of(MinMax.MAX, MinMax.MIN)) {
      Analysis analysis = timer.analysis(corner);
      for (TimingArc arc : analysis.checkArcs(gate)) {
        String keyword = arc.kind().name().substring(0, arc.kind().name().indexOf('_'));
        String clock = onEdge(arc.kind().isAtRisingClock(), names.ofPin(arc.from().name()));
        for (int edge = RISE; edge <= FALL; edge++) {
          if ((edge == RISE ? arc.rise() : arc.fall()) != null) {
            String data = onEdge(edge == RISE, names.ofPin(arc.to().name()));
            checks.merge(
                keyword + " " + data + " " + clock, analysis.checkTime(gate, arc, edge), Math::max);
          }
        }
      }
    }
    for (WaveformCheck check : waveformChecks.getOrDefault(gate, List.of())) {
      String pin =
          names.ofPin(network.cell(gate).inputs().get(network.inputOf(check.pin())).name());
      String keyword = check.kind() == WaveformCheck.Requirement.PERIOD ? "PERIOD " : "WIDTH ";
      checks.merge(
          keyword + onEdge(check.kind() != WaveformCheck.Requirement.LOW_PULSE, pin),
          check.required(),
          Math::max);
    }
    return checks.entrySet().stream()
        .map(check -> "(" + check.getKey() + " " + triple(check.getValue(), check.getValue()) + ")")
        .toList();
  }

  /** The typical time is the greatest, since that is what simulators take unless told otherwise. */
  private static String triple(double least, double greatest) {
    if (Double.isNaN(greatest)) {
      return "()";
    }
    String slow = number(greatest);
    boolean isSame = Double.isNaN(least) || least == greatest;
    return "(" + (isSame ? slow : number(least)) + ":" + slow + ":" + slow + ")";
  }

  private static String number(double time) {
    return BigDecimal.valueOf(time).setScale(DECIMALS, RoundingMode.HALF_EVEN).toPlainString();
  }
}
