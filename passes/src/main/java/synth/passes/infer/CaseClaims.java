package synth.passes.infer;

import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.ir.Behaviour.Claim;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Value;
import synth.ir.annotation.CaseAssumption;
import synth.passes.infer.analysis.Conditions;
import synth.passes.infer.analysis.NetNames;

/** Checks what case directives promise, and warns with a value that breaks the promise. */
final class CaseClaims {
  private CaseClaims() {}

  /** The netlist without its claims, and with a note of each that may be false. */
  static Netlist check(Netlist module, ToIntFunction<Circuit> reachable, Diagnostics diagnostics) {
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
    int possible = reachable.applyAsInt(circuit);
    Conditions conditions = new Conditions(netlist);
    for (int id : claims) {
      Claim claim = (Claim) module.cell(id);
      if (conditions.canBeTrue(claim.broken())) {
        result.annotate(new CaseAssumption(claim.kind(), module.origin(id).location()));
      }
      check(
          new Claim(claim.kind(), circuit.and(possible, claim.broken()), claim.selector()),
          module.origin(id).location(),
          conditions,
          diagnostics);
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

  private static void check(
      Claim claim, Location location, Conditions conditions, Diagnostics diagnostics) {
    conditions
        .witness(claim.broken())
        .ifPresent(
            levels -> {
              String value = NetNames.digits(withoutExtension(claim.selector()), levels).toString();
              if (claim.kind() == Claim.Kind.FULL) {
                diagnostics.warning(
                    location,
                    "full-case",
                    "this case is declared full, but no branch matches "
                        + value
                        + "; the gates may then do anything");
              } else {
                diagnostics.warning(
                    location,
                    "parallel-case",
                    "this case is declared parallel, but several branches match "
                        + value
                        + "; in the gates they all act");
              }
            });
  }
}
