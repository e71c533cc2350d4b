package synth.frontend.verilog.advice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.preprocess.Lexical;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;
import synth.ir.Annotation;
import synth.ir.Value;
import synth.ir.annotation.source.ResetAdvice;

/** The directives that send set and reset logic to the pins of storage cells. */
final class ResetDirectives {
  private final VerilogEvaluator evaluator;
  private final NamedSignals declared;

  /** The process that each named block lies in. */
  private final Map<String, Location> blocks = new HashMap<>();

  ResetDirectives(VerilogEvaluator evaluator, NamedSignals declared) {
    this.evaluator = evaluator;
    this.declared = declared;
  }

  void noteBlocks(Stmt statement, Location process) {
    if (statement instanceof Stmt.Block block) {
      blocks.put(block.label(), process);
    }
    statement.children().forEach(child -> noteBlocks(child, process));
  }

  void note(Item.Data data, VerilogSymbol.Variable variable) {
    for (Directive directive : data.directives()) {
      if (directive.name().endsWith("set_reset") && directive.isOn()) {
        annotate(
            new ResetAdvice(
                directive.name().startsWith("sync"),
                variable.signal().nets(),
                Location.NONE,
                directive.location()));
      }
    }
  }

  void apply(Directive directive) {
    List<String> signals = new ArrayList<>();
    List<String> named = new ArrayList<>();
    boolean general = directive.name().equals("set_reset");
    String kind = general ? directive.subject() : directive.name();
    List<String> list = directive.name().contains("_local") ? named : signals;
    for (String word :
        directive.arguments().subList(general ? 1 : 0, directive.arguments().size())) {
      if (general && (word.equals("signals") || word.equals("blocks"))) {
        list = word.equals("signals") ? signals : named;
      } else {
        list.add(word);
        list = directive.name().endsWith("_local") ? signals : list;
      }
    }
    if ((general && !kind.matches("a?synchronous")) || (signals.isEmpty() && named.isEmpty())) {
      throw new InputException(
          directive.location(),
          "bad-directive",
          "'"
              + directive.name()
              + "' needs "
              + (general ? "synchronous or asynchronous, and " : "")
              + "the names that it is about");
    }
    // A macro that writes the directive may have been given an expression instead of a name.
    if (!signals.stream()
        .allMatch(name -> name.matches("[\\w$.\\[\\]:]+") && Lexical.isNameStart(name.charAt(0)))) {
      evaluator
          .workspace()
          .warn(
              directive.location(),
              "misplaced-directive",
              "'" + directive.name() + "' has no effect on an expression");
      return;
    }
    Value controls =
        Value.join(
            signals.stream()
                .flatMap(name -> declared.find(name, directive).stream())
                .map(found -> found.signal().nets())
                .toList());
    if (controls.width() == 0 && !signals.isEmpty()) {
      return;
    }
    List<Location> processes =
        named.isEmpty()
            ? List.of(Location.NONE)
            : named.stream().map(name -> process(name, directive)).toList();
    processes.forEach(
        process ->
            annotate(
                new ResetAdvice(kind.startsWith("sync"), controls, process, directive.location())));
  }

  private void annotate(Annotation annotation) {
    evaluator.circuit().netlist().annotate(annotation);
  }

  private Location process(String block, Directive directive) {
    Location location = blocks.get(block);
    if (location == null) {
      throw new InputException(
          directive.location(),
          "bad-directive",
          "there is no block '" + block + "'" + Spelling.suggestion(block, blocks.keySet()));
    }
    return location;
  }
}
