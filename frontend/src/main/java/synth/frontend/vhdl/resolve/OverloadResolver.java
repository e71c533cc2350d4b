package synth.frontend.vhdl.resolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Phrase.Element;
import synth.frontend.vhdl.syntax.Phrase.Keyword;
import synth.frontend.vhdl.tree.Association;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.Subprogram.Family;
import synth.frontend.vhdl.tree.VhdlType;

/** Matches one list of arguments against the overloads of a name or an operator. */
public final class OverloadResolver {
  /** What a name denotes, with the protected object whose methods they are. */
  public record Callees(
      Identifier name, List<Declaration> declarations, @Nullable Expression receiver) {}

  private final DeclarativeRegion region;
  private final Identifier name;
  private final List<Element> arguments;
  private final String architecture;
  private final List<List<Interpretation>> interpretations = new ArrayList<>();

  public OverloadResolver(
      DeclarativeRegion region, Identifier name, List<Element> arguments, String architecture) {
    this.region = region;
    this.name = name;
    this.arguments = arguments;
    this.architecture = architecture;
    for (Element argument : arguments) {
      interpretations.add(
          argument.value().is(Keyword.Kind.OPEN)
              ? List.of()
              : region.expressions().interpretations(argument.value()));
    }
  }

  public static Callees callees(DeclarativeRegion region, Phrase phrase) {
    List<Declaration> denoted = region.names().denote(phrase);
    if (!(phrase instanceof Phrase.Selected selected)) {
      Identifier name =
          phrase instanceof Phrase.Word word ? word.name() : Identifier.of("", phrase.location());
      return new Callees(name, denoted, null);
    }
    List<Declaration> prefixes =
        denoted.isEmpty() ? region.names().denote(selected.prefix()) : List.of();
    if (!prefixes.isEmpty()
        && prefixes.get(0) instanceof DataObject object
        && object.type() instanceof VhdlType.Protected type) {
      return new Callees(
          selected.name(),
          type.scope().local(selected.name().key()),
          new Expression.Name(object, phrase.location()));
    }
    return new Callees(selected.name(), denoted, null);
  }

  /** An interpretation for each function that can take the arguments. */
  List<Interpretation> functions(List<Declaration> candidates, @Nullable Expression receiver) {
    List<Interpretation> found = new ArrayList<>();
    for (Declaration candidate : candidates) {
      if (candidate instanceof Subprogram function && function.isFunction()) {
        int cost = cost(function);
        if (cost != Interpretation.IMPOSSIBLE) {
          found.add(
              Interpretation.of(function.result().type(), cost, () -> build(function, receiver)));
        }
      }
    }
    return found;
  }

  List<Interpretation> requireFunctions(
      List<Declaration> candidates, @Nullable Expression receiver) {
    List<Interpretation> found = functions(candidates, receiver);
    if (found.isEmpty()) {
      throw noMatch(candidates, true);
    }
    return found;
  }

  public Expression.Call procedure(List<Declaration> candidates, @Nullable Expression receiver) {
    List<Subprogram> fitting =
        subprograms(candidates, false).stream()
            .filter(procedure -> cost(procedure) != Interpretation.IMPOSSIBLE)
            .sorted(Comparator.comparing(this::cost))
            .toList();
    if (fitting.isEmpty()) {
      throw noMatch(candidates, false);
    } else if (fitting.size() > 1 && cost(fitting.get(0)) == cost(fitting.get(1))) {
      throw Interpretation.ambiguous(name.location());
    }
    return build(fitting.get(0), receiver);
  }

  private int cost(Subprogram callee) {
    List<DataObject> formals = callee.parameters();
    BitSet given = new BitSet();
    long cost =
        callee.family() == Family.WRITTEN ? Interpretation.BUILT_IN : 2 * Interpretation.BUILT_IN;
    for (int at = 0; at < arguments.size(); at++) {
      Element argument = arguments.get(at);
      int position =
          argument.isNamed() ? Associations.formalPosition(argument.choices().get(0), formals) : at;
      if (position < 0 || position >= formals.size()) {
        return Interpretation.IMPOSSIBLE;
      } else if (!interpretations.get(at).isEmpty()) {
        given.set(position);
        boolean whole = !argument.isNamed() || argument.choices().get(0) instanceof Phrase.Word;
        cost +=
            whole
                ? Interpretation.cheapest(interpretations.get(at), formals.get(position).type())
                : 0;
        if (cost >= Interpretation.IMPOSSIBLE) {
          return Interpretation.IMPOSSIBLE;
        }
      }
    }
    for (int position = 0; position < formals.size(); position++) {
      if (!given.get(position) && formals.get(position).initial() == null) {
        return Interpretation.IMPOSSIBLE;
      }
    }
    return (int) cost;
  }

  private Expression.Call build(Subprogram callee, @Nullable Expression receiver) {
    List<Association> associations =
        new Associations(region)
            .of(callee.parameters(), arguments, interpretations::get, name, name.location());
    return new Expression.Call(callee, associations, receiver, architecture, name.location());
  }

  private static List<Subprogram> subprograms(List<Declaration> candidates, boolean functions) {
    return candidates.stream()
        .filter(
            candidate ->
                candidate instanceof Subprogram subprogram && subprogram.isFunction() == functions)
        .map(Subprogram.class::cast)
        .toList();
  }

  private InputException noMatch(List<Declaration> candidates, boolean function) {
    boolean operator = name.key().startsWith("\"");
    List<Subprogram> overloads = subprograms(candidates, function);
    if (overloads.isEmpty() && !operator) {
      return new InputException(
          name.location(), "wrong-kind", name + " is not a " + (function ? "value" : "procedure"));
    }
    String types =
        interpretations.stream().map(Interpretation::describe).collect(Collectors.joining(" and "));
    String text =
        "no " + name + " that is visible here takes " + (types.isEmpty() ? "no arguments" : types);
    if (overloads.size() == 1 && !operator) {
      text += "; it takes " + overloads.get(0).profile().parameters();
    } else if (types.contains("logic_vector")
        && (types.contains("integer")
            || name.key().matches("\"[-+*/]\"|to_integer|resize|shift_.*"))) {
      text += "; a plain vector is not a number, so convert it with unsigned(...) or signed(...)";
    } else if (types.matches("std_ulogic and (integer|a string)")) {
      text += "; a bit is written '0' or '1'";
    }
    return new InputException(name.location(), "no-overload", text);
  }
}
