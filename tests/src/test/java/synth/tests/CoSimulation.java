package synth.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives RTL and netlist the same seeded stimulus under Icarus Verilog, and compares every output
 * bit that the RTL defines. A cycle changes the data, raises the clocks and lowers them, each in a
 * step of its own. Inouts are driven weakly, so that a floating one shows.
 */
public final class CoSimulation {
  private static final int RESET_CYCLES = 4;
  private static final int STEPS_IN_CYCLE = 3;

  private record Port(String direction, int width, String name) {}

  private final Harness harness;
  private final String top;
  private final List<String> clocks = new ArrayList<>();
  private final Map<String, Integer> resets = new HashMap<>();
  private int cycles = 200;

  CoSimulation(Harness harness, String top) {
    this.harness = harness;
    this.top = top;
  }

  public CoSimulation clock(String port) {
    clocks.add(port);
    return this;
  }

  /** Names a port that is held at {@code level} at the start, and again now and then. */
  public CoSimulation reset(String port, int level) {
    resets.put(port, level);
    return this;
  }

  public CoSimulation cycles(int count) {
    cycles = count;
    return this;
  }

  /** Synthesises one Verilog file with some more options, and checks the netlist against it. */
  public Harness.Result synthesize(String source, String options) {
    Harness.Result result =
        harness
            .synth((source + " -top " + top + " -o net.v -cell-models cells.v " + options).strip())
            .succeeds();
    check(List.of(source), List.of("net.v", "cells.v"));
    return result;
  }

  /** Fails unless the netlist's files behave as the RTL's do. */
  public void check(List<String> rtl, List<String> netlist) {
    harness.write("bench.v", bench(ports(harness.read(netlist.get(0)))));
    List<String> expected = trace(rtl);
    List<String> actual = trace(netlist);
    assertEquals(expected.size(), actual.size(), "the lengths of the traces");
    int compared = 0;
    for (int step = RESET_CYCLES * STEPS_IN_CYCLE; step < expected.size(); step++) {
      String wanted = expected.get(step);
      assertTrue(
          actual.get(step).matches(wanted.replace('x', '.')),
          "step " + step + ": the RTL gives " + wanted + ", the netlist " + actual.get(step));
      compared += wanted.replace("x", "").length();
    }
    assertTrue(compared > 0, "the RTL defines no output");
  }

  private List<String> trace(List<String> files) {
    boolean systemVerilog = files.stream().anyMatch(file -> file.endsWith(".sv"));
    List<String> command =
        new ArrayList<>(
            List.of(
                "iverilog",
                systemVerilog ? "-g2012" : "-g2005",
                "-s",
                "bench",
                "-o",
                "bench.vvp",
                "bench.v"));
    command.addAll(files);
    harness.tool(command.toArray(String[]::new)).succeeds();
    return harness
        .tool("vvp", "-n", "bench.vvp")
        .succeeds()
        .output()
        .lines()
        .filter(line -> line.startsWith("= "))
        .map(line -> line.substring(2))
        .toList();
  }

  private List<Port> ports(String netlist) {
    int start = netlist.indexOf("module " + top + " ");
    assertTrue(start >= 0, "the netlist has no module " + top);
    Matcher port =
        Pattern.compile(
                "^ *(input|output|inout) (?:\\[(-?\\d+):(-?\\d+)] )?(.*);", Pattern.MULTILINE)
            .matcher(netlist.substring(start, netlist.indexOf("endmodule", start)));
    List<Port> ports = new ArrayList<>();
    while (port.find()) {
      int span =
          port.group(2) == null
              ? 0
              : Integer.parseInt(port.group(2)) - Integer.parseInt(port.group(3));
      ports.add(new Port(port.group(1), Math.abs(span) + 1, port.group(4)));
    }
    return ports;
  }

  private String bench(List<Port> ports) {
    StringBuilder declarations = new StringBuilder();
    StringBuilder data = new StringBuilder();
    StringBuilder toggles = new StringBuilder();
    List<String> pins = new ArrayList<>();
    List<String> observed = new ArrayList<>();
    for (Port port : ports) {
      String wire = "w" + pins.size();
      String driver = "r" + pins.size();
      pins.add("." + port.name + "(" + wire + ")");
      String range = "[" + (port.width - 1) + ":0] ";
      declarations.append("wire " + range + wire + "; reg " + range + driver + " = 0;\n");
      if (!port.direction.equals("input")) {
        observed.add(wire);
      }
      if (!port.direction.equals("output")) {
        String strength = port.direction.equals("inout") ? "(weak0, weak1) " : "";
        declarations.append("assign " + strength + wire + " = " + driver + ";\n");
        (clocks.contains(port.name) ? toggles : data)
            .append(driver + " = " + stimulus(port, driver) + ";\n");
      }
    }
    String sample = "#100 $display(\"= %b\", {" + String.join(", ", observed) + "});\n";
    return ("module bench;\ninteger cycle, seed = 1;\n" + declarations)
        + (top + " dut (" + String.join(", ", pins) + ");\n")
        + ("initial begin\n#100 for (cycle = 0; cycle < " + cycles + "; cycle = cycle + 1) begin\n")
        + (data + sample + toggles + sample + toggles + sample)
        + "end\n$finish;\nend\nendmodule\n";
  }

  private String stimulus(Port port, String driver) {
    if (clocks.contains(port.name)) {
      return "~" + driver;
    } else if (resets.containsKey(port.name)) {
      return "(cycle % 64 < " + RESET_CYCLES + ") == " + resets.get(port.name);
    }
    return "{"
        + "$random(seed), ".repeat(port.width / 32)
        + "$random(seed)} >> "
        + (31 - port.width % 32) / 2;
  }
}
