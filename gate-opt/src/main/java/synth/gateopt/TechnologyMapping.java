package synth.gateopt;

import synth.gateopt.network.ConstrainedBoundary;
import synth.gateopt.network.Technology;
import synth.ir.Netlist;
import synth.passes.PassContext;
import synth.passes.lower.LogicModule;
import synth.passes.optimize.SubjectGraph;
import synth.techmap.cover.CutMapper;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateGraph;
import synth.techmap.netlist.DefaultBoundary;
import synth.techmap.netlist.MappedModule;
import synth.timing.constraints.Constraints;

/**
 * Covers a subject graph with library gates, without buffers. Its optional step is {@code
 * adder-cells}.
 */
public record TechnologyMapping(Technology technology, Constraints constraints, Options options) {
  /** Until buffers and sizes are chosen, paths look this much longer than they will be. */
  static final double UNTUNED_STRETCH = 1.1;

  /**
   * How widely to search, and for what.
   *
   * @param cuts how many cuts each node keeps
   * @param stretch how much longer than the shortest possible the paths may be; infinite for the
   *     smallest cover
   * @param timesDraft whether port delays and exceptions are applied, by timing a first cover
   */
  public record Options(int cuts, double stretch, boolean timesDraft) {}

  public Netlist run(SubjectGraph subject, PassContext context) {
    LogicModule module = subject.module();
    CutMapper mapper =
        new CutMapper(
            subject.choices(),
            technology.gates(),
            new CutMapper.Options(options.cuts, context.runs("adder-cells")),
            context.workers());
    Boundary boundary = DefaultBoundary.of(module, technology.gates(), technology.borders());
    if (options.timesDraft
        && context.objective().isTimed()
        && ConstrainedBoundary.isNeeded(constraints)) {
      MappedModule draft = MappedModule.of(module, mapper.smallest(boundary));
      boundary = ConstrainedBoundary.of(boundary, draft, technology, constraints);
    }
    double period = UNTUNED_STRETCH * constraints.shortestPeriod().orElse(0);
    GateGraph graph =
        Double.isFinite(options.stretch)
            ? mapper.within(boundary, period, options.stretch)
            : mapper.smallest(boundary);
    return MappedModule.of(module, graph).toNetlist(technology.gates());
  }
}
