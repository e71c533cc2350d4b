package synth.flow.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Design;
import synth.ir.ObjectId;
import synth.ir.Structure;
import synth.ir.annotation.ScanChains;
import synth.ir.annotation.ScanChains.Chain;
import synth.ir.annotation.ScanChains.Element;
import synth.ir.annotation.ScanChains.Style;
import synth.ir.hierarchy.InstanceTree;
import synth.liberty.Library;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Paths;
import synth.timing.constraints.Target;

/**
 * The paths on which a chain goes from one clock to another. They are used only while a tester
 * pulses both together, so their setup against the clocks' own periods is false.
 */
public final class ClockCrossings {
  private ClockCrossings() {}

  /** Without clocks there is one period for all, and nothing to except. */
  public static void except(Design scanned, Library library, Constraints constraints) {
    if (!constraints.clocks().isEmpty()) {
      for (Paths paths : of(scanned, library)) {
        constraints.add(new PathException(PathException.Kind.FALSE_PATH, MinMax.MAX, paths, 0));
      }
    }
  }

  /** Takes the exceptions back, before the chains of a design are dropped. */
  public static void forget(Design scanned, Library library, Constraints constraints) {
    of(scanned, library).forEach(paths -> constraints.resetPaths(paths, MinMax.MAX));
  }

  private static List<Paths> of(Design scanned, Library library) {
    Map<ObjectId, String> cells = new HashMap<>();
    InstanceTree.forEachCell(
        scanned,
        (cell, origin) -> {
          if (cell instanceof Structure.Instance instance) {
            cells.put(origin.id(), instance.module());
          }
        });
    List<Paths> crossings = new ArrayList<>();
    for (Chain chain : ScanChains.of(scanned).orElseThrow().chains()) {
      for (int place = 1; place < chain.cells().size(); place++) {
        Element from = chain.cells().get(place - 1);
        Element to = chain.cells().get(place);
        if (from.style() == Style.LOCKUP_LATCH) {
          Points latch = Points.of(List.of(Target.cell(name(from))));
          crossings.add(new Paths(latch, List.of(), null, Edges.BOTH));
        } else if (to.style() == Style.SCAN_CELL
            && !to.domain().clock().equals(from.domain().clock())) {
          String pin =
              library
                  .cell(cells.getOrDefault(to.cell(), ""))
                  .orElseThrow()
                  .inputNames()
                  .get(to.input());
          Points scanIn = Points.of(List.of(Target.pin(name(to) + "/" + pin)));
          crossings.add(new Paths(null, List.of(), scanIn, Edges.BOTH));
        }
      }
    }
    return crossings;
  }

  private static String name(Element element) {
    return element.cell().cellName().orElseThrow();
  }
}
