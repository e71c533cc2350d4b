package synth.reports.contents;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import synth.flow.design.Snapshot;
import synth.ir.ObjectId;
import synth.liberty.Pin;
import synth.reports.table.Table;
import synth.timing.GateNetwork;
import synth.timing.activity.NetActivity;

/** The clock gates of a mapped design, and the flip-flops that have one. */
public final class ClockGatingReport {
  private final GateNetwork network;
  private final NetActivity activity;

  /** For each gate, the clock gate that drives its clock; or {@link GateNetwork#NONE}. */
  private final int[] parents;

  private final int[] registers;

  public ClockGatingReport(Snapshot snapshot) {
    network = snapshot.power().get().network();
    activity = snapshot.power().get().activity();
    parents = IntStream.range(0, network.gateCount()).map(gate -> GateNetwork.NONE).toArray();
    registers = new int[parents.length];
    cells(CellKind.CLOCK_GATE).forEach(this::findSinks);
  }

  private IntStream cells(CellKind kind) {
    return IntStream.range(0, network.gateCount()).filter(gate -> is(gate, kind));
  }

  private boolean is(int gate, CellKind kind) {
    return network.isCell(gate) && CellKind.of(network.cell(gate)) == kind;
  }

  private void findSinks(int clockGate) {
    Deque<Integer> drivers = new ArrayDeque<>(List.of(clockGate));
    while (!drivers.isEmpty()) {
      for (int pin : network.readers(network.output(drivers.pop(), 0))) {
        int sink = network.gateOf(pin);
        if (is(sink, CellKind.BUFFER) || is(sink, CellKind.INVERTER)) {
          drivers.push(sink);
        } else if (network.isCell(sink) && isClockPin(sink, network.inputOf(pin))) {
          parents[sink] = clockGate;
          registers[clockGate] += is(sink, CellKind.FLIP_FLOP) ? bits(sink) : 0;
        }
      }
    }
  }

  private boolean isClockPin(int gate, int input) {
    String name = network.cell(gate).inputs().get(input).name();
    return network.cell(gate).storage().stream()
        .anyMatch(bit -> bit.trigger().variables().contains(name));
  }

  private int bits(int gate) {
    return network.cell(gate).storage().size();
  }

  public int gateCount() {
    return (int) cells(CellKind.CLOCK_GATE).count();
  }

  public Table summary() {
    int gated = IntStream.of(registers).sum();
    Table table =
        Table.of("clockGating", "Clock gating", "gates", "gated registers", "ungated registers");
    table.add(gateCount(), gated, cells(CellKind.FLIP_FLOP).map(this::bits).sum() - gated);
    return table;
  }

  public Table gates() {
    Table table =
        Table.of(
            "clockGates",
            "Clock gates",
            "gate",
            "cell",
            "from",
            "below",
            "registers",
            "percent open");
    cells(CellKind.CLOCK_GATE)
        .forEach(
            gate ->
                table.add(
                    network.origin(gate).name(),
                    network.cell(gate).name(),
                    network.origin(gate).id().kind() == ObjectId.Kind.INSTANCE
                        ? "source"
                        : "synthesis",
                    parents[gate] == GateNetwork.NONE ? "" : network.origin(parents[gate]).name(),
                    registers[gate],
                    percentOpen(gate)));
    return table;
  }

  /** The share of the pulses that reach a gate which it passes. */
  private double percentOpen(int gate) {
    double offered =
        network.cell(gate).inputs().stream()
            .mapToInt(Pin::index)
            .filter(input -> isClockPin(gate, input))
            .mapToDouble(input -> activity.toggleRate(network.input(gate, input)))
            .sum();
    return 100 * activity.toggleRate(network.output(gate, 0)) / offered;
  }

  /** The flip-flops that have a gate, or those that have none. */
  public Table registers(boolean gated) {
    Table table =
        Table.of("registers", gated ? "Gated registers" : "Ungated registers", "register", "gate");
    cells(CellKind.FLIP_FLOP)
        .filter(gate -> gated == (parents[gate] != GateNetwork.NONE))
        .forEach(
            gate ->
                table.add(
                    network.origin(gate).name(),
                    gated ? network.origin(parents[gate]).name() : ""));
    return table;
  }
}
