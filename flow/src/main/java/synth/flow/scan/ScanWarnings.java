package synth.flow.scan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.gateopt.scan.ScanSetup;
import synth.gateopt.scan.ScanSetup.Use;
import synth.ir.annotation.ScanChains;
import synth.ir.annotation.ScanChains.Omission;
import synth.ir.annotation.ScanChains.Reason;

/** Warns of the registers that a tester cannot shift, once for each cause. */
public final class ScanWarnings {
  private ScanWarnings() {}

  /** Gives the number of causes. */
  public static int ofOmissions(ScanChains scan, Diagnostics diagnostics) {
    Map<List<Object>, List<Omission>> byCause = new LinkedHashMap<>();
    for (Omission each : scan.omissions()) {
      if (each.reason() != Reason.EXCLUDED) {
        byCause
            .computeIfAbsent(List.of(each.explanation(), each.cause()), first -> new ArrayList<>())
            .add(each);
      }
    }
    for (List<Omission> alike : byCause.values()) {
      Omission first = alike.get(0);
      diagnostics.warning(
          first.cause(),
          switch (first.reason()) {
            case UNCONTROLLED_CLOCK -> "uncontrolled-clock";
            case UNCONTROLLED_RESET -> "uncontrolled-reset";
            default -> "not-scanned";
          },
          "'"
              + first.cell().cellName().orElseThrow()
              + "' is on no scan chain, since "
              + first.explanation()
              + (alike.size() == 1 ? "" : "; so it is with " + (alike.size() - 1) + " more"));
    }
    return byCause.size();
  }

  /** Warns if the chains are not as many as were asked for, or as have their ports named. */
  public static void ofChainCount(
      ScanChains scan, ScanSetup setup, Location top, Diagnostics diagnostics) {
    int built = scan.chains().size();
    boolean isFixed =
        setup.shape().chainCount() != ScanSetup.Shape.UNSET && built > setup.chainCount();
    if (built < setup.chainCount() || isFixed) {
      diagnostics.warning(
          top,
          "scan-chain-count",
          "the number of scan chains is "
              + built
              + " and not "
              + setup.chainCount()
              + (isFixed
                  ? ", to keep to -max_length and -clock_mixing"
                  : ", since no more flip-flops can be scanned"));
    }
    List<String> idle =
        Stream.of(Use.SCAN_IN, Use.SCAN_OUT)
            .flatMap(use -> setup.ports(use).stream().skip(built))
            .map(level -> "'" + level.port() + "'")
            .toList();
    if (!idle.isEmpty()) {
      diagnostics.warning(
          top, "scan-chain-count", "no scan chain is left for " + String.join(", ", idle));
    }
  }
}
