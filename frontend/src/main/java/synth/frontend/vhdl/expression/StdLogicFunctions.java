package synth.frontend.vhdl.expression;

import java.util.stream.IntStream;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.LayoutConversions;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Net;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;

/** The functions of {@code std_logic_1164} and {@code std_logic_misc}. Conversions are wiring. */
record StdLogicFunctions(BuiltInCall call) {
  /** Turns the 'H' and 'L' that signals may carry into '1' and '0'. */
  private Value strong(Value bits) {
    return bits.map(
        net ->
            StdLogic.isStatic(net)
                ? net
                : call.circuit().add(new Bus(Resolution.STRONG, Value.of(net))).get(0));
  }

  Datum evaluate() {
    Value bits = call.first().bits();
    Value plain = call.first().plain();
    return switch (call.name()) {
      case "?=", "?/=" -> matching();
      case "is_x" -> call.bit(Net.of(plain.hasUnknown()));
      case "resolved" -> call.bit(resolve(bits));
      case "to_x01" -> fromOne(strong(plain.map(net -> net == Net.Z ? Net.X : net)));
      case "to_x01z" -> fromOne(strong(plain));
      case "to_ux01" ->
          fromOne(
              strong(
                  bits.map(
                      net ->
                          net == StdLogic.UNINITIALISED
                              ? net
                              : net == Net.Z ? Net.X : StdLogic.plain(net))));
      case "std_ulogictobit", "std_logic_vectortobit_vector", "std_ulogic_vectortobit_vector" ->
          downToZero(plain.map(StdLogic::truth));
      case "to_01" ->
          downToZero(
              plain.hasUnknown()
                  ? Value.filled(call.second().bits().get(0), plain.width())
                  : plain);
      case "sll", "srl", "rol", "ror" ->
          fromOne(
              new ShiftOperators(call.numbers())
                  .predefined(call.name(), bits, call.second().number()));
      default ->
          downToZero(
              call.arguments().size() == 1
                  ? bits
                  : plain.map(net -> Net.isUnknown(net) ? call.second().net() : net));
    };
  }

  private Datum matching() {
    LayoutConversions.checkLength(call.first().width(), call.second().width(), call.location());
    int match = StdLogic.match(call.circuit(), call.first().bits(), call.second().bits());
    return call.bit(call.name().equals("?=") ? match : call.circuit().not(match));
  }

  private int resolve(Value drivers) {
    int[] all = IntStream.of(drivers.toArray()).filter(net -> net != Net.Z).distinct().toArray();
    if (all.length > 1 && !StdLogic.isStatic(drivers)) {
      throw call.unsupported();
    }
    int[] strong = IntStream.of(all).filter(net -> !StdLogic.isWeak(net)).toArray();
    int[] driving = strong.length > 0 ? strong : all;
    return driving.length == 0 ? Net.Z : driving.length == 1 ? driving[0] : Net.X;
  }

  private Datum fromOne(Value bits) {
    return call.resultType().isScalar() ? downToZero(bits) : call.fromOne(bits);
  }

  private Datum downToZero(Value bits) {
    return call.resultType().isScalar()
        ? Datum.bit(call.resultType(), bits.get(0))
        : call.vector(bits);
  }
}
