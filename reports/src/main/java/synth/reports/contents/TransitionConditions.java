package synth.reports.contents;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import synth.ir.annotation.StateMachine;
import synth.logic.aig.Aig;
import synth.logic.bdd.Bdd;
import synth.logic.bdd.NodeLimitException;
import synth.logic.cover.IrredundantCover;
import synth.reports.table.Table;

/**
 * Says when a machine goes from one state to another, as an expression of its inputs. What leads
 * from every state to the same one, as a reset does, is said once and left out of the others.
 */
final class TransitionConditions {
  private static final String ANY_STATE = "(any)";
  private static final String TOO_COMPLEX = "(too complex)";
  private static final int MOST_NODES = 1_000_000;
  private static final int MOST_TERMS = 16;

  private record Arc(String from, String to) {}

  private final Bdd bdd = new Bdd(MOST_NODES);
  private final IrredundantCover.Finder covers = new IrredundantCover.Finder(bdd);

  /** The inputs as the machine's own module calls them. */
  private final List<String> inputs;

  private TransitionConditions(StateMachine machine) {
    String instance = machine.name().substring(0, machine.name().lastIndexOf('.') + 1);
    inputs = machine.inputs().stream().map(name -> name.replace(instance, "")).toList();
  }

  static Table table(List<StateMachine> machines) {
    Table table = Table.of("conditions", "Conditions", "machine", "from", "to", "condition");
    for (StateMachine machine : machines) {
      of(machine).forEach((arc, text) -> table.add(machine.name(), arc.from, arc.to, text));
    }
    return table;
  }

  private static Map<Arc, String> of(StateMachine machine) {
    List<StateMachine.Transition> rows = machine.transitions();
    try {
      return new TransitionConditions(machine).spell(rows);
    } catch (NodeLimitException tooLarge) {
      Map<Arc, String> texts = new LinkedHashMap<>();
      rows.forEach(row -> texts.put(new Arc(row.from(), row.to()), TOO_COMPLEX));
      return texts;
    }
  }

  /** The table splits a transition wherever an output differs, so its rows are joined again. */
  private Map<Arc, String> spell(List<StateMachine.Transition> rows) {
    Map<Arc, Integer> conditions = new LinkedHashMap<>();
    rows.forEach(row -> conditions.merge(new Arc(row.from(), row.to()), cube(row), bdd::or));
    List<String> states = rows.stream().map(StateMachine.Transition::from).distinct().toList();
    Map<Arc, String> texts = new LinkedHashMap<>();
    int said = Bdd.FALSE;
    for (String to : states) {
      int fromAll =
          states.stream()
              .mapToInt(from -> conditions.getOrDefault(new Arc(from, to), Bdd.FALSE))
              .reduce(Bdd.TRUE, bdd::and);
      if (fromAll != Bdd.FALSE && states.size() > 2) {
        texts.put(new Arc(ANY_STATE, to), spell(fromAll, Bdd.FALSE));
        said = bdd.or(said, fromAll);
      }
    }
    for (Map.Entry<Arc, Integer> arc : conditions.entrySet()) {
      if (!bdd.implies(arc.getValue(), said)) {
        texts.put(arc.getKey(), spell(arc.getValue(), said));
      }
    }
    rows.stream()
        .filter(row -> row.inputs().contains("?"))
        .forEach(row -> texts.put(new Arc(row.from(), row.to()), TOO_COMPLEX));
    return texts;
  }

  private String spell(int condition, int dontCare) {
    IrredundantCover cover =
        covers.between(bdd.and(condition, Bdd.not(dontCare)), bdd.or(condition, dontCare));
    if (cover.function() == Bdd.TRUE) {
      return "always";
    }
    return cover.cubeCount() > MOST_TERMS
        ? TOO_COMPLEX
        : cover.cubes().stream().map(this::term).sorted().collect(Collectors.joining(" | "));
  }

  private int cube(StateMachine.Transition row) {
    int cube = row.inputs().contains("?") ? Bdd.FALSE : Bdd.TRUE;
    for (int input = 0; input < row.inputs().length(); input++) {
      int variable = bdd.variable(input);
      char digit = row.inputs().charAt(input);
      cube = digit == '-' ? cube : bdd.and(cube, digit == '1' ? variable : Bdd.not(variable));
    }
    return cube;
  }

  private String term(int[] cube) {
    return Arrays.stream(cube)
        .boxed()
        .sorted(Comparator.comparing(each -> inputs.get(Aig.node(each))))
        .map(each -> (Aig.isComplemented(each) ? "!" : "") + inputs.get(Aig.node(each)))
        .collect(Collectors.joining(" & "));
  }
}
