package synth.frontend.vhdl.procedure;

import java.util.List;
import java.util.stream.Stream;
import synth.base.Location;
import synth.frontend.process.Label;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.RangeExpression;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.tree.StatementQueries;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.IntegerOperand;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.LayoutConversions;
import synth.ir.Circuit;
import synth.ir.Net;

/** Unrolls loops. One that waits for a clock counts in a register instead. */
record VhdlLoops(VhdlInterpreter in) {
  /** Where {@code exit} and {@code next} go. */
  private record Ends(Label loop, Label turn) {}

  void run(Statement.While loop) {
    VhdlInterpreter inner = in.nested();
    Ends ends = enter(loop.label(), inner);
    Expression condition = loop.condition();
    in.process()
        .block(
            ends.loop(),
            () ->
                in.process()
                    .loop(
                        () -> condition == null ? Net.ONE : in.evaluate(condition).net(),
                        () -> turn(inner, ends, loop.body(), loop.location()),
                        loop.location()));
  }

  void run(Statement.For loop) {
    VhdlInterpreter inner = in.nested();
    Ends ends = enter(loop.label(), inner);
    int reads = in.run().reads;
    Datum left;
    Datum right;
    boolean ascending;
    if (loop.range() instanceof RangeExpression.Explicit span) {
      left = in.evaluate(span.left());
      right = in.evaluate(span.right());
      ascending = span.ascending();
    } else {
      Bounds bounds =
          in.run().slices.withTrueBounds(() -> in.bounds(loop.range()), loop.location());
      left = Datum.whole(loop.range().type(), bounds.left());
      right = Datum.whole(loop.range().type(), bounds.right());
      ascending = bounds.ascending();
    }
    Bounds hull = new Bounds(extreme(left, !ascending), extreme(right, ascending), ascending);
    if (in.run().suspends && StatementQueries.waits(loop.body())) {
      boolean varies = in.run().reads != reads;
      in.process()
          .block(
              ends.loop(),
              () ->
                  count(
                      loop,
                      inner,
                      ends,
                      varies ? whole(loop, ascending) : hull,
                      left,
                      right,
                      varies));
    } else {
      long certainTurns = StatementQueries.jumps(loop.body()) ? 0 : hull.length();
      in.module().limits().checkIterations(certainTurns, loop.location());
      Runnable turns =
          () ->
              unroll(
                  loop,
                  inner,
                  ends,
                  hull,
                  left.position(in.circuit()),
                  right.position(in.circuit()));
      in.module().steps().counted(certainTurns, () -> in.process().block(ends.loop(), turns));
    }
  }

  void jump(Statement.Jump jump) {
    Ends ends = (Ends) in.meaning(jump.loop(), jump.location());
    in.process().leave(jump.exits() ? ends.loop() : ends.turn());
  }

  private static Ends enter(Declaration.Label label, VhdlInterpreter inner) {
    Ends ends = new Ends(new Label(), new Label());
    inner.environment().bind(label, ends);
    return ends;
  }

  private void turn(VhdlInterpreter inner, Ends ends, List<Statement> body, Location location) {
    in.module().steps().turn(location);
    in.process().block(ends.turn(), () -> new StatementExecutor(inner).run(body));
  }

  /** Makes a turn for each value that the bounds can enclose, guarded if they are not constant. */
  private void unroll(
      Statement.For loop,
      VhdlInterpreter inner,
      Ends ends,
      Bounds hull,
      IntegerOperand left,
      IntegerOperand right) {
    Layout layout = Layout.Scalar.of(loop.range().type(), hull);
    for (long step = 0; step < hull.length() && in.process().isLive(); step++) {
      in.module().limits().checkIterations(step, loop.location());

      Datum index = Datum.whole(layout.type(), hull.at(step));
      inner
          .environment()
          .bind(loop.parameter(), LayoutConversions.to(layout, index, loop.location()));
      IntegerOperand position = IntegerOperand.of(hull.at(step));
      int outside =
          left.isKnown() && right.isKnown()
              ? Net.ZERO
              : in.circuit().or(isBefore(position, left, hull), isBefore(right, position, hull));
      in.process()
          .branch(
              in.circuit().not(outside),
              () -> turn(inner, ends, loop.body(), loop.location()),
              () -> {});
    }
  }

  private void count(
      Statement.For loop,
      VhdlInterpreter inner,
      Ends ends,
      Bounds hull,
      Datum left,
      Datum right,
      boolean varies) {
    DeclarationElaborator declarer = new DeclarationElaborator(in);
    ObjectAccess places = new ObjectAccess(in);
    Circuit circuit = in.circuit();
    Location location = loop.location();
    Layout layout = Layout.Scalar.of(loop.range().type(), hull);
    Identifier name = loop.parameter().name();
    in.process()
        .branch(
            isBefore(right.position(circuit), left.position(circuit), hull),
            () -> in.process().leave(ends.loop()),
            () -> {});
    Reference counter =
        declarer.register(
            in.run().keyOf(loop.parameter()), name, LayoutConversions.to(layout, left, location));
    Reference limit =
        varies
            ? declarer.register(
                in.run().keyOf(loop.label()),
                Identifier.of(name.plain() + "_last", location),
                LayoutConversions.to(layout, right, location))
            : null;
    inner.environment().bind(loop.parameter(), counter);
    Runnable body =
        () -> {
          turn(inner, ends, loop.body(), loop.location());
          IntegerOperand index = places.read(counter).position(circuit);
          IntegerOperand last = (limit == null ? right : places.read(limit)).position(circuit);
          in.process()
              .branch(isBefore(index, last, hull), () -> {}, () -> in.process().leave(ends.loop()));
          Datum next =
              new VhdlEvaluator(in)
                  .atPosition(
                      layout.type(),
                      in.numbers().add(index, IntegerOperand.of(hull.ascending() ? 1 : -1)));
          places.write(counter, LayoutConversions.to(layout, next, location).bits(), location);
        };
    in.process().loop(() -> Net.ONE, body, location);
  }

  /**
   * The values that a counter needs whatever its bounds are on this path: those of their subtypes.
   */
  private Bounds whole(Statement.For loop, boolean ascending) {
    RangeExpression.Explicit span = (RangeExpression.Explicit) loop.range();
    List<Bounds> ranges =
        Stream.of(span.left(), span.right())
            .map(
                bound ->
                    bound instanceof Expression.Whole || bound.root() != null
                        ? new Layouts(in).of(bound)
                        : Layout.Scalar.of(span.type()))
            .map(layout -> ((Layout.Scalar) layout).range())
            .toList();
    Bounds all =
        new Bounds(
            Math.min(ranges.get(0).low(), ranges.get(1).low()),
            Math.max(ranges.get(0).high(), ranges.get(1).high()),
            true);
    return ascending ? all : all.reversed();
  }

  private int isBefore(IntegerOperand first, IntegerOperand second, Bounds direction) {
    return direction.ascending()
        ? in.numbers().less(first, second)
        : in.numbers().less(second, first);
  }

  private long extreme(Datum bound, boolean largest) {
    if (bound.isKnown()) {
      return bound.toLong();
    }
    IntegerOperand number = bound.position(in.circuit());
    Bounds range = ((Layout.Scalar) bound.layout()).range();
    return largest
        ? Math.min(range.high(), number.maximum().longValue())
        : Math.max(range.low(), number.minimum().longValue());
  }
}
