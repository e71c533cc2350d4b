package synth.frontend.verilog.value;

import java.util.function.IntSupplier;
import java.util.function.Supplier;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogType;
import synth.ir.Value;

/**
 * An expression whose type is known and whose logic is not built yet, since its context decides the
 * width and sign at which its operators work.
 *
 * @param type its self-determined type
 * @param statedWidth the widest operand that the source sizes on purpose, for truncation warnings
 */
public record VerilogOperand(VerilogType type, int statedWidth, Builder builder) {
  /** Builds the logic at a width that is no less than the type's. */
  @FunctionalInterface
  public interface Builder {
    Value at(int width, boolean signed);
  }

  /** An operand that its context can only extend. */
  public static VerilogOperand of(VerilogType type, Supplier<Value> value) {
    return new VerilogOperand(
        type, type.width(), (width, signed) -> value.get().resize(width, signed));
  }

  /** A one-bit result. */
  public static VerilogOperand ofBit(IntSupplier net) {
    return of(BuiltinTypes.LOGIC, () -> Value.of(net.getAsInt()));
  }

  public static VerilogOperand ofInteger(long number) {
    return of(BuiltinTypes.INTEGER, () -> Value.constant(number, Integer.SIZE)).unsized();
  }

  public VerilogOperand unsized() {
    return new VerilogOperand(type, 0, builder);
  }

  /** A change of sign sizes nothing on purpose. */
  public VerilogOperand statedAs(VerilogOperand other) {
    return new VerilogOperand(type, other.statedWidth, builder);
  }

  public int width() {
    return type.width();
  }

  public boolean isSigned() {
    return type.isSigned();
  }

  public boolean isReal() {
    return type instanceof VerilogType.Real;
  }

  public Value at(int width, boolean signed) {
    return builder.at(width, signed);
  }

  /** Its value with no context. */
  public Value value() {
    return at(width(), isSigned());
  }
}
