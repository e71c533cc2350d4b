package synth.ir.annotation.source;

import java.util.function.IntUnaryOperator;
import synth.ir.Annotation;
import synth.ir.Value;

/**
 * What some bits start as in a simulator because of their type, as VHDL's enumerations and
 * SystemVerilog's {@code bit} do. Inference lets it guard the storage that has no other start.
 *
 * @param start a constant for each bit; X where the type gives none
 */
public record TypeStartValue(Value bits, Value start) implements Annotation {
  @Override
  public TypeStartValue map(IntUnaryOperator change) {
    return new TypeStartValue(bits.map(change), start);
  }
}
