package synth.frontend.verilog.advice;

import synth.base.Diagnostics;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Item;

/** Turns the directives about resets and state machines in one instance into annotations. */
public final class Advice {
  private final Definition definition;
  private final Diagnostics diagnostics;
  private final NamedSignals signals;
  private final ResetDirectives resets;
  private final StateDirectives states;

  /** Advice for the instance whose scope is the evaluator's. */
  public Advice(Definition definition, VerilogEvaluator evaluator) {
    this.definition = definition;
    diagnostics = evaluator.workspace().module().diagnostics();
    signals = new NamedSignals(definition, evaluator.scope());
    resets = new ResetDirectives(evaluator, signals);
    states = new StateDirectives(evaluator.circuit().netlist(), signals);
  }

  public void note(Item.Procedure process) {
    if (!definition.directives().isEmpty()) {
      resets.noteBlocks(process.body(), process.location());
    }
  }

  public void note(Item.Parameter parameter, VerilogScope scope) {
    states.note(parameter, scope);
  }

  public void note(Item.Data data, VerilogSymbol.Variable variable) {
    if (!definition.directives().isEmpty()) {
      signals.note(data, variable);
    }
    resets.note(data, variable);
    states.note(data, variable);
  }

  /** Applies the directives, once every item has been noted. */
  public void apply() {
    for (Directive directive : definition.directives()) {
      if (directive.name().equals("state_vector")) {
        diagnostics.attempt(() -> states.declareVector(directive));
      } else if (directive.name().contains("set_reset")) {
        diagnostics.attempt(() -> resets.apply(directive));
      }
    }
    states.annotate(diagnostics);
  }
}
