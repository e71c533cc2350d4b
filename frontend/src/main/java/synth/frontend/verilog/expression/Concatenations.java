package synth.frontend.verilog.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Net;
import synth.ir.Value;

/** Concatenations, replications and streams. */
record Concatenations(VerilogEvaluator evaluator) {
  VerilogOperand concatenation(Expr.Concatenation concatenation, @Nullable VerilogType expected) {
    if (expected instanceof VerilogType.Array array && !array.isPacked()) {
      return VerilogOperand.of(array, () -> unpacked(concatenation, array));
    }
    List<VerilogOperand> parts = concatenation.parts().stream().map(evaluator::integral).toList();
    VerilogOperand joined = join(parts, concatenation.location());
    return parts.stream().anyMatch(part -> part.type().isString())
        ? new StringOperations(evaluator, concatenation.location()).join(joined)
        : joined;
  }

  private VerilogOperand join(List<VerilogOperand> parts, Location location) {
    int width =
        evaluator.checkWidth(parts.stream().mapToLong(VerilogOperand::width).sum(), location);
    return VerilogOperand.of(
        VerilogType.vector(width, false),
        () -> fromLeft(parts.stream().map(VerilogOperand::value).toList()));
  }

  /** Joins values of which the first is the most significant. */
  static Value fromLeft(List<Value> parts) {
    List<Value> reversed = new ArrayList<>(parts);
    Collections.reverse(reversed);
    return Value.join(reversed);
  }

  /** Braces assigned to an unpacked array list its elements, or arrays of them. */
  private Value unpacked(Expr.Concatenation concatenation, VerilogType.Array array) {
    List<Value> parts = new ArrayList<>();
    for (Expr part : concatenation.parts()) {
      VerilogOperand operand = evaluator.bind(part, array.element());
      boolean several =
          operand.type() instanceof VerilogType.Array inner
              && !inner.isPacked()
              && VerilogConversions.areCompatible(inner.element(), array.element());
      parts.add(
          several
              ? operand.value()
              : new VerilogConversions(evaluator)
                  .convert(operand, array.element(), part.location()));
    }
    Value all = fromLeft(parts);
    if (all.width() != array.width()) {
      throw VerilogEvaluator.typeError(
          concatenation, "this must list the array's " + array.range().size() + " elements");
    }
    return all;
  }

  /**
   * A negative count is a fault only if it is evaluated, as it often stands in an arm not taken.
   */
  VerilogOperand replication(Expr.Replication replication) {
    int count = evaluator.integer(replication.count());
    VerilogOperand repeated = evaluator.integral(replication.repeated());
    int width =
        evaluator.checkWidth((long) Math.max(count, 0) * repeated.width(), replication.location());
    VerilogOperand copies =
        VerilogOperand.of(
            VerilogType.vector(width, false),
            () -> {
              if (count < 0) {
                throw VerilogEvaluator.typeError(
                    replication.count(),
                    "the count of a replication is " + count + ", and cannot be negative");
              }
              return width == 0 ? Value.EMPTY : repeated.value().repeat(count);
            });
    return repeated.type().isString()
        ? new StringOperations(evaluator, replication.location()).join(copies)
        : copies;
  }

  /** A stream that is assigned fills its target from the left. */
  VerilogOperand stream(Expr.Streaming stream, @Nullable VerilogType expected) {
    VerilogOperand packed =
        join(stream.parts().stream().map(evaluator::bind).toList(), stream.location());
    VerilogType type =
        expected == null || expected.width() < packed.width() ? packed.type() : expected;
    return VerilogOperand.of(
        type.isPacked() ? VerilogType.vector(type.width(), false) : type,
        () ->
            Value.filled(Net.ZERO, type.width() - packed.width())
                .append(reorder(stream, packed.value())));
  }

  /** Reverses the order of a stream's blocks, which are cut from the right, if it asks for that. */
  Value reorder(Expr.Streaming stream, Value bits) {
    if (!stream.reversed()) {
      return bits;
    }
    int size = blockSize(stream.blockSize());
    List<Value> blocks = new ArrayList<>();
    for (long offset = 0; offset < bits.width(); offset += size) {
      blocks.add(bits.slice((int) offset, (int) Math.min(size, bits.width() - offset)));
    }
    return fromLeft(blocks);
  }

  private int blockSize(@Nullable Expr syntax) {
    if (syntax == null) {
      return 1;
    }
    VerilogType type = evaluator.typeNamedBy(syntax);
    int size = type == null ? evaluator.integer(syntax) : type.width();
    if (size <= 0) {
      throw VerilogEvaluator.typeError(syntax, "the size of a stream's blocks must be positive");
    }
    return size;
  }
}
