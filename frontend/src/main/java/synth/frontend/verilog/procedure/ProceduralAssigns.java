package synth.frontend.verilog.procedure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.signal.Shape;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.HdlProcess;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Stmt;
import synth.frontend.verilog.value.Lvalue;
import synth.ir.Behaviour;
import synth.ir.Net;
import synth.ir.Value;

/**
 * Procedural {@code assign} and {@code deassign}. The block that holds them yields, for each
 * variable, when it is held and at what value; that then overrides the variable's own process.
 */
final class ProceduralAssigns {
  private record Shadow(Signal active, Signal value, Location location) {}

  private final ModuleBuilder module;
  private final Map<Signal, Shadow> open = new LinkedHashMap<>();
  private final Map<Signal, HdlProcess.Forced> pending = new LinkedHashMap<>();

  ProceduralAssigns(ModuleBuilder module) {
    this.module = module;
  }

  void run(Stmt.Hold hold, VerilogEvaluator evaluator, HdlProcess process) {
    Lvalue target = evaluator.target(hold.target());
    Expr given = hold.value();
    Value value =
        given == null
            ? Value.filled(Net.X, target.type().width())
            : evaluator.assigned(given, target);
    target.distribute(
        value,
        (part, share) -> {
          Signal signal = part.variable().signal();
          if (share.width() != signal.width()
              || part.variable().kind() != VerilogSymbol.Variable.Kind.VARIABLE) {
            throw new InputException(
                hold.location(),
                "bad-target",
                "a procedural 'assign' or 'deassign' needs a whole variable");
          }
          Shadow shadow = open.computeIfAbsent(signal, first -> shadow(signal, hold.location()));
          process.write(shadow.active, Value.of(Net.of(given != null)), HdlProcess.Timing.NOW);
          process.write(shadow.value, share, HdlProcess.Timing.NOW);
        });
  }

  private Shadow shadow(Signal signal, Location location) {
    return new Shadow(
        module.temporary(signal.name(), Shape.bit(), location),
        module.temporary(signal.name(), signal.shape(), location),
        location);
  }

  /** Takes what the process, which has run to its end, holds. */
  void close(HdlProcess process) {
    Map<Signal, Shadow> shadows = new LinkedHashMap<>(open);
    open.clear();
    shadows.forEach(
        (signal, shadow) -> {
          if (process.mayBeUnwritten(shadow.active) || pending.containsKey(signal)) {
            throw new InputException(
                shadow.location,
                "not-synthesizable",
                "one block must either 'assign' or 'deassign' '"
                    + signal.name()
                    + "' on each of its paths");
          }
          pending.put(
              signal,
              new HdlProcess.Forced(
                  signal, process.read(shadow.active).get(0), process.read(shadow.value)));
        });
  }

  /** Takes the overrides of these signals. */
  List<HdlProcess.Forced> take(Set<Signal> written) {
    return pending.isEmpty()
        ? List.of()
        : written.stream().flatMap(signal -> Stream.ofNullable(pending.remove(signal))).toList();
  }

  /** A held variable that no process writes keeps its value when it is let go. */
  void finish() {
    for (HdlProcess.Forced forced : pending.values()) {
      HdlProcess process = new HdlProcess(module, forced.signal().location());
      process.branch(
          forced.active(),
          () -> process.write(forced.signal(), forced.value(), HdlProcess.Timing.NOW),
          () -> {});
      process.finish(Value.EMPTY, Behaviour.Trigger.Intent.UNSTATED);
    }
  }
}
