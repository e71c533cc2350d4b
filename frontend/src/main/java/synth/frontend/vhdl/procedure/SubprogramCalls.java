package synth.frontend.vhdl.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.library.BuiltInSources;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.state.VhdlEnvironment;
import synth.frontend.vhdl.tree.Association;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.tree.StatementQueries;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.Subprogram.Family;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.LayoutConversions;

/** Calls subprograms: built-in ones become cells, and written ones are run in line. */
record SubprogramCalls(VhdlInterpreter in) {
  Datum function(Expression.Call call) {
    Subprogram function = call.subprogram();
    return function.family() == Family.WRITTEN
        ? Objects.requireNonNull(written(call))
        : new BuiltInFunctions(in, call).function();
  }

  void procedure(Expression.Call call) {
    if (call.subprogram().family() == Family.WRITTEN) {
      written(call);
    } else {
      new BuiltInProcedures(in).procedure(call);
    }
  }

  /** Calls a function of one parameter with a value. */
  Datum apply(Subprogram function, Datum argument, Location location) {
    DataObject formal = function.parameters().get(0);
    DataObject holder = DataObject.constant(formal.name(), formal.subtype(), null);
    in.environment().bind(holder, argument);
    return function(
        new Expression.Call(
            function,
            List.of(Association.of(formal, new Expression.Name(holder, location))),
            null,
            "",
            location));
  }

  private @Nullable Datum written(Expression.Call call) {
    Subprogram callee = call.subprogram();
    Location location = call.location();
    if (SubprogramDirectives.replaceBody(callee)) {
      return new SubprogramDirectives(in, call).build();
    } else if (!callee.hasBody()) {
      throw new InputException(
          location, "no-body", callee.name() + " has no body; is its package body missing?");
    }
    Subprogram.Body body = callee.body();
    ProcessContext run = in.run();
    in.module().limits().checkRecursion(run.calls.size(), "the call of " + callee.name(), location);
    in.module().steps().call(run.calls.size(), location);
    ProcessContext.Activation activation = new ProcessContext.Activation(callee, location);
    activation.suspends = run.suspends && StatementQueries.waits(body.statements());
    VhdlInterpreter inner = in.nested();
    if (call.receiver() instanceof Expression.Name object) {
      inner.environment().bindAll((VhdlEnvironment) in.meaning(object.object(), location));
    }

    run.calls.push(activation);
    try {
      List<Runnable> copiesBack = new ArrayList<>();
      for (int at = 0; at < body.parameters().size(); at++) {
        pass(call.arguments().get(at), body.parameters().get(at), inner, copiesBack);
      }
      new DeclarationElaborator(inner).declareAll(body.declarations());
      Datum result = run(body, inner, activation);
      copiesBack.forEach(Runnable::run);
      return result;
    } catch (InputException fault) {
      Diagnostic said = fault.diagnostic();
      throw BuiltInSources.holds(said.location()) && !BuiltInSources.holds(location)
          ? new InputException(location, said.name(), "in " + callee.name() + ": " + said.text())
          : fault;
    } finally {
      run.calls.pop();
      activation.temporaries.forEach(in.process()::release);
    }
  }

  private @Nullable Datum run(
      Subprogram.Body body, VhdlInterpreter inner, ProcessContext.Activation activation) {
    Subprogram callee = activation.subprogram;
    List<Statement> statements = body.statements();
    int last = statements.size() - 1;
    // Most functions have one return, at their end, and then the result needs no variable.
    if (last >= 0
        && statements.get(last) instanceof Statement.Return end
        && end.value() != null
        && !StatementQueries.returns(statements.subList(0, last))) {
      new StatementExecutor(inner).run(statements.subList(0, last));
      return inner.evaluateAs(end.value(), inner.layout(callee.result()));
    }
    in.process()
        .block(
            activation.end,
            () -> {
              new StatementExecutor(inner).run(statements);
              if (callee.isFunction()
                  && in.process().isLive()
                  && in.module().canBeTrue(in.process().pathCondition())) {
                in.fault(
                    callee.location(),
                    "missing-result",
                    "function " + callee.name() + " may end without returning a value");
              }
            });
    if (!callee.isFunction()) {
      return null;
    } else if (activation.result == null) {
      throw new InputException(
          callee.location(), "missing-result", "function " + callee.name() + " returns nothing");
    }
    return new ObjectAccess(in).read(activation.result);
  }

