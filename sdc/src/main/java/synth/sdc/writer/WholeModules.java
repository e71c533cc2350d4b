package synth.sdc.writer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.sdc.objects.DesignObjects;
import synth.sdc.objects.NetGraph;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Paths;
import synth.timing.constraints.Target;

/**
 * Lets an instance of a module stand for all its outputs in a {@code -through} list, as it did when
 * the list was read. That holds only until the design is mapped.
 */
record WholeModules(DesignObjects objects) {
  Paths in(Paths paths) {
    List<Points> through = paths.through().stream().map(this::in).toList();
    return new Paths(paths.from(), through, paths.to(), paths.endEdges());
  }

  private Points in(Points through) {
    Set<Target> all = new HashSet<>(through.targets());
    Map<String, Boolean> isWhole = new HashMap<>();
    List<Target> points = new ArrayList<>();
    for (Target point : through.targets()) {
      boolean isCovered =
          objects.isModulePin(point)
              && isWhole.computeIfAbsent(point.owner(), owner -> hasJustItsOutputs(all, owner));
      points.add(isCovered ? Target.cell(point.owner()) : point);
    }
    return new Points(points, through.edges());
  }

  private boolean hasJustItsOutputs(Set<Target> points, String instance) {
    return objects.pinsOf(objects.moduleInstance(instance).orElseThrow()).stream()
        .allMatch(pin -> NetGraph.drives(pin) == points.contains(pin.target()));
  }
}
