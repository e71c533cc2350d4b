package synth.gateopt.network;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import synth.gateopt.anneal.LogicRegion;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.annotation.RegisterFate;
import synth.techmap.gates.Boundary;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/** Lifts the remakable logic out of a mapped netlist for refinement, and puts the result back. */
public final class NetworkRegion {
  private final WorkingCopy logic;
  private final RegisterPolarities polarities;
  private final LogicRegion region;
  private final double deadline;

  /**
   * Lifts the logic of a compact netlist.
   *
   * @param buffered whether the netlist has its buffers, so that the timer's delays can be trusted
   * @param flips whether registers may change their polarity
   */
  public NetworkRegion(
      Netlist netlist,
      Technology technology,
      Constraints constraints,
      boolean buffered,
      boolean flips) {
    GateNetwork network = GateNetwork.of(netlist, technology.library());
    Timer timer = new Timer(network, technology.library(), constraints);
    timer.namedNets().forEach(network::keep);
    deadline = timer.hasDeadline() ? period(timer, constraints) : 0;
    logic = new WorkingCopy(network, technology.gates(), technology.borders());
    TimedBoundary timed =
        new TimedBoundary(logic, timer, technology.gates(), technology.borders(), deadline);
    Boundary boundary = buffered ? timed.calibrated() : timed.fromConstraints();
    polarities = new RegisterPolarities(logic);
    region =
        new LogicRegion(
            logic.graph,
            boundary,
            flips
                ? polarities.find(boundary, technology.storage(), technology.borders())
                : List.of(),
            new BitSet(),
            network.area() - logic.graph.area());
  }

  public LogicRegion region() {
    return region;
  }

  /** The length within which a path of the region meets the constraints; 0 if they set none. */
  public double deadline() {
    return deadline;
  }

  /** The netlist with a refined form of the region in its place. Call it only once. */
  public Netlist replaceBy(LogicRegion refined) {
    List<ObjectId> flippedBits = polarities.apply(refined.flipped());
    logic.write(refined.graph());
    Netlist netlist = logic.network.toNetlist();
    toggleInversion(netlist, new LinkedHashSet<>(flippedBits));
    return netlist;
  }

  private static double period(Timer timer, Constraints constraints) {
    return constraints
        .shortestPeriod()
        .orElse(Math.max(timer.longestPath() + timer.worstSlack(), 1e-3));
  }

  private static void toggleInversion(Netlist netlist, Set<ObjectId> bits) {
    List<RegisterFate> fates = netlist.annotations(RegisterFate.class);
    netlist.removeAnnotations(RegisterFate.class);
    for (RegisterFate fate : fates) {
      if (fate.kind() != RegisterFate.Kind.INVERTED || !bits.remove(fate.register())) {
        netlist.annotate(fate);
      }
    }
    bits.forEach(bit -> netlist.annotate(RegisterFate.inverted(bit)));
  }
}
