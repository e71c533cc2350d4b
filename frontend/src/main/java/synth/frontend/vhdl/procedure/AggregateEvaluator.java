package synth.frontend.vhdl.procedure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.syntax.Edition;
import synth.frontend.vhdl.tree.Choice;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.EnumerationCodes;
import synth.frontend.vhdl.value.Layout;
import synth.ir.Value;

/**
 * Builds composite values: strings, aggregates and concatenations (IEEE 1076-2008, 9.2.5, 9.3.3).
 */
record AggregateEvaluator(VhdlInterpreter in) {
  Datum text(Expression.Text text, @Nullable Layout context) {
    VhdlType.Enumerated element = (VhdlType.Enumerated) text.type().element().type();
    int[] positions = text.positions();
    Value bits =
        Datum.join(
            IntStream.of(positions)
                .mapToObj(position -> EnumerationCodes.code(element, position))
                .toList());
    return Datum.vector(
        text.type(), positionalBounds(text.type(), context, positions.length), bits);
  }

  Datum struct(Expression.RecordAggregate aggregate, @Nullable Layout context) {
    Layout.Struct wanted =
        (Layout.Struct) (context != null ? context : in.layout(new Subtype.Base(aggregate.type())));
    List<Datum> fields = new ArrayList<>();
    for (Expression field : aggregate.fields()) {
      fields.add(in.evaluateAs(field, wanted.fields().get(fields.size())));
    }
    Layout layout =
        wanted.isConstrained()
            ? wanted
            : Layout.Struct.of(aggregate.type(), fields.stream().map(Datum::layout).toList());
    return new Datum(layout, Datum.join(fields.stream().map(Datum::bits).toList()));
  }

  Datum concatenation(VhdlType.Array type, List<Datum> operands, Location location) {
    Layout.Array open = (Layout.Array) in.layout(new Subtype.Base(type));
    Layout element = open.element();
    List<Value> parts = new ArrayList<>();
    long length = 0;
    for (Datum operand : operands) {
      boolean whole = operand.type() == type;
      if (!whole || operand.array().length() > 0) {
        Datum part =
            in.convert(operand, whole ? Layout.Array.of(type, null, element) : element, location);
        element = whole ? part.array().element() : part.layout();
        length += whole ? part.array().length() : 1;
        parts.add(part.bits());
      }
    }
    if (length == 0) {
      return operands.get(operands.size() - 1);
    }
    Datum first =
        operands.stream()
            .filter(operand -> operand.type() != type || operand.array().length() > 0)
            .findFirst()
            .orElseThrow();
    // In VHDL-87 the result starts where its left operand does.
    Bounds bounds =
        first.type() == type && in.context().globals().editionAt(location) == Edition.VHDL_87
            ? Bounds.from(first.array().bounds().left(), length, first.array().bounds().ascending())
            : new Layouts(in).natural(type, length);
    Layout.Array layout = Layout.Array.of(type, bounds, element);
    in.module().limits().checkWidth(layout.bits(), "this concatenation", location);
    return new Datum(layout, Datum.join(parts));
  }

  /** An item's value: one element to repeat, or if {@code spliced} a run of them. */
  private record Filler(Datum value, boolean spliced) {
    int length() {
      return spliced ? value.array().length() : 1;
    }

    Layout element() {
      return spliced ? value.array().element() : value.layout();
    }
  }

  Datum array(Expression.ArrayAggregate aggregate, @Nullable Layout context) {
    Layout.Array wanted =
        (Layout.Array) (context != null ? context : in.layout(new Subtype.Base(aggregate.type())));
    Location location = aggregate.location();
    List<Expression.ArrayAggregate.Item> items = aggregate.items();
    boolean decodes = items.size() == 1 || (items.size() == 2 && isOthers(items.get(1)));
    if (decodes && wanted.isConstrained() && hasVariableChoice(items.get(0))) {
      return decoded(aggregate, wanted);
    }
    List<List<Bounds>> positions = new ArrayList<>();
    List<Filler> fillers = new ArrayList<>();
    Layout element = wanted.element();
    for (Expression.ArrayAggregate.Item item : items) {

      List<Bounds> ranges = ranges(item);
      Bounds slice = item.spliced() && ranges.size() == 1 ? ranges.get(0) : null;
      Filler filler =
          new Filler(
              in.evaluateAs(
                  item.value(),
                  item.spliced() ? Layout.Array.of(aggregate.type(), slice, element) : element),
              item.spliced());
      element = filler.length() > 0 ? filler.element() : element.completedBy(filler.element());
      positions.add(ranges);
      fillers.add(filler);
    }
    Bounds bounds =
        bounds(
            aggregate, wanted.range(), positions, fillers.stream().mapToLong(Filler::length).sum());
    Layout.Array layout = Layout.Array.of(aggregate.type(), bounds, element);
    in.module().limits().checkWidth(layout.bits(), "this aggregate", location);
    return new Datum(layout, fill(aggregate, layout, positions, fillers));
  }

