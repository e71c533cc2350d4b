package synth.flow.design;

/** How much of scan the flow builds. */
public enum ScanStyle {
  NONE,
  /** Scan flip-flops whose scan pins are tied off, for a later step to join. */
  TEST_READY,
  CHAINS
}
