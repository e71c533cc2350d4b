package synth.tests.memory;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import synth.tests.Harness;

/**
 * Each shape is built from macros, proved, and simulated with their models. The families and
 * languages take turns; {@code -Dsynth.memories=all} tries every pair.
 */
class MemoryShapesTest {
  static List<MemoryShape> shapes() {
    return MemoryShape.all();
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void macrosBehaveAsTheRtl(MemoryShape shape, @TempDir Path folder) {
    Harness harness = new Harness(folder);
    harness
        .write("t.v", shape.verilog())
        .write("t.vhd", shape.vhdl())
        .write("w.v", shape.wrapper());
    int turn = shapes().indexOf(shape);
    List<String> sources = List.of("t.v", "t.vhd");
    List<MacroFamily> families = shape.families();
    if ("all".equals(System.getProperty("synth.memories"))) {
      families.forEach(family -> sources.forEach(source -> check(harness, source, family)));
    } else {
      check(harness, sources.get(turn % 2), families.get(turn / 2 % families.size()));
    }
  }

  private static void check(Harness harness, String source, MacroFamily family) {
    harness
        .synth(
            family.install(harness)
                + " "
                + source
                + " -effort low -o net.v -cell-models cells.v -verify")
        .succeeds()
        .says("proved", "as the memory map says");
    assertTrue(harness.read("net.v").contains(" ram "), "no macro is used");
    harness
        .coSimulation("w")
        .clock("clk")
        .clock("clk2")
        .reset("rst", 1)
        .check(List.of("w.v", "t.v"), List.of("w.v", "net.v", "cells.v", "ram.v"));
  }
}
