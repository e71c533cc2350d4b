package synth.frontend.vhdl.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.Declaration.Label;

/** A concurrent statement. Assignments, calls and assertions are their equivalent processes. */
public sealed interface ConcurrentStatement {
  /** The label, whose name is empty if the source gives none. */
  Label label();

  /** The contents of an architecture, a block or one body of a generate statement. */
  record Body(
      VhdlScope scope, List<Declaration> declarations, List<ConcurrentStatement> statements) {}

  /**
   * A process.
   *
   * @param sensitivity null if it has no list, or is sensitive to all that it reads
   * @param needsWait whether it has no list, so that only a wait can suspend it
   */
  record ProcessStatement(
      Label label,
      @Nullable List<Expression> sensitivity,
      boolean needsWait,
      List<Declaration> declarations,
      List<Statement> statements,
      Location location)
      implements ConcurrentStatement {}

  /** A block. Its generics are constants of its body, and its guard is an alias there. */
  record Block(Label label, List<Declaration> generics, List<Association> ports, Body body)
      implements ConcurrentStatement {}

  /** A generate statement that repeats its body. */
  record ForGenerate(Label label, DataObject parameter, RangeExpression range, Body body)
      implements ConcurrentStatement {}

  /**
   * A generate statement that picks a body: by choices if it has a selector, else by conditions.
   */
  record Selection(Label label, @Nullable Expression selector, List<Option> options)
      implements ConcurrentStatement {}

  /** One body of a selection. A condition is a single choice, and {@code else} is others. */
  record Option(String label, List<Choice> choices, Body body) {}

  /** An instance of a component, with the binding that a specification gives it, if any. */
  record ComponentInstance(
      Label label, Connection connection, VhdlScope scope, @Nullable Binding specified)
      implements ConcurrentStatement {}

  /** An instance of an entity or a configuration. */
  record DirectInstance(Label label, Binding binding) implements ConcurrentStatement {}

  /** An instance of a module from another language, whose ports have no VHDL types. */
  record ForeignInstance(
      Label label, Identifier module, List<Argument> generics, List<Argument> ports)
      implements ConcurrentStatement {}

  /** An actual for a foreign module; {@code formal} is null by position, {@code actual} if open. */
  record Argument(@Nullable Identifier formal, @Nullable Expression actual, Location location) {}
}
