package synth.flow.design.signoff;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import synth.base.Location;
import synth.flow.design.Build;
import synth.flow.design.edit.DesignEditor;
import synth.gateopt.hold.HoldRepair;
import synth.ir.Origin;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.Target;

/**
 * Repairs the hold checks of the clocks that {@code set_fix_hold} names. Short paths cross kept
 * modules, so the flattened design is repaired, and each module then gets its share of the cells.
 */
public final class HoldFixing {
  private HoldFixing() {}

  public static void run(Build build, Library library) {
    Set<String> clocks =
        build.constraints().marked(Mark.Kind.FIX_HOLD).stream()
            .map(Target::name)
            .collect(Collectors.toSet());
    if (clocks.isEmpty()) {
      return;
    }
    DesignEditor editor = new DesignEditor(build.current());
    Timer timer =
        new Timer(
            build.views().timer(library).graph().network().copy(), library, build.constraints());
    GateNetwork network = timer.graph().network();
    Map<Integer, List<LibraryCell>> chains =
        new HoldRepair(
                timer,
                library,
                clocks,
                gate ->
                    network.kind(gate) != GateNetwork.Kind.OPAQUE
                        && !editor.isInFrozenModule(network.origin(gate).name()))
            .run();
    chains.forEach(
        (pin, chain) -> {
          Location location = network.origin(network.gateOf(pin)).location();
          for (LibraryCell cell : chain) {
            editor.bufferReaders(
                List.of(timer.nameOf(pin)),
                cell,
                "hold",
                name -> Origin.named(name, location),
                library);
          }
        });
    if (!chains.isEmpty()) {
      build.setMapped(editor.result());
    }
  }
}
