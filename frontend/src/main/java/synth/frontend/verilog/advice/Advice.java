package synth.frontend.verilog.advice;

import java.util.LinkedHashSet;
import java.util.Set;
import synth.base.Diagnostics;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Item;

/** Turns the directives about resets and state machines in one instance into annotations. */
public final class Advice {
  private final Set<Directive> directives = new LinkedHashSet<>();
  private final Diagnostics diagnostics;
  private final NamedSignals signals;
  private final ResetDirectives resets;
  private final StateDirectives states;

  /** Advice for the instance whose scope is the evaluator's. */
  public Advice(Definition definition, VerilogEvaluator evaluator) {
    definition.directives().stream().filter(Directive::isAdvice).forEach(directives::add);
    diagnostics = evaluator.workspace().module().diagnostics();
    signals = new NamedSignals(definition, evaluator.scope());
    resets = new ResetDirectives(evaluator, signals);
    states = new StateDirectives(evaluator.circuit().netlist(), signals);
  }

  /** Notes a generate block that is taken, before any item. */
  public void note(Item.Block block) {
    directives.addAll(block.directives());
  }

  public void note(Item.Procedure process) {
    if (!directives.isEmpty()) {
      resets.noteBlocks(process.body(), process.location());
    }
  }

  public void note(Item.Parameter parameter, VerilogScope scope) {
    states.note(parameter, scope);
  }

  public void note(Item.Data data, VerilogSymbol.Variable variable) {
    if (!directives.isEmpty()) {
      signals.note(data, variable);
    }
    resets.note(data, variable);
    states.note(data, variable);
  }

  /** Applies the directives, once every item has been noted. */
  public void apply() {
    for (Directive directive : directives) {
      if (directive.name().equals("state_vector")) {
        diagnostics.attempt(() -> states.declareVector(directive));
      } else {
        diagnostics.attempt(() -> resets.apply(directive));
      }
    }
    states.annotate(diagnostics);
  }
}
