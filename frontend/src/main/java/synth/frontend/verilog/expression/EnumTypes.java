package synth.frontend.verilog.expression;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Net;
import synth.ir.Range;
import synth.ir.Value;
import synth.ir.annotation.source.StateVector;

/** Enumerated types, whose members are names of the scope in which the type is written. */
public record EnumTypes(VerilogEvaluator evaluator) {
  /** Declares the members of every enumeration inside a type. */
  public void declareMembers(DataType syntax) {
    VerilogScope scope = evaluator.scope();
    if (syntax instanceof DataType.Struct struct) {
      struct.fields().forEach(field -> declareMembers(field.type()));
    } else if (syntax instanceof DataType.Enumeration enumeration) {
      // Several names may be declared with one written type.
      scope.memo(enumeration.members(), Boolean.class, () -> declare(enumeration));
    }
  }

  private boolean declare(DataType.Enumeration syntax) {
    VerilogScope scope = evaluator.scope();
    for (Declarator member : syntax.members()) {
      for (String name : names(member)) {
        scope.declare(
            name,
            member.location(),
            member.order(),
            () -> {
              resolve(syntax);
              return scope.member(name, member.location());
            });
      }
    }
    return true;
  }

  private List<String> names(Declarator member) {
    if (member.dimensions().isEmpty()) {
      return List.of(member.name());
    }
    Range range = evaluator.range(member.dimensions().get(0));
    evaluator.workspace().module().limits().checkIterations(range.size(), member.location());
    return IntStream.range(0, range.size())
        .mapToObj(index -> member.name() + range.indexAt(range.size() - 1 - index))
        .toList();
  }

  VerilogType resolve(DataType.Enumeration syntax) {
    return evaluator.scope().memo(syntax, VerilogType.class, () -> build(syntax));
  }

  private Value stated(Declarator member, Expr given, VerilogType base, VerilogEvaluator where) {
    VerilogOperand operand = where.bind(given, base);
    Value code =
        evaluator.requireConstant(
            new VerilogConversions(where).convert(operand, base, given.location()), given);
    if (operand.type().isPacked()) {
      Value whole = operand.at(Math.max(operand.width(), base.width()), operand.isSigned());
      Value extended = code.resize(whole.width(), base.isSigned() || Net.isUnknown(code.msb()));
      if (!whole.equals(extended) && !whole.equals(code.resize(whole.width(), false))) {
        evaluator
            .workspace()
            .reject(
                member.location(),
                "out-of-range",
                "the value of '"
                    + member.name()
                    + "' does not fit the base type of its enumeration");
      }
    }
    return code;
  }

  /** Whether a code that was found by adding 1 is known, and has not wrapped around. */
  private static boolean follows(Value code, VerilogType base) {
    return code.isKnown()
        && !(code.slice(0, code.width() - 1).isAll(Net.ZERO)
            && code.msb() == Net.of(base.isSigned()));
  }

  private VerilogType build(DataType.Enumeration syntax) {
    VerilogType base = evaluator.type(syntax.base());
    if (!base.isPacked() || base.width() == 0) {
      throw new InputException(
          syntax.location(),
          "type-mismatch",
          "an enumeration cannot be based on " + VerilogEvaluator.describe(base));
    }
    // A member's value may use the members before it.
    VerilogScope earlier = evaluator.scope().child("");
    List<StateVector.State> members = new ArrayList<>();
    Set<Value> used = new HashSet<>();
    Value code = Value.constant(0, base.width());
    for (Declarator member : syntax.members()) {
      Expr given = member.value();
      code = given == null ? code : stated(member, given, base, evaluator.in(earlier));
      boolean counted = given == null;
      for (String name : names(member)) {
        if (counted && !members.isEmpty() && !follows(code, base)) {
          evaluator
              .workspace()
              .reject(
                  member.location(),
                  "out-of-range",
                  "'"
                      + name
                      + "' counts past the values that the base type of its enumeration holds");
        }
        counted = true;
        if (!used.add(code)) {
          throw new InputException(
              member.location(),
              "duplicate-value",
              "'" + name + "' has the same value as an earlier member");
        }
        members.add(new StateVector.State(name, code));
        earlier.bind(name, new VerilogSymbol.Constant(base, code));
        code = evaluator.circuit().sum(code, Value.constant(1, base.width()));
      }
    }
    VerilogType type = new VerilogType.Enumeration(base, List.copyOf(members));
    members.forEach(
        member ->
            evaluator.scope().bind(member.name(), new VerilogSymbol.Constant(type, member.code())));
    return type;
  }
}
