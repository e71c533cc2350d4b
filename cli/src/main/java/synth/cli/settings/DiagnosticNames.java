package synth.cli.settings;

import java.util.List;

/** The names of docs/diagnostics.md, against which waivers and promotions are checked. */
final class DiagnosticNames {
  static final List<String> ALL =
      List.of(
          """
          activity-file aggregate ambiguous-name ambiguous-top ambiguous-type arithmetic assertion association
          asynchronous-load bad-arguments bad-directive bad-guide bad-memory-map bad-parameter bad-port
          bad-report bad-target black-box blocking-race cell-redefined circular-definition
          clock-too-fast closing-name combinational-loop constant-comparison constraint-lost
          default-value delay-clock design-rule duplicate-name duplicate-value edge-as-value
          edge-with-else edif empty-module endless-loop endless-recursion enum-encoding
          faulty-pass file floorplan fsm-no-way-out fsm-not-extracted fsm-unnamed-state full-case
          generic-type hold-missed ignored-delay ignored-edge ignored-parameter initial-value
          input-driven intent-mismatch internal large-memory latch latch-glitch launcher
          length-mismatch liberty-black-box liberty-duplicate-cell liberty-syntax liberty-value
          limit literal loop-limit macro-arguments memory-file memory-limit metavalue-choice
          misplaced-directive missing-actual missing-cell missing-choice missing-file
          missing-result missing-sensitivity mixed-assignment mixed-events nesting-limit net-gone
          netlist-edit no-architecture no-body no-clock-gate no-effect no-loop no-match
          no-overload no-tie-cell no-value not-constant not-elaborated not-equivalent not-kept
          not-scanned scan-chain-count uncontrolled-clock uncontrolled-reset
          not-synthesizable null-access open-input out-of-memory out-of-order out-of-range
          output-is-input output-read parallel-case port-direction port-width proof-undecided
          pull-not-built read-before-write real-logic recursion-limit repeated-choice reset-advice
          reset-polarity return sdc-no-effect set-with-clear several-clocks several-drivers
          several-writers slice-direction source-message static-variable syntax systemverilog-file
          tcl-error timed-wait timing-loop timing-missed too-many-errors truncation
          two-clock-memory type-mismatch unbound unclocked-register unclosed-region unconstrained
          unconstrained-port undefined-macro undefined-variable undriven unequal-lengths
          unknown-command unknown-comparison unknown-directive unknown-driver unknown-encoding
          unknown-module unknown-name unknown-package unknown-parameter unknown-pass unknown-state
          unknown-top unreadable-file unreset-constant unresolved-arc unsupported unused-exception
          unwritable-file usage use-clause wait wait-enable weak-output wide-clock width-limit
          wrong-kind
          """
              .split("\\s+"));

  private DiagnosticNames() {}
}
