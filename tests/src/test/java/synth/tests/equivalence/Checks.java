package synth.tests.equivalence;

import java.nio.file.Path;
import synth.tests.Harness;

/** Runs {@code synth equiv} on two texts, and replays its counterexamples under Icarus Verilog. */
final class Checks {
  static final int DIFFERENT = 3;
  static final int UNDECIDED = 4;

  final Harness harness;

  Checks(Path folder) {
    harness = new Harness(folder);
  }

  /** A module named {@code top}. */
  static String top(String ports, String body) {
    return "module top (" + ports + ");\n" + body + "\nendmodule\n";
  }

  Harness.Result run(String reference, String candidate, String options) {
    return harness
        .write("rtl.v", reference)
        .write("net.v", candidate)
        .synth("equiv rtl.v -netlist net.v -counterexample bench.v" + options);
  }

  Harness.Result proves(String ports, String reference, String candidate) {
    return run(top(ports, reference), top(ports, candidate), "").succeeds().says("net.v: proved");
  }

  /** Also checks that the bench tells the two designs apart in a simulator. */
  Harness.Result refutes(String ports, String reference, String candidate) {
    Harness.Result result = run(top(ports, reference), top(ports, candidate), "").expect(DIFFERENT);
    harness.synth("net.v -o unused.v -cell-models cells.v").succeeds();
    replay();
    return result;
  }

  void replay() {
    harness
        .tool(
            "iverilog",
            "-s",
            "counterexample",
            "-DREFERENCE",
            "-o",
            "rtl.out",
            "bench.v",
            "rtl.v",
            "cells.v")
        .succeeds();
    harness.tool("vvp", "rtl.out").says("SAME");
    harness
        .tool("iverilog", "-s", "counterexample", "-o", "net.out", "bench.v", "net.v", "cells.v")
        .succeeds();
    harness.tool("vvp", "net.out").says("DIFFERENT");
  }

  /** Synthesises a design with {@code -verify}, which must prove it. */
  Harness.Result verifies(String design, String options) {
    return harness
        .write("rtl.v", design)
        .synth("rtl.v -o net.v -guide net.guide -verify" + options)
        .succeeds()
        .says("net.v: proved");
  }
}
