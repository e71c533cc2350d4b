package synth.equiv.report;

import static synth.equiv.report.VerilogPaths.escaped;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.equiv.model.StateElement;
import synth.equiv.model.Subject;
import synth.equiv.model.Terminal;
import synth.equiv.trace.Counterexample;
import synth.equiv.trace.Counterexample.Start;
import synth.equiv.trace.Counterexample.Wave;
import synth.ir.Port;

/**
 * A counterexample as a Verilog bench. It knows nothing of the models of library cells, so it gives
 * a flip-flop its power-up value by forcing its outputs until that value changes.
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
  private static final String WAIT = "    #100;\n";

  /** One of the two designs that the bench can run. */
  private record Dut(Counterexample.Side side, VerilogPaths paths, Counterexample.Probe probe) {
    String path(String name) {
      return "dut." + paths.path(name);
    }

    String pin(String instance, String pin) {
      return path(instance) + "." + escaped(pin);
    }

    String pin(StateElement.Pin pin) {
      int dot = pin.path().lastIndexOf('.');
      return pin(pin.path().substring(0, dot), pin.path().substring(dot + 1));
    }
  }

  private final Counterexample trace;
  private final List<Port> ports;
  private final Dut reference;
  private final Dut candidate;
  private final StringBuilder text = new StringBuilder();

  private TraceBench(Counterexample trace) {
    this.trace = trace;
    ports = trace.candidate().subject().design().top().ports();
    reference =
        new Dut(
            trace.reference(),
            new VerilogPaths(trace.reference().files()),
            trace.symptom().inReference());
    candidate =
        new Dut(
            trace.candidate(),
            new VerilogPaths(trace.candidate().files()),
            trace.symptom().inCandidate());
  }

  public static String text(Counterexample trace) {
    return new TraceBench(trace).write();
  }

  private String write() {
    text.append(HEADER.formatted(trace.describe()));
    ports.forEach(this::declare);
    line("reg seen;");
    eitherWay(this::instance);
    line("initial begin");
    text.append(WAIT);
    IntStream.range(0, trace.steps()).forEach(this::writeStep);
    eitherWay(this::read);
    char expected = trace.symptom().expected().charAt(trace.steps() - 1);
    line("  if (seen === 1'b" + expected + ") $display(\"SAME\");");
    line("  else $display(\"DIFFERENT: %b, but the reference has " + expected + "\", seen);");
    line("  $finish;");
    line("end");
    return text.append("endmodule\n").toString();
  }

  /** The sequence says what is on an inout's wire, whatever the design drives. */
  private void declare(Port port) {
    String range = "[" + (port.width() - 1) + ":0] ";
    line("wire " + range + net(port.name()) + ";");
    if (port.direction() != Port.Direction.OUTPUT) {
      String strength = port.direction() == Port.Direction.INOUT ? "(supply0, supply1) " : "";
      line("reg " + range + driver(port.name()) + ";");
      line("assign " + strength + net(port.name()) + "= " + driver(port.name()) + ";");
    }
  }

  private String instance(Dut dut) {
    Subject subject = dut.side.subject();
    Map<String, String> names = dut.side.ports();
    return "  "
        + VerilogPaths.instanceOf(subject.design().top().header().sourceName(), subject)
        + ports.stream()
            .map(Port::name)
            .filter(names::containsKey)
            .map(port -> "." + escaped(names.getOrDefault(port, port)) + "(" + net(port) + ")")
            .collect(Collectors.joining(",\n    ", "dut (\n    ", ");\n"));
  }

  /** Power-up values come after the first inputs, whose change from X may count as an edge. */
  private void writeStep(int step) {
    line("  // step " + step);
    for (Wave wave : trace.inputs()) {
      String value = wave.values().get(step);
      if (step == 0 || !value.equals(wave.values().get(step - 1))) {
        eitherWay(dut -> "    " + target(dut, wave) + "= " + value.length() + "'b" + value + ";\n");
      }
    }
    text.append(WAIT);
    eitherWay(dut -> powerUp(dut, step));
  }

  private static String target(Dut dut, Wave wave) {
    return wave.box().isEmpty()
        ? driver(wave.name())
        : "force " + dut.pin(dut.side.boxes().getOrDefault(wave.box(), wave.box()), wave.name());
  }

  private static String powerUp(Dut dut, int step) {
    StringBuilder forces = new StringBuilder();
    StringBuilder releases = new StringBuilder();
    for (Start start : dut.side.start()) {
      if (step == 0 && start.bit().holder() == StateElement.Holder.VARIABLE) {
        forces.append("    " + dut.path(start.bit().name()) + assignment(start.value()));
      } else if (step == 0 && start.bit().holder() == StateElement.Holder.NET) {
        forces.append("    force " + dut.path(start.bit().name()) + assignment(start.value()));
        releases.append("    release " + dut.path(start.bit().name()) + ";\n");
      }
      for (StateElement.Pin pin : start.bit().pins()) {
        if (step == 0) {
          forces.append("    force " + dut.pin(pin) + assignment(start.value() != pin.inverted()));
        } else if (step == start.changesAt()) {
          releases.append("    release " + dut.pin(pin) + ";\n");
        }
      }
    }
    return (forces.isEmpty() ? "" : forces + WAIT) + (releases.isEmpty() ? "" : releases + WAIT);
  }

  private String read(Dut dut) {
    if (dut.probe instanceof Counterexample.AtState state) {
      List<StateElement.Pin> pins = state.bit().pins();
      boolean inverted = state.inverted() != (!pins.isEmpty() && pins.get(0).inverted());
      return see(
          (inverted ? "~" : "")
              + (pins.isEmpty() ? dut.path(state.bit().name()) : dut.pin(pins.get(0))));
    } else if (dut.probe instanceof Counterexample.AtWire wire) {
      return dut.equals(reference)
          ? see("1'b0")
          : letGo(wire.name()) + see(dut.path(wire.name()) + " === 1'bx");
    }
    Terminal terminal = ((Counterexample.AtTerminal) dut.probe).terminal();
    if (!terminal.isPort()) {
      return see(dut.pin(terminal.box(), terminal.pin()) + ">> " + terminal.position());
    }
    Terminal own = ((Counterexample.AtTerminal) candidate.probe).terminal();
    return letGo(own.label()) + see(net(own.pin()) + "[" + own.position() + "]");
  }

  /** Stops driving a bit, if it is one of an inout. */
  private String letGo(String bitName) {
    for (Port port : ports) {
      for (int bit = 0; bit < port.width() && port.direction() == Port.Direction.INOUT; bit++) {
        if (port.bitName(bit).equals(bitName)) {
          return "    " + driver(port.name()) + "[" + bit + "] = 1'bz;\n" + WAIT;
        }
      }
    }
    return "";
  }

  private void eitherWay(Function<Dut, String> statements) {
    String inReference = statements.apply(reference);
    String inCandidate = statements.apply(candidate);
    text.append(
        inReference.equals(inCandidate)
            ? inReference
            : "`ifdef REFERENCE\n" + inReference + "`else\n" + inCandidate + "`endif\n");
  }

  private static String see(String expression) {
    return "    seen = " + expression + ";\n";
  }

  private static String assignment(boolean value) {
    return value ? " = 1'b1;\n" : " = 1'b0;\n";
  }

  private static String net(String port) {
    return escaped("net_" + port);
  }

  private static String driver(String port) {
    return escaped("in_" + port);
  }

  private void line(String line) {
    text.append("  ").append(line).append('\n');
  }
}
