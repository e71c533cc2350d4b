package synth.passes.infer;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import synth.base.Diagnostics;
import synth.ir.Behaviour.Claim;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Value;
import synth.ir.analysis.OperatorCone;
import synth.ir.annotation.CaseAssumption;
import synth.passes.infer.analysis.Conditions;
import synth.passes.infer.analysis.NetNames;

/** Checks what case directives promise, and warns with a value that breaks the promise. */
final class CaseClaims {
  private CaseClaims() {}

  /** The netlist without its claims, and with a note of each that may be false. */
  static Netlist check(
      Netlist module, Function<Circuit, ToIntFunction<Value>> reachable, Diagnostics diagnostics) {
    int[] claims =
        IntStream.range(0, module.cellCount())
            .filter(id -> module.cell(id) instanceof Claim)
            .toArray();
    if (claims.length == 0) {
      return module;
    }
    Netlist netlist = module.copy();
    IntStream.of(claims).forEach(netlist::remove);
    Netlist result = netlist.compact();
    Circuit circuit = new Circuit(netlist);
    ToIntFunction<Value> possible = reachable.apply(circuit);
    Conditions conditions = new Conditions(netlist);
    Set<CaseAssumption> reported = new HashSet<>();
    for (int id : claims) {
      Claim claim = (Claim) module.cell(id);
      if (conditions.canBeTrue(claim.broken())) {
        CaseAssumption assumption = new CaseAssumption(claim.kind(), module.origin(id).location());
        result.annotate(assumption);
        // The selector's own machine settles most claims, and spares exploring the others.
        int broken = circuit.and(claim.broken(), possible.applyAsInt(claim.selector()));
        if (!reported.contains(assumption) && conditions.canBeTrue(broken)) {
          Value read = Value.of(new OperatorCone(netlist, Value.of(broken)).leaves().toArray());
          conditions
              .witness(circuit.and(broken, possible.applyAsInt(read)))
              .ifPresent(
                  levels -> {
                    reported.add(assumption);
                    warn(
                        assumption,
                        NetNames.digits(withoutExtension(claim.selector()), levels),
                        diagnostics);
                  });
        }
      }
    }
    return result;
  }

  private static Value withoutExtension(Value selector) {
    int width = selector.width();
    while (width > 1 && selector.get(width - 1) == Net.ZERO) {
      width--;
    }
    return selector.slice(0, width);
  }

  private static void warn(CaseAssumption broken, Value selector, Diagnostics diagnostics) {
    if (broken.kind() == Claim.Kind.FULL) {
      diagnostics.warning(
          broken.location(),
          "full-case",
          "this case is declared full, but no branch matches "
              + selector
              + "; the gates may then do anything");
    } else {
      diagnostics.warning(
          broken.location(),
          "parallel-case",
          "this case is declared parallel, but several branches match "
              + selector
              + "; in the gates they all act");
    }
  }
}
