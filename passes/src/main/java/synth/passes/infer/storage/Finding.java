package synth.passes.infer.storage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.ir.Annotation;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.passes.infer.analysis.NetNames;

/** A warning that is only given if something turns out to read {@code net}. */
record Finding(int net, String signal, Cause cause) implements Annotation {
  /** What several signals may have in common; the problem is the text after a name. */
  record Cause(Location location, String name, String problem) {}

  Finding(int net, Origin signal, String name, String problem) {
    this(net, signal.name(), new Cause(signal.location(), name, problem));
  }

  /** Gives one warning for each cause whose nets survived compaction, and forgets all. */
  static void report(Netlist netlist, Diagnostics diagnostics) {
    Set<List<Object>> named = new HashSet<>();
    Map<Cause, List<String>> signals = new LinkedHashMap<>();
    for (Finding finding : netlist.annotations(Finding.class)) {
      Cause cause = finding.cause;
      if (finding.net != Net.X && named.add(List.of(cause.location, cause.name, finding.signal))) {
        signals.computeIfAbsent(cause, first -> new ArrayList<>()).add(finding.signal);
      }
    }
    signals.forEach(
        (cause, names) ->
            diagnostics.warnOnce(
                List.of(cause.location, names.get(0)),
                new Diagnostic(
                    Diagnostic.Severity.WARNING,
                    cause.location,
                    cause.name,
                    "'"
                        + names.get(0)
                        + "' "
                        + cause.problem
                        + (names.size() == 1
                            ? ""
                            : "; the same goes for "
                                + NetNames.list(names.subList(1, names.size()))))));
    netlist.removeAnnotations(Finding.class);
  }

  /** The same finding with more to say. */
  Finding continued(String more) {
    return new Finding(net, signal, new Cause(cause.location, cause.name, cause.problem + more));
  }

  @Override
  public Finding map(IntUnaryOperator change) {
    return new Finding(change.applyAsInt(net), signal, cause);
  }
}
