package synth.tests.equivalence;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import synth.liberty.reader.GenericLibrary;
import synth.tests.Harness;
import synth.writers.StartState;
import synth.writers.verilog.VerilogCellModels;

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
    return refutes(top(ports, reference), top(ports, candidate));
  }

  Harness.Result refutes(String reference, String candidate) {
    Harness.Result result = run(reference, candidate, "").expect(DIFFERENT);

    replay();
    return result;
  }

  /** Writes models of the built-in library, and gives the name of their file. */
  String cellModels() {
    if (Files.exists(harness.path("cells.v"))) {
      return "cells.v";
    }
    StringWriter models = new StringWriter();
    assertDoesNotThrow(
        () -> VerilogCellModels.write(GenericLibrary.load().cells(), StartState.ZERO, models));
    harness.write("cells.v", models.toString());
    return "cells.v";
  }

  /** Runs the counterexample on both designs, with the files of any black boxes. */
  void replay(String... others) {
    simulate("-DREFERENCE", "rtl.v", others).says("SAME");
    simulate("-DNETLIST", "net.v", others).says("DIFFERENT");
  }

  private Harness.Result simulate(String macro, String design, String... others) {
    Stream<String> command =
        Stream.of("iverilog", "-s", "counterexample", macro, "bench.v", design, cellModels());
    harness.tool(Stream.concat(command, Stream.of(others)).toArray(String[]::new)).succeeds();
    return harness.tool("vvp", "a.out");
  }

  /** Synthesises a design with {@code -verify}, which must prove it. */
  Harness.Result verifies(String design, String options) {
    return harness
        .write("rtl.v", design)
        .synth("rtl.v -o net.v -guide net.guide -verify -effort low -threads 1" + options)
        .succeeds()
        .says("net.v: proved");
  }
}