  private Value fill(
      Expression.ArrayAggregate aggregate,
      Layout.Array layout,
      List<List<Bounds>> positions,
      List<Filler> fillers) {
    Bounds bounds = layout.bounds();
    int stride = layout.element().width();
    int[] nets = new int[layout.width()];
    BitSet filled = new BitSet();
    long next = 0;
    for (int item = 0; item < fillers.size(); item++) {
      Filler filler = fillers.get(item);
      Expression.ArrayAggregate.Item written = aggregate.items().get(item);
      int[] source = filler.value().bits().toArray();
      List<Bounds> ranges = positions.get(item);
      if (written.choices().isEmpty()) {
        ranges = List.of(Bounds.from(bounds.at(next), filler.length(), bounds.ascending()));
        next += filler.length();
      }
      for (Bounds range : ranges) {
        for (long step = 0; step < range.length(); step++) {
          int slot = claim(range.at(step), bounds, filled, written.value().location());
          int from = filler.spliced() ? (int) (range.length() - 1 - step) * stride : 0;
          System.arraycopy(source, from, nets, slot * stride, stride);
        }
      }
      for (int slot = filled.nextClearBit(0);
          isOthers(written) && slot < layout.length();
          slot = filled.nextClearBit(slot)) {
        filled.set(slot);
        System.arraycopy(source, 0, nets, slot * stride, stride);
      }
    }
    if (filled.cardinality() < layout.length()) {
      long missing = bounds.at(layout.length() - 1L - filled.nextClearBit(0));
      throw new InputException(
          aggregate.location(), "aggregate", "this aggregate has no value for index " + missing);
    }
    return Value.of(nets);
  }

  private static int claim(long index, Bounds bounds, BitSet filled, Location location) {
    if (!bounds.contains(index) || filled.get((int) bounds.fromRight(index))) {
      String why =
          bounds.contains(index) ? "has a value already" : "is outside the range " + bounds;
      throw new InputException(location, "aggregate", "index " + index + " " + why);
    }
    filled.set((int) bounds.fromRight(index));
    return (int) bounds.fromRight(index);
  }

  Bounds bounds(
      Expression.ArrayAggregate aggregate,
      @Nullable Bounds wanted,
      List<List<Bounds>> positions,
      long positionalLength) {
    List<Expression.ArrayAggregate.Item> items = aggregate.items();
    if (isOthers(items.get(items.size() - 1))) {
      if (wanted == null) {
        throw new InputException(
            aggregate.location(),
            "aggregate",
            "'others' needs bounds, which nothing gives here; name the range or qualify the aggregate");
      }
      return wanted;
    }
    List<Bounds> named = positions.stream().flatMap(List::stream).toList();
    if (named.isEmpty()) {
      return wanted == null
          ? new Layouts(in).natural(aggregate.type(), positionalLength)
          : Bounds.from(wanted.left(), positionalLength, wanted.ascending());
    }
    boolean ascending =
        wanted != null
            ? wanted.ascending()
            : new Layouts(in).natural(aggregate.type(), 0).ascending();
    for (int item = items.size() - 1; item >= 0 && wanted == null; item--) {
      ascending =
          (items.get(item).spliced() && !positions.get(item).isEmpty())
              ? positions.get(item).get(0).ascending()
              : ascending;
    }
    List<Bounds> used =
        named.stream().allMatch(Bounds::isEmpty)
            ? named.subList(0, 1)
            : named.stream().filter(range -> !range.isEmpty()).toList();
    Bounds hull =
        new Bounds(
            used.stream().mapToLong(Bounds::low).min().orElseThrow(),
            used.stream().mapToLong(Bounds::high).max().orElseThrow(),
            true);
    return ascending ? hull : hull.reversed();
  }

  private Bounds positionalBounds(VhdlType.Array type, @Nullable Layout context, int length) {
    return context instanceof Layout.Array array && array.range() != null
        ? Bounds.from(array.bounds().left(), length, array.bounds().ascending())
        : new Layouts(in).natural(type, length);
  }

  List<Bounds> ranges(Expression.ArrayAggregate.Item item) {
    List<Bounds> ranges = new ArrayList<>();
    for (Choice choice : item.choices()) {
      if (choice instanceof Choice.Single single) {
        long index =
            in.evaluate(single.value()).requireLong(single.value().location(), "this choice");
        ranges.add(new Bounds(index, index, true));
      } else if (choice instanceof Choice.Range range) {
        ranges.add(in.bounds(range.span()));
      }
    }
    return ranges;
  }

  private boolean hasVariableChoice(Expression.ArrayAggregate.Item item) {
    return !item.spliced()
        && !item.choices().isEmpty()
        && item.choices().get(0) instanceof Choice.Single single
        && !in.evaluate(single.value()).isKnown();
  }

  /** The decoder {@code (index => '1', others => '0')}, which many tools accept. */
  private Datum decoded(Expression.ArrayAggregate aggregate, Layout.Array layout) {
    List<Expression.ArrayAggregate.Item> items = aggregate.items();
    Value chosen = in.evaluateAs(items.get(0).value(), layout.element()).bits();
    Value rest = in.evaluateAs(items.get(items.size() - 1).value(), layout.element()).bits();
    List<Value> elements = new ArrayList<>();
    for (int step = 0; step < layout.length(); step++) {
      Datum index = Datum.whole(layout.type().index().type(), layout.bounds().at(step));
      elements.add(
          in.circuit()
              .mux(
                  new CaseStatements(in).matches(index, items.get(0).choices(), false),
                  chosen,
                  rest));
    }
    return new Datum(layout, Datum.join(elements));
  }

  static boolean isOthers(Expression.ArrayAggregate.Item item) {
    return item.choices().contains(new Choice.Others());
  }
}
