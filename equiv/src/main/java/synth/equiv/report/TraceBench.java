package synth.equiv.report;

import java.util.List;
import java.util.stream.Collectors;
import synth.equiv.model.StateElement;
import synth.equiv.model.Terminal;
import synth.equiv.trace.Counterexample;
import synth.equiv.trace.Counterexample.Start;
import synth.equiv.trace.Counterexample.Wave;
import synth.ir.Port;

/**
 * A counterexample as a Verilog bench. It knows nothing of the models of library cells, so it gives
 * a flip-flop its power-up value by forcing its outputs until it is first written.
 */
public final class TraceBench {
  private static final String HEADER =
      """
      // %s.
      // With the netlist and its cell models, this bench prints DIFFERENT.
      // With the reference and the macro REFERENCE, it prints SAME.
      `timescale 1ns / 1ps
      module counterexample;
      """;

  private final Counterexample trace;
  private final StringBuilder text = new StringBuilder();

  private TraceBench(Counterexample trace) {
    this.trace = trace;
  }

  public static String text(Counterexample trace) {
    return new TraceBench(trace).write();
  }

  private String write() {
    text.append(HEADER.formatted(trace.describe()));
    trace.ports().forEach(this::declare);
    line("reg seen;");
    String connections =
        trace.ports().stream()
            .map(port -> "." + escaped(port.name()) + "(" + net(port.name()) + ")")
            .collect(Collectors.joining(",\n    "));
    line(escaped(trace.top()) + "dut (\n    " + connections + ");");
    line("initial begin");
    for (int step = 0; step < trace.steps(); step++) {
      writeStep(step);
    }
    eitherWay(read(trace.symptom().inReference()), read(trace.symptom().inCandidate()));
    char expected = trace.symptom().expected().charAt(trace.steps() - 1);
    line("  if (seen === 1'b" + expected + ") $display(\"SAME\");");
    line("  else $display(\"DIFFERENT: %b, but the reference has " + expected + "\", seen);");
    line("  $finish;");
    line("end");
    return text.append("endmodule\n").toString();
  }

  private void declare(Port port) {
    String range = "[" + (port.width() - 1) + ":0] ";
    if (port.direction() != Port.Direction.OUTPUT) {
      line("reg " + range + driver(port.name()) + ";");
    }
    line("wire " + range + net(port.name()) + ";");
    if (port.direction() != Port.Direction.OUTPUT) {
      String strength = port.direction() == Port.Direction.INOUT ? "(weak0, weak1) " : "";
      line("assign " + strength + net(port.name()) + "= " + driver(port.name()) + ";");
    }
  }

  /** Power-up values come after the first inputs, whose change from X may count as an edge. */
  private void writeStep(int step) {
    line("  // step " + step);
    for (Wave wave : trace.inputs()) {
      String value = wave.values().get(step);
      if (step == 0 || !value.equals(wave.values().get(step - 1))) {
        String target =
            wave.box().isEmpty() ? driver(wave.name()) : "force " + pin(wave.box(), wave.name());
        line("  " + target + "= " + value.length() + "'b" + value + ";");
      }
    }
    line("  #100;");
    String inReference = powerUp(trace.referenceStart(), step);
    String inCandidate = powerUp(trace.candidateStart(), step);
    if (!inReference.isEmpty() || !inCandidate.isEmpty()) {
      eitherWay(inReference, inCandidate);
      line("  #100;");
    }
  }

  private static String powerUp(List<Start> starts, int step) {
    StringBuilder statements = new StringBuilder();
    for (Start start : starts) {
      if (step == 0 && start.bit().pins().isEmpty()) {
        statements
            .append("    dut.")
            .append(start.bit().name())
            .append(" = ")
            .append(digit(start.value()));
      }
      for (StateElement.Pin pin : start.bit().pins()) {
        if (step == 0) {
          statements
              .append("    force ")
              .append(path(pin))
              .append("= ")
              .append(digit(start.value() != pin.inverted()));
        } else if (step == start.writtenAt()) {
          statements.append("    release ").append(path(pin)).append(";\n");
        }
      }
    }
    return statements.toString();
  }

  private String read(Counterexample.Probe probe) {
    if (probe instanceof Counterexample.AtState state) {
      List<StateElement.Pin> pins = state.bit().pins();
      boolean inverted = state.inverted() != (!pins.isEmpty() && pins.get(0).inverted());
      String bit = pins.isEmpty() ? "dut." + state.bit().name() : path(pins.get(0));
      return "    seen = " + (inverted ? "~" : "") + bit + ";\n";
    }
    Terminal terminal = ((Counterexample.AtTerminal) probe).terminal();
    if (!terminal.isPort()) {
      return "    seen = "
          + pin(terminal.box(), terminal.pin())
          + ">> "
          + terminal.position()
          + ";\n";
    }
    Terminal own = ((Counterexample.AtTerminal) trace.symptom().inCandidate()).terminal();
    boolean isInout = trace.inputs().stream().anyMatch(wave -> wave.path().equals(own.pin()));
    String bit = "[" + own.position() + "]";
    String letGo = isInout ? "    " + driver(own.pin()) + bit + " = 1'bz;\n    #100;\n" : "";
    return letGo + "    seen = " + net(own.pin()) + bit + ";\n";
  }

  private void eitherWay(String inReference, String inCandidate) {
    if (inReference.equals(inCandidate)) {
      text.append(inReference);
    } else {
      text.append("`ifdef REFERENCE\n")
          .append(inReference)
          .append("`else\n")
          .append(inCandidate)
          .append("`endif\n");
    }
  }

  private static String digit(boolean value) {
    return value ? "1'b1;\n" : "1'b0;\n";
  }

  private static String path(StateElement.Pin pin) {
    return pin.path().stream()
        .map(TraceBench::escaped)
        .collect(Collectors.joining(".", "dut.", ""));
  }

  /** The reference has the levels of the path, and the netlist one name with dots. */
  private static String pin(String box, String pin) {
    return "dut.`ifdef REFERENCE " + box + " `else " + escaped(box) + " `endif ." + escaped(pin);
  }

  private static String net(String port) {
    return escaped("net_" + port);
  }

  private static String driver(String port) {
    return escaped("in_" + port);
  }

  private static String escaped(String name) {
    return "\\" + name + " ";
  }

  private void line(String line) {
    text.append("  ").append(line).append('\n');
  }
}
