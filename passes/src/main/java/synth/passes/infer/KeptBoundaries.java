package synth.passes.infer;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import synth.base.Diagnostics;
import synth.base.ReportedErrors;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure.Instance;
import synth.passes.infer.analysis.LeafDrivers;
import synth.passes.infer.drive.DrivenInput;
import synth.passes.infer.drive.SharedNets;

/** Flattens the kept instances that share a net in a way that their pins cannot carry. */
final class KeptBoundaries {
  private KeptBoundaries() {}

  /** Also reports the inputs of the top that logic drives, for which it has what is needed. */
  static Design run(Design design, LeafDrivers leaves, Diagnostics diagnostics) {
    Map<String, SharedNets> analyses = new HashMap<>();
    Map<String, Netlist> results = new LinkedHashMap<>();
    boolean changed = false;
    for (Netlist module : design.netlists()) {
      Netlist current = module;
      // A flat design needs no analysis, and its top comes last.
      while (current.hasBody() && (module != design.top() || !analyses.isEmpty())) {
        SharedNets analysis = new SharedNets(current, analyses, leaves);
        if (analysis.instancesInTheWay().isEmpty()) {
          analyses.put(module.name(), analysis);
          break;
        }
        current = flatten(current, analysis.instancesInTheWay(), results, diagnostics);
        changed = true;
      }
      results.put(module.name(), current);
    }
    Design result = new Design(design.top().name(), results.values());
    // Going on would only add a warning of the same drivers.
    ReportedErrors.run(
        diagnostics, () -> DrivenInput.check(result.top(), analyses, leaves, diagnostics));
    return changed ? Flattening.run(result, true) : design;
  }

  private static Netlist flatten(
      Netlist module,
      Map<Integer, String> pins,
      Map<String, Netlist> children,
      Diagnostics diagnostics) {
    Netlist flat = module.copy();
    pins.forEach(
        (id, pin) -> {
          Origin origin = module.origin(id);
          diagnostics.warning(
              origin.location(),
              "not-kept",
              "'"
                  + origin.name()
                  + "' is flattened, since the net on its pin '"
                  + pin
                  + "' depends on a strength or a z that logic cannot follow across the boundary");
          Flattening.inline(
              flat,
              id,
              Objects.requireNonNull(children.get(((Instance) module.cell(id)).module())),
              Set.of());
        });
    return flat.compact();
  }
}
