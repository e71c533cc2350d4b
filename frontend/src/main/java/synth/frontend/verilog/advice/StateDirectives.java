package synth.frontend.verilog.advice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Item;
import synth.ir.Netlist;
import synth.ir.annotation.source.StateVector;

/** The directives and enumerations that declare state machines and name their states. */
final class StateDirectives {
  /** A signal that may hold a state, with the name of the {@code enum} directive on it, if any. */
  private record Candidate(VerilogSymbol.Variable variable, String enumName) {}

  private final Netlist netlist;
  private final NamedSignals signals;
  private final Map<String, List<StateVector.State>> enums = new HashMap<>();
  private final Map<Signal, Candidate> candidates = new LinkedHashMap<>();
  private final Map<Signal, Directive> declaredVectors = new HashMap<>();

  StateDirectives(Netlist netlist, NamedSignals signals) {
    this.netlist = netlist;
    this.signals = signals;
  }

  void note(Item.Parameter parameter, VerilogScope scope) {
    Optional<Directive> named = Directive.find(parameter.directives(), "enum");
    if (named.isPresent()
        && scope.member(parameter.name(), parameter.location())
            instanceof VerilogSymbol.Constant code) {
      enums
          .computeIfAbsent(named.get().subject(), name -> new ArrayList<>())
          .add(new StateVector.State(parameter.name(), code.value()));
    }
  }

  void note(Item.Data data, VerilogSymbol.Variable variable) {
    for (Directive directive : data.directives()) {
      if (directive.name().equals("state_vector") && directive.isOn()) {
        declaredVectors.put(variable.signal(), directive);
      }
    }
    String enumName = Directive.find(data.directives(), "enum").map(Directive::subject).orElse("");
    boolean named =
        !enumName.isEmpty()
            || (variable.type() instanceof VerilogType.Enumeration
                && variable.kind() == VerilogSymbol.Variable.Kind.VARIABLE);
    if (named || declaredVectors.containsKey(variable.signal())) {
      candidates.put(variable.signal(), new Candidate(variable, enumName));
    }
  }

  void declareVector(Directive directive) {
    for (VerilogSymbol.Variable variable : signals.find(directive.subject(), directive)) {
      candidates.putIfAbsent(variable.signal(), new Candidate(variable, ""));
      declaredVectors.put(variable.signal(), directive);
    }
  }

  void annotate(Diagnostics diagnostics) {
    for (Candidate candidate : candidates.values()) {
      diagnostics.attempt(() -> netlist.annotate(stateVector(candidate)));
    }
  }

  private StateVector stateVector(Candidate candidate) {
    Signal signal = candidate.variable.signal();
    List<StateVector.State> states =
        candidate.variable.type() instanceof VerilogType.Enumeration type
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
      String option = word.replaceFirst("_states$", "_state");
      if (!word.startsWith("-")) {
        values.add(word);
      } else if (Set.of("-encoding", "-minimize", "-reachable", "-preserve_state", "-initial_state")
          .contains(option)) {
        values = given.computeIfAbsent(option, key -> new ArrayList<>());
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
}
