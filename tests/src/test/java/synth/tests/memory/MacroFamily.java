package synth.tests.memory;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import synth.tests.Harness;

/**
 * Small macros of 128 words of 16 bits, each with a Liberty cell, a memory map and a Verilog model
 * that gives X wherever the map promises nothing.
 */
enum MacroFamily {
  SINGLE(/* lanes= */ 16, "old", "undefined", "undefined", List.of("rw")),
  THROUGH(/* lanes= */ 16, "new", "hold", "undefined", List.of("rwe")),
  TWO_PORT(/* lanes= */ 2, "undefined", "undefined", "written_bits_undefined", List.of("rw", "r")),
  DUAL(/* lanes= */ 2, "new", "hold", "undefined", List.of("rwe", "rwe"));

  private final int lanes;
  private final String readDuringWrite;
  private final String idle;
  private final String collision;

  /** For each port whether it reads, writes, and has a read enable. */
  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> ports;

  MacroFamily(
      int lanes, String readDuringWrite, String idle, String collision, List<String> ports) {
    this.lanes = lanes;
    this.readDuringWrite = readDuringWrite;
    this.idle = idle;
    this.collision = collision;
    this.ports = ports;
  }

  static MacroFamily named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  /** Writes its files, and gives the options that use them. */
  String install(Harness harness) {
    harness.write("ram.lib", liberty()).write("ram.json", map()).write("ram.v", model());
    return "-lib " + harness.genericLibrary() + " -lib ram.lib -memory-map ram.json";
  }

  String map() {
    String described =
        forPorts(
            """
            {"clock": "clk#", "select": "!csn#", "address": "a#", "data_out": "q#", "idle": "%s"\
            """
                .formatted(idle),
            ", \"write\": \"we#\", \"mask\": \"m#\", \"data_in\": \"d#\", \"read_during_write\": \""
                + readDuringWrite
                + "\"",
            ", \"read\": \"re#\"",
            "},");
    return """
        {"format": "synth-memory-map", "version": 1, "macros": [
          {"cells": "ram", "collision": "%s", "tie": {"awake": 1}, "ports": [%s]}]}
        """
        .formatted(collision, described.replaceFirst(",$", ""));
  }

  private String liberty() {
    String check =
        "direction : input; capacitance : 0.002; timing () { related_pin : clk#; timing_type : setup_rising;"
            + " rise_constraint (scalar) { values (\"0.1\"); } fall_constraint (scalar) { values (\"0.1\"); } }";
    String delay =
        List.of("cell_rise", "cell_fall", "rise_transition", "fall_transition").stream()
            .map(table -> table + " (scalar) { values (\"0.2\"); }")
            .collect(Collectors.joining(" "));
    String pins =
        forPorts(
            """
            pin (clk#) { direction : input; clock : true; capacitance : 0.002; }
            pin (csn#) { %1$s }
            bus (a#) { bus_type : address; %1$s }
            bus (q#) { bus_type : data; direction : output;
              timing () { related_pin : clk#; timing_type : rising_edge; %2$s } }
            """
                .formatted(check, delay),
            "pin (we#) { %1$s } bus (m#) { bus_type : mask; %1$s } bus (d#) { bus_type : data; %1$s }\n"
                .formatted(check),
            "pin (re#) { " + check + " }\n",
            "");
    return "library (rams) { time_unit : \"1ns\"; capacitive_load_unit (1, pf);\n"
        + type("address", 7)
        + type("data", 16)
        + type("mask", lanes)
        + "cell (ram) { area : 2000; dont_use : true; pin (awake) { direction : input; }\n"
        + pins
        + "} }\n";
  }

  private static String type(String name, int width) {
    return "type (%s) { base_type : array; data_type : bit; bit_width : %d; bit_from : %d; bit_to : 0; }\n"
        .formatted(name, width, width - 1);
  }

  private String model() {
    StringBuilder text = new StringBuilder("module ram (input awake");
    text.append(
        forPorts(
            ", input clk#, csn#, input [6:0] a#, output reg [15:0] q#",
            ", input we#, input [" + (lanes - 1) + ":0] m#, input [15:0] d#",
            ", input re#",
            ""));
    text.append(");\nreg [15:0] words [0:127]; genvar i;\n");
    for (int port = 0; port < ports.size(); port++) {
      boolean writes = ports.get(port).contains("w");
      String spoiled = collision.equals("undefined") ? "|wr@" : "wr@[i]";
      text.append(
          """
          wire [15:0] wr#; wire meets# = %s;
          for (i = 0; i < 16; i = i + 1) begin : bits#
            assign wr#[i] = %s;
            wire lost = %s;
            wire old = lost ? 1'bx : words[a#][i];
            always @(posedge clk#) begin
              if (wr#[i]) words[a#][i] <= lost ? 1'bx : %s;
              q#[i] <= !awake || csn# || %s ? %s : %s ? %s : old;
            end
          end
          """
              .formatted(
                  ports.size() > 1 ? "`ONE_CLOCK && a0 === a1" : "0",
                  writes ? "!csn# && we# && m#[i / " + 16 / lanes + "]" : "0",
                  ports.size() > 1 ? "meets# && " + spoiled : "0",
                  writes ? "d#[i]" : "1'bx",
                  ports.get(port).contains("e") ? "!re#" : "0",
                  idle.equals("hold") ? "q#[i]" : "1'bx",
                  writes ? "we#" : "0",
                  switch (readDuringWrite) {
                    case "old" -> "old";
                    case "new" -> "(wr#[i] && !lost ? d#[i] : old)";
                    default -> "1'bx";
                  })
              .replace("#", String.valueOf(port))
              .replace("wr@", "wr" + (1 - port)));
    }
    return text.append("endmodule\n").toString();
  }

  /** Some text for each port, in which # stands for its number. */
  private String forPorts(String always, String ifWrites, String ifReadEnable, String end) {
    StringBuilder text = new StringBuilder();
    for (int port = 0; port < ports.size(); port++) {
      String kind = ports.get(port);
      String own =
          always + (kind.contains("w") ? ifWrites : "") + (kind.contains("e") ? ifReadEnable : "");
      text.append((own + end).replace("#", String.valueOf(port)));
    }
    return text.toString();
  }
}
