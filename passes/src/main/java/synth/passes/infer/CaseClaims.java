package synth.passes.infer;

import synth.base.Diagnostics;
import synth.base.Location;
import synth.ir.Behaviour.Claim;
import synth.ir.Netlist;

/** Checks what case directives promise, and warns with a value that breaks the promise. */
final class CaseClaims {
  private CaseClaims() {}

  /** The netlist without its claims. */
  static Netlist check(Netlist module, Diagnostics diagnostics) {
    Netlist netlist = module.copy();
    Conditions conditions = new Conditions(netlist);
    boolean found = false;
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Claim claim) {
        found = true;
        check(claim, module.origin(id).location(), conditions, diagnostics);
        netlist.remove(id);
      }
    }
    return found ? netlist.compact() : module;
  }

  private static void check(
      Claim claim, Location location, Conditions conditions, Diagnostics diagnostics) {
    conditions
        .witness(claim.broken())
        .ifPresent(
            levels -> {
              String value = NetNames.digits(claim.selector(), levels).toString();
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
