package synth.frontend.verilog.primitive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.process.HdlProcess;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Definition;
import synth.ir.Behaviour;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.Value;

/**
 * A user-defined primitive: logic, a latch, or a flip-flop whose rows of levels are its
 * asynchronous controls. What the table leaves as x is free, or keeps the state.
 */
public final class UdpBuilder {
  private final Definition definition;
  private final VerilogEvaluator evaluator;
  private final Circuit circuit;
  private final List<UdpRow> rows = new ArrayList<>();
  private final VerilogSymbol.Variable output;
  private final Value inputs;

  /** An instance whose ports are declared in the evaluator's scope. */
  public UdpBuilder(Definition definition, VerilogEvaluator evaluator) {
    this.definition = definition;
    this.evaluator = evaluator;
    circuit = evaluator.circuit();
    List<VerilogSymbol.Variable> ports = definition.ports().stream().map(this::port).toList();
    if (ports.size() < 2
        || ports.get(0).kind() == VerilogSymbol.Variable.Kind.INPUT
        || ports.stream()
            .skip(1)
            .anyMatch(port -> port.kind() != VerilogSymbol.Variable.Kind.INPUT)) {
      throw new InputException(
          definition.location(), "bad-port", "a primitive has one output, and then its inputs");
    }
    output = ports.get(0);
    inputs = Value.generate(ports.size() - 1, index -> ports.get(index + 1).signal().nets().get(0));
    definition
        .table()
        .forEach(row -> UdpRow.parse(row, inputs.width(), isSequential()).ifPresent(rows::add));
  }

  private VerilogSymbol.Variable port(Definition.HeaderPort port) {
    if (evaluator.scope().member(port.name(), port.location())
            instanceof VerilogSymbol.Variable variable
        && variable.type().width() == 1) {
      return variable;
    }
    throw new InputException(
        port.location(), "bad-port", "the ports of a primitive have one bit each");
  }

  private boolean isSequential() {
    return output.kind() == VerilogSymbol.Variable.Kind.VARIABLE;
  }

  private int any(Predicate<UdpRow> chosen) {
    return circuit.any(
        Value.of(
            rows.stream().filter(chosen).mapToInt(row -> row.matches(inputs, circuit)).toArray()));
  }

  public void build() {
    Location location = definition.location();
    circuit.setLocation(location);
    int set = any(row -> row.edgeInput() < 0 && row.changesTo('1'));
    int clear = any(row -> row.edgeInput() < 0 && row.changesTo('0'));
    ModuleBuilder module = evaluator.workspace().module();
    if (!isSequential()) {
      module.drive(
          output.signal().nets(),
          Value.of(circuit.mux(set, Net.ONE, circuit.mux(clear, Net.ZERO, Net.X))),
          location);
      return;
    }
    List<UdpRow> clocked =
        rows.stream().filter(row -> row.edgeInput() >= 0 && row.changes()).toList();
    boolean oneEdge =
        clocked.stream()
                .map(row -> List.of(row.edgeInput(), row.rising(), row.falling()))
                .distinct()
                .count()
            == 1;
    Optional<UdpLatch> latch =
        oneEdge || inputs.width() > UdpLatch.MOST_INPUTS
            ? Optional.empty()
            : UdpLatch.of(rows, inputs, circuit);
    if (latch.isPresent()) {
      HdlProcess process = new HdlProcess(module, location);
      latch.get().run(process, output.signal());
      process.finish(Value.EMPTY, Behaviour.Trigger.Intent.LATCH);
    } else if (clocked.isEmpty()) {
      throw VerilogContext.refusal(
          location,
          "a primitive whose levels contradict or invert its state, or that has more than "
              + UdpLatch.MOST_INPUTS
              + " inputs,");
    } else {
      module.drive(output.signal().nets(), flipFlop(clocked, clear, set), location);
    }
  }

  private Value flipFlop(List<UdpRow> clocked, int clear, int set) {
    UdpRow first = clocked.get(0);
    for (UdpRow row : clocked) {
      if (row.edgeInput() != first.edgeInput()
          || row.rising() != first.rising()
          || row.rising() == row.falling()) {
        throw VerilogContext.refusal(
            row.location(), "a primitive whose output changes at more than one kind of edge");
      }
    }
    Predicate<UdpRow> atClock =
        row ->
            row.edgeInput() == first.edgeInput() && (first.rising() ? row.rising() : row.falling());
    int state = output.signal().nets().get(0);
    int fromZero = any(atClock.and(row -> row.changesTo('1')));
    int fromOne =
        any(atClock.and(row -> row.state() != '0' && (row.next() == '1' || row.next() == '-')));
    int clock = inputs.get(first.edgeInput());
    int held =
        any(
            row ->
                row.edgeInput() < 0
                    && row.next() == '-'
                    && row.inputs().charAt(first.edgeInput()) == '?');
    Structure.Register register =
        new Structure.Register(
            first.rising() ? clock : circuit.not(clock),
            circuit.not(held),
            circuit.mux(state, fromOne, fromZero),
            clear,
            set,
            output.signal().initial(0, 1).get(0));
    return circuit.netlist().add(register, Origin.named(output.signal().name(), first.location()));
  }
}
