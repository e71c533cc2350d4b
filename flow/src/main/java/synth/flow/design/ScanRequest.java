package synth.flow.design;

import org.jspecify.annotations.Nullable;
import synth.gateopt.scan.ScanSetup;
import synth.ir.Netlist;

/**
 * What the user has asked of scan.
 *
 * @param given what the test commands have said, if there were any
 * @param style how much of scan the flow is to build
 * @param chains how many chains unless the setup says; 0 for any
 */
public record ScanRequest(@Nullable ScanSetup given, ScanStyle style, int chains) {
  static final ScanRequest NONE = new ScanRequest(null, ScanStyle.NONE, 0);

  public ScanSetup setup() {
    return given == null ? ScanSetup.DEFAULT : given;
  }

  public ScanRequest with(ScanSetup setup) {
    return new ScanRequest(setup, style, chains);
  }

  public ScanRequest with(ScanStyle otherStyle, int otherChains) {
    return new ScanRequest(given, otherStyle, otherChains);
  }

  /** Chains would add to the constraints, which a trial shares. */
  ScanRequest onTrial() {
    return style == ScanStyle.CHAINS ? with(ScanStyle.TEST_READY, chains) : this;
  }

  public TestPorts ports(Netlist rtl) {
    return new TestPorts(setup().orChains(chains), rtl);
  }
}
