package synth.frontend.verilog.advice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.base.InputException;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Item;

/** Finds the signals that a directive names. */
final class NamedSignals {
  private final Definition definition;
  private final VerilogScope scope;
  private final Map<String, List<VerilogSymbol.Variable>> signalsByName = new HashMap<>();

  NamedSignals(Definition definition, VerilogScope scope) {
    this.definition = definition;
    this.scope = scope;
  }

  void note(Item.Data data, VerilogSymbol.Variable variable) {
    signalsByName.computeIfAbsent(data.name(), name -> new ArrayList<>()).add(variable);
  }

  /** The signal of this name, or else those of that name in the generate blocks that are taken. */
  List<VerilogSymbol.Variable> find(String reference, Directive directive) {
    String[] steps = reference.replaceFirst("\\[[^.]*$", "").split("\\.", -1);
    if (!scope.declares(steps[0])) {
      Set<String> declared = new HashSet<>();
      definition.forEachItem(
          item -> declared.add(item instanceof Item.Data data ? data.name() : ""));
      if (declared.contains(steps[0])) {
        return signalsByName.getOrDefault(steps[0], List.of());
      }
    }
    VerilogSymbol symbol = scope.lookup(steps[0], directive.location());
    for (int step = 1;
        step < steps.length && symbol instanceof VerilogSymbol.Nested nested;
        step++) {
      symbol = nested.scope().member(steps[step], directive.location());
    }
    if (symbol instanceof VerilogSymbol.Variable variable) {
      return List.of(variable);
    }
    throw new InputException(
        directive.location(), "bad-directive", "'" + reference + "' is not a signal");
  }
}
