package synth.passes.infer.storage;

import java.util.function.IntUnaryOperator;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.ir.Annotation;
import synth.ir.Net;
import synth.ir.Netlist;

/** A warning that is only given if something turns out to read {@code net}. */
record Finding(int net, Location location, String name, String text) implements Annotation {
  /** Gives the warnings whose nets survived compaction, and forgets all. */
  static void report(Netlist netlist, Diagnostics diagnostics) {
    for (Finding finding : netlist.annotations(Finding.class)) {
      if (finding.net != Net.X) {
        diagnostics.warning(finding.location, finding.name, finding.text);
      }
    }
    netlist.removeAnnotations(Finding.class);
  }

  @Override
  public Finding map(IntUnaryOperator change) {
    return new Finding(change.applyAsInt(net), location, name, text);
  }
}
