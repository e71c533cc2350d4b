package synth.equiv.bench;

import static synth.equiv.report.VerilogPaths.escaped;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.equiv.model.Subject;
import synth.equiv.report.VerilogPaths;
import synth.equiv.trace.TestVectors;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.annotation.ScanChains.Level;

/**
 * A Verilog bench. It holds a copy of the RTL, and is compiled with the netlist and its cell
 * models.
 */
public final class VerilogBench {
  private static final String HEAD =
      """
      // Runs the RTL of %1$s, which is copied below, and its netlist side by side:
      //   iverilog -s testbench THIS_FILE NETLIST CELL_MODELS && vvp a.out
      // SystemVerilog needs -g2012. The bench prints PASS, or FAIL and ends with an error.
      `timescale 1ns / 1ps
      """;
  private static final String BENCH =
      """
      `resetall
      `timescale 1ns / 1ps
      module testbench;
        reg [%1$d:0] inputs;
        wire [%2$d:0] from_rtl, from_netlist;
        integer steps = 0, compared = 0, at;

      %3$s
        task step(input [%1$d:0] values, input [%2$d:0] defined);
          begin
            #100 inputs = values;
            #900 for (at = 0; at <= %2$d; at = at + 1)
              if (defined[at] && from_rtl[at] !== 1'bx) begin
                compared = compared + 1;
                if (from_netlist[at] !== from_rtl[at]) begin
                  $write("FAIL: at step %%0d, ", steps);
                  case (at)
      %4$s            endcase
                  $display(" is %%b in the RTL but %%b in the netlist", from_rtl[at], from_netlist[at]);
                  $fatal(1);
                end
              end
            steps = steps + 1;
          end
        endtask

        initial begin
      %5$s    if (compared == 0) begin
            $display("FAIL: the RTL defines no output bit");
            $fatal(1);
          end
          $display("PASS: %%0d output bits agree in %%0d steps", compared, steps);
          $finish;
        end
      endmodule
      """;

  private VerilogBench() {}

  /** The netlist may have one more input that matters, which is then tied to a level. */
  public static String text(
      Subject rtl, RtlCopy copy, List<TestVectors.Step> steps, Optional<Level> tie) {
    Netlist top = rtl.design().top();
    String name = top.header().sourceName();
    List<String> bits =
        top.ports().stream()
            .filter(port -> port.direction() != Port.Direction.INPUT)
            .flatMap(port -> IntStream.range(0, port.width()).mapToObj(port::bitName))
            .toList();
    String names =
        IntStream.range(0, bits.size())
            .mapToObj(
                at ->
                    "              "
                        + at
                        + ": $write(\"%s\", \""
                        + bits.get(at).replaceAll("[\"\\\\]", "\\\\$0")
                        + "\");\n")
            .collect(Collectors.joining());
    String instances =
        instance(top, VerilogPaths.instanceOf(name + RtlCopy.SUFFIX, rtl), "rtl", Optional.empty())
            + instance(top, escaped(top.name()), "netlist", tie);
    String calls =
        steps.stream()
            .map(
                step ->
                    "    step(" + literal(step.inputs()) + ", " + literal(step.compared()) + ");\n")
            .collect(Collectors.joining());
    int inputs = steps.get(0).inputs().length();
    return HEAD.formatted(name)
        + copy.text()
        + BENCH.formatted(
            Math.max(0, inputs - 1),
            Math.max(0, bits.size() - 1),
            instances,
            bits.isEmpty() ? "default: ;\n" : names,
            calls);
  }

  private static String instance(Netlist top, String head, String side, Optional<Level> tie) {
    StringBuilder drivers = new StringBuilder();
    List<String> connections = new ArrayList<>();
    int input = 0;
    int output = 0;
    for (Port port : top.ports()) {
      String driver = slice("inputs", input, port);
      String net =
          port.direction() == Port.Direction.INPUT ? driver : slice("from_" + side, output, port);
      if (port.direction() == Port.Direction.INOUT) {
        drivers.append("  assign " + net + " = " + driver + ";\n");
      }
      if (port.width() > 0) {
        connections.add("." + escaped(port.name()) + "(" + net + ")");
      }
      input += port.incoming().width();
      output += port.outgoing().width();
    }
    tie.ifPresent(
        level ->
            connections.add("." + escaped(level.port()) + (level.isHigh() ? "(1'b1)" : "(1'b0)")));
    return drivers + "  " + head + side + " (\n    " + String.join(",\n    ", connections) + ");\n";
  }

  private static String slice(String vector, int offset, Port port) {
    return vector + "[" + (offset + port.width() - 1) + ":" + offset + "]";
  }

  private static String literal(String digits) {
    if (digits.isEmpty()) {
      return "0";
    }
    return digits.length()
        + (digits.contains("z") ? "'b" + digits : "'h" + new BigInteger(digits, 2).toString(16));
  }
}
