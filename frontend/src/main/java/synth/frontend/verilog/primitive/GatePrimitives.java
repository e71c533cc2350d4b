package synth.frontend.verilog.primitive;

import java.util.List;
import synth.base.InputException;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.verilog.declaration.VerilogDeclarations;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.expression.VerilogNameResolver;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.DriveStrength;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.value.StrengthDrivers;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Structure.Barrier;
import synth.ir.Value;

/** The built-in gates and switches. An array of them is one operator on vectors. */
public record GatePrimitives(VerilogEvaluator evaluator, Item.Gate gate) {
  public void build() {
    List<String> names =
        new VerilogDeclarations(evaluator)
            .elementNames(evaluator.scope().qualify(gate.declarator().name()), gate.declarator());
    int count = names.size();
    List<Expr> terminals = gate.terminals();
    // A resistive switch differs only in strength.
    String kind = gate.kind().replaceFirst("^r", "");
    checkTerminals(kind);
    if (kind.startsWith("pull")) {
      terminals.forEach(terminal -> pull(terminal, kind.equals("pullup")));
    } else if (kind.startsWith("tranif")) {
      throw VerilogContext.refusal(gate.location(), "a two-way switch with a control");
    } else if (kind.equals("tran")) {
      module()
          .connect(nets(terminals.get(0), count), nets(terminals.get(1), count), gate.location());
    } else {
      int outputs = kind.equals("buf") || kind.equals("not") ? terminals.size() - 1 : 1;
      List<Value> inputs =
          terminals.subList(outputs, terminals.size()).stream()
              .map(terminal -> input(terminal, count))
              .toList();
      evaluator.circuit().setLocation(gate.location());
      boolean kept = !Directive.protections(gate.directives()).isEmpty();
      Value result =
          kept ? keptGates(kind, inputs, names) : function(kind, inputs, evaluator.circuit());
      terminals
          .subList(0, outputs)
          .forEach(
              terminal ->
                  StrengthDrivers.drive(
                      module(), nets(terminal, count), result, gate.strength(), gate.location()));
    }
  }

  /** Barriers on all pins keep each gate from being merged with its like or with its neighbours. */
  private Value keptGates(String kind, List<Value> inputs, List<String> names) {
    Netlist netlist = evaluator.circuit().netlist();
    Origin place = Origin.at(gate.location());
    List<Value> own =
        inputs.stream()
            .map(
                nets ->
                    nets.map(
                        net -> netlist.add(new Barrier(Barrier.Reason.ORDER, net), place).get(0)))
            .toList();
    // A switch passes a Z on, which a barrier does not.
    Value outputs = function(kind, kind.endsWith("mos") ? inputs : own, evaluator.circuit());
    return Value.generate(
        outputs.width(),
        bit -> {
          String name =
              gate.declarator().name().isEmpty()
                  ? evaluator
                      .scope()
                      .qualify(evaluator.workspace().freshName(evaluator.scope(), kind))
                  : names.get(names.size() - 1 - bit);
          Origin origin = place.withName(name).identifiedAs(ObjectId.Kind.INSTANCE);
          return netlist.add(new Barrier(Barrier.Reason.KEEP, outputs.get(bit)), origin).get(0);
        });
  }

  private ModuleBuilder module() {
    return evaluator.workspace().module();
  }

  private void checkTerminals(String kind) {
    int given = gate.terminals().size();
    boolean fits =
        switch (kind) {
          case "pullup", "pulldown" -> given >= 1;
          case "tran" -> given == 2;
          case "cmos" -> given == 4;
          case "and", "nand", "or", "nor", "xor", "xnor", "buf", "not" -> given >= 2;
          default -> given == 3;
        };
    if (!fits) {
      throw new InputException(
          gate.location(), "bad-port", "'" + gate.kind() + "' cannot have " + given + " terminals");
    }
  }

  private static Value function(String kind, List<Value> inputs, Circuit circuit) {
    Value first = inputs.get(0);
    Value floating = Value.filled(Net.Z, first.width());
    return switch (kind) {
      case "and", "buf" -> inputs.stream().reduce(circuit::and).orElseThrow();
      case "or" -> inputs.stream().reduce(circuit::or).orElseThrow();
      case "xor" -> inputs.stream().reduce(circuit::xor).orElseThrow();
      case "nand", "not" -> circuit.not(function("and", inputs, circuit));
      case "nor" -> circuit.not(function("or", inputs, circuit));
      case "xnor" -> circuit.not(function("xor", inputs, circuit));
      case "bufif1", "nmos" -> circuit.mux(inputs.get(1), first, floating);
      case "bufif0", "pmos" -> circuit.mux(inputs.get(1), floating, first);
      case "notif1" -> circuit.mux(inputs.get(1), circuit.not(first), floating);
      case "notif0" -> circuit.mux(inputs.get(1), floating, circuit.not(first));
      default ->
          circuit.mux(circuit.or(inputs.get(1), circuit.not(inputs.get(2))), first, floating);
    };
  }

  private Value input(Expr terminal, int count) {
    VerilogOperand operand = evaluator.integral(terminal);
    Value value = operand.value();
    boolean unsized = operand.statedWidth() == 0 && value.width() != count;
    return fit(unsized ? value.resize(1, false) : value, terminal, count);
  }

  private Value nets(Expr terminal, int count) {
    return fit(evaluator.target(terminal).nets(), terminal, count);
  }

  private Value fit(Value value, Expr terminal, int count) {
    if (value.width() == count || value.width() == 1) {
      return value.width() == 1 ? value.repeat(count) : value;
    } else if (count > 1) {
      throw new InputException(
          terminal.location(),
          "bad-port",
          "this has " + value.width() + " bits, which suits neither one gate nor all " + count);
    }
    evaluator
        .workspace()
        .warn(
            terminal.location(),
            "port-width",
            "a gate's terminal has one bit, but '"
                + VerilogNameResolver.spelling(terminal)
                + "' has "
                + value.width());
    return value.resize(1, false);
  }

  private void pull(Expr terminal, boolean up) {
    Value nets = evaluator.target(terminal).nets();
    String level = up ? gate.strength().one() : gate.strength().zero();
    StrengthDrivers.drive(
        module(),
        nets,
        Value.filled(Net.of(up), nets.width()),
        new DriveStrength(level, level),
        gate.location());
  }
}
