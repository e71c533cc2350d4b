package synth.tests.differential.chip;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The inputs of every random chip, step by step. A step changes either the data or one clock or
 * control, so that nothing races, and the two asynchronous controls are never active together.
 */
final class Stimulus {
  /**
   * The bits of a step, from the left. The last four are what the bench weakly drives on the pad.
   */
  static final int WIDTH = 24;

  private static final int RESET_CYCLES = 12;
  private static final int CYCLES = 40;

  /** In the order of the ports. */
  private enum Control {
    CLK_A,
    CLK_B,
    CLK_G,
    CLK_D,
    RST,
    SET_N,
    GATE,
    STROBE_N,
    EN
  }

  private static final int DATA_BITS = WIDTH - Control.values().length;
  private static final int ADDRESS_SHIFT = 12;

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<String> steps = new ArrayList<>();
  private final int resetSteps;
  private int inputs = bit(Control.SET_N) | bit(Control.STROBE_N) | bit(Control.EN);

  Stimulus() {
    toggle(Control.GATE);
    toggle(Control.RST);
    for (int cycle = 0; cycle < RESET_CYCLES; cycle++) {
      changeData(cycle % 4);
      pulseClocks();
    }
    toggle(Control.RST);
    resetSteps = steps.size();
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      changeData(random.nextInt(4));
      toggle(random.nextBoolean() ? Control.GATE : Control.EN);
      Control asynchronous = cycle % 16 == 7 ? Control.SET_N : Control.RST;
      if (cycle % 8 == 7) {
        toggle(asynchronous);
        pulseClocks();
        toggle(asynchronous);
      } else {
        pulseClocks();
      }
    }
  }

  /** Each step as a row of bits. */
  List<String> steps() {
    return steps;
  }

  /** How many steps pass before outputs are compared. */
  int resetSteps() {
    return resetSteps;
  }

  private void pulseClocks() {
    toggle(Control.CLK_A);
    toggle(Control.CLK_B);
    if (random.nextBoolean()) {
      changeData(inputs >> ADDRESS_SHIFT & 3);
    }
    for (Control pulsed : List.of(Control.STROBE_N, Control.CLK_G, Control.CLK_D)) {
      toggle(pulsed);
      toggle(pulsed);
    }
    toggle(Control.CLK_A);
    toggle(Control.CLK_B);
  }

  private void changeData(int address) {
    int data = (random.nextInt(1 << DATA_BITS) & ~(3 << ADDRESS_SHIFT)) | address << ADDRESS_SHIFT;
    inputs = inputs >> DATA_BITS << DATA_BITS | data;
    record();
  }

  private void toggle(Control control) {
    inputs ^= bit(control);
    record();
  }

  private void record() {
    steps.add(Integer.toBinaryString(inputs | 1 << WIDTH).substring(1));
  }

  private static int bit(Control control) {
    return 1 << (WIDTH - 1 - control.ordinal());
  }
}
