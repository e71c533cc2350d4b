package synth.frontend.verilog.expression;

import java.util.function.IntSupplier;
import java.util.function.Supplier;
import synth.frontend.verilog.scope.Type;
import synth.frontend.verilog.scope.Types;
import synth.ir.Value;

/**
 * An expression whose type is known and whose logic is not built yet, since its context decides the
 * width and sign at which its operators work.
 *
 * @param type its self-determined type
 * @param statedWidth the widest operand that the source sizes on purpose, for truncation warnings
 */
public record Operand(Type type, int statedWidth, Builder builder) {
  /** Builds the logic at a width that is no less than the type's. */
  @FunctionalInterface
  public interface Builder {
    Value at(int width, boolean signed);
  }

  /** An operand that its context can only extend. */
  public static Operand of(Type type, Supplier<Value> value) {
    return new Operand(type, type.width(), (width, signed) -> value.get().resize(width, signed));
  }

  /** A one-bit result. */
  static Operand ofBit(IntSupplier net) {
    return of(Types.LOGIC, () -> Value.of(net.getAsInt()));
  }

  static Operand ofInteger(long number) {
    return of(Types.INTEGER, () -> Value.constant(number, Integer.SIZE)).unsized();
  }

  Operand unsized() {
    return new Operand(type, 0, builder);
  }

  public int width() {
    return type.width();
  }

  public boolean isSigned() {
    return type.isSigned();
  }

  public boolean isReal() {
    return type instanceof Type.Real;
  }

  public Value at(int width, boolean signed) {
    return builder.at(width, signed);
  }

  /** Its value with no context. */
  public Value value() {
    return at(width(), isSigned());
  }
}
