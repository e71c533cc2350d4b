package synth.frontend.verilog.value;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.process.Place;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.ir.Circuit;
import synth.ir.Value;

/** The left side of an assignment: parts of variables, the least significant first. */
public record Lvalue(
    VerilogType type, List<Part> parts, UnaryOperator<Value> arrange, Location location) {
  /** One part of one variable. */
  public record Part(VerilogSymbol.Variable variable, Place place) {}

  /** A whole variable. */
  public static Lvalue of(VerilogSymbol.Variable variable, Circuit circuit, Location location) {
    Place whole = Place.whole(circuit, variable.type().width());
    return new Lvalue(
        variable.type(), List.of(new Part(variable, whole)), UnaryOperator.identity(), location);
  }

  /** The name of its leftmost variable, for messages. */
  public String name() {
    return parts.isEmpty() ? "" : parts.get(parts.size() - 1).variable().signal().name();
  }

  /** Hands each part its share of a value. */
  public void distribute(Value value, BiConsumer<Part, Value> receiver) {
    Value arranged = arrange.apply(value);
    int offset = 0;
    for (Part part : parts) {
      receiver.accept(part, arranged.slice(offset, part.place().width()));
      offset += part.place().width();
    }
  }

  /** The nets for a continuous driver, in the order of the bits that it drives. */
  public Value nets() {
    List<Value> nets = new ArrayList<>(parts.size());
    for (Part part : parts) {
      if (!part.place().isStatic()) {
        throw new InputException(
            location,
            "not-constant",
            "the indices in the target of a continuous driver must be constant");
      }
      nets.add(part.place().read(part.variable().signal().nets()));
    }
    Value joined = nets.size() == 1 ? nets.get(0) : Value.join(nets);
    Value sources = arrange.apply(Value.generate(joined.width(), bit -> bit));
    int[] result = new int[joined.width()];
    for (int bit = 0; bit < result.length; bit++) {
      result[sources.get(bit)] = joined.get(bit);
    }
    return Value.of(result);
  }
}
