package synth.cli.script;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.cli.flow.ConstraintScope;
import synth.cli.flow.Session;
import synth.flow.trace.Survivors;
import synth.ir.Net;
import synth.sdc.objects.DesignObject;
import synth.sdc.query.ObjectFinder;
import synth.tcl.table.Call;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Paths;
import synth.timing.constraints.Target;

/** Lets a report go {@code -through} signals that optimisation has left no net for. */
record GoneSignals(Session session) {
  /**
   * The nearest paths that the netlist has, with a warning wherever they are not those asked for.
   */
  Paths bridge(Call call, Paths wanted) {
    if (wanted.through().isEmpty()) {
      return wanted;
    }
    ConstraintScope scope = new ConstraintScope(session);
    ObjectFinder finder = new ObjectFinder(scope);
    Set<String> gone =
        scope.objects().all(Target.Kind.NET).stream()
            .filter(finder::isGone)
            .map(net -> net.target().name())
            .collect(Collectors.toSet());
    List<Points> through = new ArrayList<>();
    for (Points points : wanted.through()) {
      List<String> lost =
          points.targets().stream().map(GoneSignals::signalOf).filter(gone::contains).toList();
      if (lost.isEmpty()) {
        through.add(points);
        continue;
      }
      Survivors survivors =
          session
              .design()
              .views()
              .sources(session.library())
              .survivorsOf(
                  points.targets().stream().map(GoneSignals::signalOf).collect(Collectors.toSet()));
      finder.warnOfGone(
          call,
          lost,
          survivors.after().isEmpty()
              ? "no path passes there"
              : "the paths shown go from the same sources through the nearest nets after that");
      List<Target> left =
          points.targets().stream().filter(each -> !gone.contains(signalOf(each))).toList();
      if (left.stream().allMatch(each -> each.kind() == Target.Kind.NET)
          && Collections.disjoint(survivors.before(), survivors.after())) {
        through.add(0, Points.of(survivors.before()));
      }
      through.add(
          new Points(
              Stream.concat(left.stream(), survivors.after().stream()).toList(), points.edges()));
    }
    return new Paths(wanted.from(), through, wanted.to(), wanted.endEdges());
  }

  /** After a report without paths, says if that may be because a net has lost its readers. */
  void warnOfBypass(Call call, Paths wanted) {
    ConstraintScope scope = new ConstraintScope(session);
    Set<String> signals =
        wanted.through().stream()
            .flatMap(points -> points.targets().stream())
            .map(GoneSignals::signalOf)
            .collect(Collectors.toSet());
    for (DesignObject net : scope.objects().all(Target.Kind.NET)) {
      int wire = scope.objects().connectivity().wireOf(net);
      if (signals.contains(net.target().name()) && !Net.isConstant(wire)) {
        Optional<String> end =
            session.design().views().sources(session.library()).bypassOf(net.target().name(), wire);
        if (end.isPresent()) {
          new ObjectFinder(scope)
              .warnOfGone(
                  call,
                  List.of(net.name()),
                  "the paths to '" + end.get() + "'",
                  "they do not pass its net; set_dont_touch before compiling keeps them there");
          return;
        }
      }
    }
  }

  private static String signalOf(Target target) {
    return (target.kind() == Target.Kind.PIN ? target.asNet() : target).name();
  }
}
