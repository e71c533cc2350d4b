package synth.frontend.vhdl.structure;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.procedure.DeclarationElaborator;
import synth.frontend.vhdl.procedure.VhdlInterpreter;
import synth.frontend.vhdl.procedure.VhdlProcesses;
import synth.frontend.vhdl.tree.Binding;
import synth.frontend.vhdl.tree.Choice;
import synth.frontend.vhdl.tree.ConcurrentStatement;
import synth.frontend.vhdl.tree.Configuration;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.VhdlScope;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.LayoutConversions;
import synth.ir.Net;
import synth.ir.Protection;

/** Elaborates the declarations and concurrent statements of an architecture, block or generate. */
record BlockElaborator(VhdlHierarchy hierarchy, VhdlInterpreter in, Configuration configuration) {
  void build(ConcurrentStatement.Body body) {
    new DeclarationElaborator(in).declareAll(body.declarations());
    new SynthesisAttributes(in).applyTo(body.declarations());
    for (ConcurrentStatement statement : body.statements()) {
      Budget.checkInterrupt();
      // Each statement evaluates on a path of its own, so that a fault in one leaves the others
      // whole.
      BlockElaborator own =
          new BlockElaborator(hierarchy, in.apart(locationOf(statement)), configuration);
      try {
        own.in
            .module()
            .protectedScopes()
            .within(own.inherited(statement), () -> own.build(statement, body.scope()));
      } catch (InputException fault) {
        if (fault.diagnostic().name().endsWith("-limit")) {
          throw fault;
        }
        in.module().diagnostics().report(fault.diagnostic());
      }
    }
  }

  /**
   * The label of a process, a block or a generate passes its protections to the registers in it.
   */
  private Set<Protection> inherited(ConcurrentStatement statement) {
    return new SynthesisAttributes(in).protections(statement.label());
  }

  private static Location locationOf(ConcurrentStatement statement) {
    return statement instanceof ConcurrentStatement.ProcessStatement process
        ? process.location()
        : statement.label().location();
  }

  private void build(ConcurrentStatement statement, VhdlScope scope) {
    String label = in.context().spell(statement.label().name());
    if (statement instanceof ConcurrentStatement.ProcessStatement process) {
      VhdlInterpreter inner = label.isEmpty() ? in : in.nested(label);
      new DeclarationElaborator(inner).declareAll(process.declarations());
      new SynthesisAttributes(inner).applyTo(process, scope);
      new VhdlProcesses(inner).build(process);
    } else if (statement instanceof ConcurrentStatement.ComponentInstance instance) {
      Binding binding =
          configuration.bindings().getOrDefault(instance.label(), instance.specified());
      new VhdlInstantiation(hierarchy, in, instance.label())
          .component(
              instance.connection(),
              binding != null ? binding : hierarchy.analyzer().bindByDefault(instance));
    } else if (statement instanceof ConcurrentStatement.DirectInstance instance) {
      new VhdlInstantiation(hierarchy, in, instance.label())
          .entity((Binding.Entity) instance.binding());
    } else if (statement instanceof ConcurrentStatement.ForeignInstance instance) {
      new ForeignInstances(hierarchy, in, instance.label()).direct(instance);
    } else if (statement instanceof ConcurrentStatement.Block block) {
      VhdlInterpreter inner = in.nested(label);
      new DeclarationElaborator(inner).declareAll(block.generics());
      block
          .ports()
          .forEach(port -> new VhdlConnections(in, inner, block.label()).joinBlockPort(port));
      enter(inner, block.body(), null);
    } else if (statement instanceof ConcurrentStatement.ForGenerate generate) {
      repeat(generate, label);
    } else {
      select((ConcurrentStatement.Selection) statement, label);
    }
  }

  private void repeat(ConcurrentStatement.ForGenerate generate, String label) {
    Bounds bounds = in.bounds(generate.range());
    in.module().limits().checkIterations(bounds.length(), generate.label().location());
    int errors = in.module().diagnostics().errorCount();
    for (long step = 0;
        step < bounds.length() && in.module().diagnostics().errorCount() == errors;
        step++) {
      in.module().steps().block(generate.label().location());
      Datum index = Datum.whole(generate.range().type(), bounds.at(step));
      VhdlInterpreter inner = in.nested(label + "[" + bounds.at(step) + "]");
      inner
          .environment()
          .bind(
              generate.parameter(),
              LayoutConversions.to(Layout.Scalar.of(index.type(), bounds), index, Location.NONE));
      enter(inner, generate.body(), index);
    }
  }

  private void select(ConcurrentStatement.Selection selection, String label) {
    Datum selector = selection.selector() == null ? null : constant(selection.selector());
    for (ConcurrentStatement.Option option : selection.options()) {
      boolean taken =
          selector != null
              ? in.isAmong(selector, option.choices())
              : !(option.choices().get(0) instanceof Choice.Single condition)
                  || constant(condition.value()).net() == Net.ONE;
      if (taken) {
        enter(in.nested(label), option.body(), null);
        return;
      }
    }
  }

  private Datum constant(Expression expression) {
    Datum value = in.evaluate(expression);
    if (!value.isStatic()) {
      throw new InputException(
          expression.location(),
          "not-constant",
          "a generate statement can depend only on constants and generics");
    }
    return value;
  }

  private void enter(VhdlInterpreter inner, ConcurrentStatement.Body body, @Nullable Datum index) {
    Configuration chosen =
        configuration.blocks().getOrDefault(body.scope(), List.of()).stream()
            .filter(
                option ->
                    index == null
                        || option.selectors().isEmpty()
                        || in.isAmong(index, option.selectors()))
            .findFirst()
            .orElse(Configuration.NONE);
    new BlockElaborator(hierarchy, inner, chosen).build(body);
  }
}
