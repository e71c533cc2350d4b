package synth.frontend.verilog.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.elaborate.Signal;
import synth.frontend.verilog.expression.Evaluator;
import synth.frontend.verilog.preprocess.Lexical;
import synth.frontend.verilog.scope.Scope;
import synth.frontend.verilog.scope.Symbol;
import synth.frontend.verilog.scope.Type;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;
import synth.ir.Annotation;
import synth.ir.Value;
import synth.ir.annotation.ResetAdvice;
import synth.ir.annotation.StateVector;

/**
 * Turns a definition's directives about resets and state machines into annotations of the netlist.
 */
final class Advice {
  /** A signal that may hold a state, with the name of the {@code enum} directive on it, if any. */
  private record Candidate(Symbol.Variable variable, String enumName) {}

  private final Body body;
  private final Map<String, Location> blocks = new HashMap<>();
  private final Map<String, List<StateVector.State>> enums = new HashMap<>();
  private final Map<Signal, Candidate> candidates = new LinkedHashMap<>();
  private final Map<String, List<Symbol.Variable>> signalsByName = new HashMap<>();
  private final Map<Signal, Directive> declaredVectors = new HashMap<>();

  Advice(Body body) {
    this.body = body;
  }

  void note(Item.Procedure process) {
    if (!body.definition().directives().isEmpty()) {
      noteBlocks(process.body(), process.location());
    }
  }

  private void noteBlocks(Stmt statement, Location process) {
    if (statement instanceof Stmt.Block block) {
      blocks.put(block.label(), process);
    }
    statement.children().forEach(child -> noteBlocks(child, process));
  }

  void note(Item.Parameter parameter, Evaluator evaluator) {
    Optional<Directive> named = Directive.find(parameter.directives(), "enum");
    if (named.isPresent()
        && evaluator.scope().member(parameter.name(), parameter.location())
            instanceof Symbol.Constant code) {
      enums
          .computeIfAbsent(named.get().subject(), name -> new ArrayList<>())
          .add(new StateVector.State(parameter.name(), code.value()));
    }
  }

  void note(Item.Data data, Symbol.Variable variable) {
    if (!body.definition().directives().isEmpty()) {
      signalsByName.computeIfAbsent(data.name(), name -> new ArrayList<>()).add(variable);
    }
    for (Directive directive : data.directives()) {
      if (directive.name().endsWith("set_reset") && directive.isOn()) {
        annotate(
            new ResetAdvice(
                directive.name().startsWith("sync"),
                variable.signal().nets(),
                Location.NONE,
                directive.location()));
      } else if (directive.name().equals("state_vector") && directive.isOn()) {
        declaredVectors.put(variable.signal(), directive);
      }
    }
    String enumName = Directive.find(data.directives(), "enum").map(Directive::subject).orElse("");
    boolean named =
        !enumName.isEmpty()
            || (variable.type() instanceof Type.Enumeration
                && variable.kind() == Symbol.Variable.Kind.VARIABLE);
    if (named || declaredVectors.containsKey(variable.signal())) {
      candidates.put(variable.signal(), new Candidate(variable, enumName));
    }
  }

  private void annotate(Annotation annotation) {
    body.evaluator().circuit().netlist().annotate(annotation);
  }

  /** Applies the directives, once every item has been noted. */
  void apply() {
    for (Directive directive : body.definition().directives()) {
      if (directive.name().equals("state_vector")) {
        body.assembly().attempt(() -> declareVector(directive));
      } else if (directive.name().contains("set_reset")) {
        body.assembly().attempt(() -> adviseResets(directive));
      }
    }
    candidates
        .values()
        .forEach(candidate -> body.assembly().attempt(() -> annotate(stateVector(candidate))));
  }

  private void declareVector(Directive directive) {
    for (Symbol.Variable variable : variables(directive.subject(), directive)) {
      candidates.putIfAbsent(variable.signal(), new Candidate(variable, ""));
      declaredVectors.put(variable.signal(), directive);
    }
  }

  /** The signal of this name, or else those of that name in the generate blocks that are taken. */
  private List<Symbol.Variable> variables(String reference, Directive directive) {
    Scope scope = body.evaluator().scope();
    String[] steps = reference.replaceFirst("\\[[^.]*$", "").split("\\.", -1);
    if (!scope.declares(steps[0])) {
      Set<String> declared = new HashSet<>();
      body.definition()
          .forEachItem(item -> declared.add(item instanceof Item.Data data ? data.name() : ""));
      if (declared.contains(steps[0])) {
        return signalsByName.getOrDefault(steps[0], List.of());
      }
    }
    Symbol symbol = scope.lookup(steps[0], directive.location());
    for (int step = 1; step < steps.length && symbol instanceof Symbol.Nested nested; step++) {
      symbol = nested.scope().member(steps[step], directive.location());
    }
    if (symbol instanceof Symbol.Variable variable) {
      return List.of(variable);
    }
    throw new InputException(
        directive.location(), "bad-directive", "'" + reference + "' is not a signal");
  }

  private StateVector stateVector(Candidate candidate) {
    Signal signal = candidate.variable.signal();
    List<StateVector.State> states =
        candidate.variable.type() instanceof Type.Enumeration type
            ? type.members()
            : enums.getOrDefault(candidate.enumName, List.of()).stream()
                .map(
                    state ->
                        new StateVector.State(
                            state.name(), state.code().resize(signal.width(), false)))
                .toList();
    Directive directive = declaredVectors.get(signal);
    return directive == null
        ? new StateVector(
            signal.name(),
            signal.nets(),
            states,
            false,
            StateVector.Options.NONE,
            signal.location())
        : new StateVector(
            signal.name(), signal.nets(), states, true, options(directive), directive.location());
  }

  private static StateVector.Options options(Directive directive) {
    Map<String, List<String>> given = new HashMap<>();
    List<String> values = new ArrayList<>();
    for (String word : directive.arguments()) {
      if (!word.startsWith("-")) {
        values.add(word);
      } else if (Set.of("-encoding", "-minimize", "-reachable", "-preserve_state", "-initial_state")
          .contains(word)) {
        values = given.computeIfAbsent(word, option -> new ArrayList<>());
      } else {
        throw new InputException(
            directive.location(),
            "bad-directive",
            "'state_vector' takes -encoding, -minimize, -reachable, -preserve_state and -initial_state, not "
                + word);
      }
    }
    List<String> encoding = given.getOrDefault("-encoding", List.of(""));
    if (encoding.size() != 1) {
      throw new InputException(
          directive.location(), "bad-directive", "-encoding needs the name of one encoding");
    }
    return new StateVector.Options(
        encoding.get(0),
        given.containsKey("-minimize"),
        given.containsKey("-reachable"),
        List.copyOf(given.getOrDefault("-preserve_state", List.of())),
        List.copyOf(given.getOrDefault("-initial_state", List.of())));
  }

  private void adviseResets(Directive directive) {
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
      body.evaluator()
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
                .flatMap(name -> variables(name, directive).stream())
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