  /** Gives the running function its result on this path. */
  void setResult(Expression value) {
    ProcessContext.Activation activation = in.run().calls.element();
    Reference result = activation.result;
    Datum given = in.evaluateInStatement(value, in.layout(activation.subprogram.result()));
    if (result == null) {
      activation.result =
          new DeclarationElaborator(in).temporary(activation.subprogram.name(), given);
    } else if (given.layout() instanceof Layout.Array array
        && array.length() != ((Layout.Array) result.layout()).length()) {
      throw new InputException(
          value.location(),
          "not-constant",
          "signals decide the length of what " + activation.subprogram.name() + " returns");
    } else {
      new ObjectAccess(in)
          .write(
              result,
              LayoutConversions.to(result.layout(), given, value.location()).bits(),
              value.location());
    }
  }

  /**
   * Binds a parameter. A scalar variable is copied in and out, as is what is split or converted.
   */
  private void pass(
      Association association,
      DataObject formal,
      VhdlInterpreter inner,
      List<Runnable> copiesBack) {
    Layout wanted = inner.layout(formal.subtype());
    Subprogram callee = in.run().calls.element().subprogram;
    if (!wanted.isConstrained()
        && (callee.isImpure() || !callee.isFunction())
        && association.isWhole()
        && association.parts().get(0).actual() instanceof Expression.Slice slice) {
      in.run().slices.withTrueBounds(() -> in.locate(slice), slice.location());
    }
    Object meaning;
    if (formal.type() instanceof VhdlType.Protected
        && association.parts().get(0).actual() instanceof Expression.Name object) {
      meaning = in.meaning(object.object(), object.location());
    } else if (isByReference(association)) {
      Expression actual = association.parts().get(0).actual();
      Reference reference = in.locate(actual);
      meaning = reference.as(LayoutConversions.view(wanted, reference.layout(), actual.location()));
    } else if (!formal.flowsOut()) {
      Supplier<Datum> value = () -> new Actuals(in, inner, association).inward(wanted);
      meaning =
          formal.kind() == DataObject.Kind.SIGNAL
              ? value.get()
              : new DeclarationElaborator(in).capture(formal, value);
    } else {
      Actuals actuals = new Actuals(in, inner, association);
      if (formal.kind() == DataObject.Kind.SIGNAL) {
        throw new InputException(
            association.parts().get(0).actual().location(),
            "unsupported",
            "a signal parameter that is written needs one whole actual");
      }
      meaning =
          new DeclarationElaborator(in)
              .variable(
                  formal,
                  formal.flowsIn()
                      ? actuals.inward(wanted)
                      : Datum.leftmost(actuals.layout(wanted)));
      for (Association.Part part : association.parts()) {
        Reference target = in.locate(part.actual());
        copiesBack.add(() -> copyBack(part, target, inner));
      }
    }
    inner.environment().bind(formal, meaning);
    inner.environment().bind(association.formal(), meaning);
  }

  private static boolean isByReference(Association association) {
    DataObject formal = association.formal();
    return association.isWhole()
        && association.parts().get(0).isDirect()
        && ((formal.flowsOut() && !formal.type().isScalar())
            || formal.kind() == DataObject.Kind.SIGNAL
            || formal.kind() == DataObject.Kind.FILE);
  }

  private void copyBack(Association.Part part, Reference target, VhdlInterpreter inner) {
    new ObjectAccess(in)
        .write(
            target,
            inner.evaluateAs(part.outward(), target.layout()).bits(),
            part.actual().location());
  }
}
