package synth.frontend.verilog.expression;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import synth.base.InputException;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Range;
import synth.ir.Value;

/** The functions whose names start with a dollar sign. */
record SystemFunctions(VerilogEvaluator evaluator, Expr.SystemCall call) {
  VerilogOperand bind() {
    RealArithmetic reals = new RealArithmetic(evaluator, call.location());
    return switch (call.name()) {
      case "$signed", "$unsigned" -> {
        VerilogOperand operand = evaluator.integral(argument(0));
        yield VerilogOperand.of(
                VerilogType.vector(operand.width(), call.name().equals("$signed")), operand::value)
            .statedAs(operand);
      }
      case "$clog2" ->
          VerilogOperand.of(BuiltinTypes.INTEGER, () -> ceilingLog(whole(argument(0)))).unsized();
      case "$bits" -> VerilogOperand.ofInteger(bits());
      case "$cast" ->
          VerilogOperand.of(
                  BuiltinTypes.INTEGER,
                  () ->
                      Value.of(new CompoundAssignments(evaluator).cast(argument(0), argument(1)))
                          .resize(Integer.SIZE, false))
              .unsized();
      case "$size", "$left", "$right", "$low", "$high", "$increment" -> bound();
      case "$dimensions" -> VerilogOperand.ofInteger(dimensions().size());
      case "$unpacked_dimensions" ->
          VerilogOperand.ofInteger(
              dimensions().stream().filter(array -> !array.isPacked()).count());
      case "$countones" -> VerilogOperand.of(BuiltinTypes.INTEGER, () -> count(ones())).unsized();
      case "$countbits" -> VerilogOperand.of(BuiltinTypes.INTEGER, this::countBits).unsized();
      case "$onehot" ->
          VerilogOperand.ofBit(
              () -> evaluator.circuit().and(atMostOne(ones()), evaluator.circuit().any(ones())));
      case "$onehot0" -> VerilogOperand.ofBit(() -> atMostOne(ones()));
      case "$isunknown" -> VerilogOperand.ofBit(() -> Net.of(operand(0).value().hasUnknown()));
      case "$rtoi" ->
          VerilogOperand.of(
                  BuiltinTypes.INTEGER,
                  () -> reals.toInteger(operand(0), Integer.SIZE, RoundingMode.DOWN))
              .unsized();
      case "$realtobits" ->
          VerilogOperand.of(
              VerilogType.vector(Double.SIZE, false),
              () -> evaluator.assigned(argument(0), BuiltinTypes.REAL));
      case "$bitstoreal" ->
          VerilogOperand.of(
              BuiltinTypes.REAL,
              () -> evaluator.assigned(argument(0), VerilogType.vector(Double.SIZE, false)));
      case "$pow" -> reals.apply(operand(0), operand(1), StrictMath::pow);
      case "$atan2" -> reals.apply(operand(0), operand(1), StrictMath::atan2);
      case "$hypot" -> reals.apply(operand(0), operand(1), StrictMath::hypot);
      case "$sformatf", "$psprintf" -> new FormatStrings(evaluator, call).text(call.arguments());
      case "$shortrealtobits" ->
          VerilogOperand.of(
              VerilogType.vector(Float.SIZE, false),
              () -> evaluator.assigned(argument(0), BuiltinTypes.SHORT_REAL));
      case "$bitstoshortreal" ->
          VerilogOperand.of(
              BuiltinTypes.SHORT_REAL,
              () -> evaluator.assigned(argument(0), VerilogType.vector(Float.SIZE, false)));
      // An unbounded parameter is refused where it is read.
      case "$isunbounded" -> VerilogOperand.ofBit(() -> Net.of(operand(0).width() == 0));
      case "$typename" -> simulationOnly(BuiltinTypes.STRING);
      case "$test$plusargs", "$value$plusargs" -> VerilogOperand.ofInteger(0);
      case "$time" -> simulationOnly(VerilogType.vector(Long.SIZE, false));
      case "$realtime" -> simulationOnly(BuiltinTypes.REAL);
      default -> {
        DoubleUnaryOperator function = RealArithmetic.unaryFunction(call.name());
        yield function == null
            ? simulationOnly(BuiltinTypes.INTEGER)
            : reals.apply(operand(0), function);
      }
    };
  }

  private VerilogOperand simulationOnly(VerilogType type) {
    return VerilogOperand.of(
            type,
            () -> {
              SystemOutputs.invalidate(call, evaluator);
              return evaluator
                  .workspace()
                  .unbuildable(type.width(), call.location(), "the value of '" + call.name() + "'");
            })
        .unsized();
  }

  private Expr argument(int index) {
    if (index >= call.arguments().size()) {
      throw new InputException(
          call.location(), "bad-arguments", "'" + call.name() + "' needs more arguments");
    }
    return call.arguments().get(index);
  }

  private VerilogOperand operand(int index) {
    return evaluator.bind(argument(index));
  }

  /** The type that the first argument names or has. */
  private VerilogType subject() {
    VerilogType named = evaluator.typeNamedBy(argument(0));
    return named == null ? operand(0).type() : named;
  }

  private int bits() {
    VerilogType type = subject();
    return type.isString() ? evaluator.text(argument(0)).length() * Byte.SIZE : type.width();
  }

  private List<VerilogType.Array> dimensions() {
    List<VerilogType.Array> dimensions = new ArrayList<>();
    for (VerilogType type = subject();
        !(type instanceof VerilogType.Bit) && type.asArray().isPresent(); ) {
      dimensions.add(type.asArray().orElseThrow());
      type = type.asArray().orElseThrow().element();
    }
    return dimensions;
  }

  /** The bounds of an array, which may be one of instances. */
  private List<Range> ranges() {
    List<Range> ranges = new ArrayList<>();
    for (VerilogSymbol symbol = evaluator.symbol(argument(0));
        symbol instanceof VerilogSymbol.Series series && !series.elements().isEmpty(); ) {
      List<Integer> indices = List.copyOf(series.elements().keySet());
      ranges.add(new Range(indices.get(0), indices.get(indices.size() - 1)));
      symbol = series.elements().get(indices.get(0));
    }
    if (ranges.isEmpty()) {
      (subject() instanceof VerilogType.Bit bit ? bit.asArray().stream() : dimensions().stream())
          .forEach(array -> ranges.add(array.range()));
    }
    return ranges;
  }

  private VerilogOperand bound() {
    List<Range> ranges = ranges();
    int chosen = call.arguments().size() > 1 ? evaluator.integer(argument(1)) : 1;
    if (chosen < 1 || chosen > ranges.size()) {
      return VerilogOperand.of(BuiltinTypes.INTEGER, () -> Value.filled(Net.X, Integer.SIZE));
    }
    Range range = ranges.get(chosen - 1);
    return VerilogOperand.ofInteger(
        switch (call.name()) {
          case "$left" -> range.left();
          case "$right" -> range.right();
          case "$low" -> Math.min(range.left(), range.right());
          case "$high" -> Math.max(range.left(), range.right());
          case "$increment" -> range.isAscending() ? -1 : 1;
          default -> range.size();
        });
  }

  private Value whole(Expr number) {
    return evaluator.bind(number).isReal()
        ? evaluator.assigned(number, VerilogType.vector(Long.SIZE, false))
        : evaluator.integral(number).value();
  }

  /** The position above the highest 1 of the number before, or 0 for 0. */
  private Value ceilingLog(Value number) {
    Circuit circuit = evaluator.circuitAt(call.location());
    Value before = circuit.difference(number, Value.constant(1, number.width()));
    Value result = Value.constant(0, Integer.SIZE);
    for (int bit = 0; bit < before.width(); bit++) {
      result = circuit.mux(before.get(bit), Value.constant(bit + 1L, Integer.SIZE), result);
    }
    return circuit.mux(circuit.any(number), result, Value.constant(0, Integer.SIZE));
  }

  private Value ones() {
    return operand(0).value().map(net -> Net.isUnknown(net) ? Net.ZERO : net);
  }

  private Value countBits() {
    Circuit circuit = evaluator.circuit();
    Set<Integer> wanted = new HashSet<>();
    for (int index = 1; index < Math.max(2, call.arguments().size()); index++) {
      wanted.add(evaluator.constant(argument(index)).value().resize(1, false).get(0));
    }
    return count(
        operand(0)
            .value()
            .map(
                net ->
                    Net.isConstant(net)
                        ? Net.of(wanted.contains(net))
                        : circuit.mux(
                            net,
                            Net.of(wanted.contains(Net.ONE)),
                            Net.of(wanted.contains(Net.ZERO)))));
  }

  private Value count(Value bits) {
    int width = Integer.SIZE - Integer.numberOfLeadingZeros(bits.width());
    Value total = Value.filled(Net.ZERO, width);
    for (int bit = 0; bit < bits.width(); bit++) {
      total =
          evaluator.circuitAt(call.location()).sum(total, bits.slice(bit, 1).resize(width, false));
    }
    return total.resize(Integer.SIZE, false);
  }

  private int atMostOne(Value bits) {
    Circuit circuit = evaluator.circuitAt(call.location());
    int some = Net.ZERO;
    int several = Net.ZERO;
    for (int net : bits.toArray()) {
      several = circuit.or(several, circuit.and(some, net));
      some = circuit.or(some, net);
    }
    return circuit.not(several);
  }
}
