package synth.liberty;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * A library cell's functions as its simulation model evaluates them: operator by operator.
 *
 * @param aig reads the input pins and then the stored bits; gives the output pins and then the
 *     trigger, data, clear and preset of each stored bit
 * @param clocks the input pins that only clock the cell
 */
public record CellLogic(LibraryCell cell, Aig aig, BitSet clocks) {
  private static final int STORAGE_PINS = 4;

  /** The literals that tell a stored bit what to do. */
  public record Controls(int trigger, int data, int clear, int preset) {
    /** Those of one of a cell's bits, among all that {@link CellLogic#append} gives. */
    public static Controls of(LibraryCell cell, int bit, int[] outputs) {
      int first = cell.outputs().size() + STORAGE_PINS * bit;
      return new Controls(
          outputs[first], outputs[first + 1], outputs[first + 2], outputs[first + 3]);
    }

    /** A value, unless the clear or the preset overrides it. */
    public int forced(Aig aig, int value) {
      return aig.and(Aig.not(clear), aig.or(preset, value));
    }

    /** The value after the next clock edge. */
    public int nextValue(Aig aig) {
      return forced(aig, data);
    }
  }

  /** Finds the cells whose behaviour a library gives, and remembers them. */
  public static Function<String, Optional<CellLogic>> byName(Library library) {
    Map<String, Optional<CellLogic>> known = new HashMap<>();
    return name ->
        known.computeIfAbsent(
            name,
            first -> library.cell(name).filter(cell -> !cell.isBlackBox()).map(CellLogic::of));
  }

  private static CellLogic of(LibraryCell cell) {
    Aig aig = new Aig();
    Map<String, Integer> variables =
        named(cell, Aigs.addInputs(aig, cell.inputs().size() + cell.storage().size()));
    for (int output = 0; output < cell.outputs().size(); output++) {
      aig.addOutput(build(cell.function(output), variables, aig));
    }
    for (Storage storage : cell.storage()) {
      for (BooleanExpression pin :
          List.of(storage.trigger(), storage.data(), storage.clear(), storage.preset())) {
        aig.addOutput(build(pin, variables, aig));
      }
    }
    BitSet clocks = new BitSet();
    for (Storage bit : cell.storage()) {
      for (Pin pin : cell.inputs()) {
        if (bit.kind() == Storage.Kind.FLIP_FLOP
            && bit.trigger().variables().contains(pin.name())) {
          clocks.set(pin.index());
        }
      }
    }
    return new CellLogic(cell, aig, clocks);
  }

  private static Map<String, Integer> named(LibraryCell cell, int[] inputs) {
    Map<String, Integer> variables = new HashMap<>();
    cell.inputs().forEach(pin -> variables.put(pin.name(), inputs[pin.index()]));
    int next = cell.inputs().size();
    for (Storage storage : cell.storage()) {
      variables.put(storage.state(), inputs[next]);
      variables.put(storage.invertedState(), Aig.not(inputs[next++]));
    }
    return variables;
  }

  /** Builds in another graph the condition under which an output floats. */
  public int floats(int output, int[] inputs, Aig target) {
    return build(cell.outputs().get(output).threeState(), named(cell, inputs), target);
  }

  /** Builds all outputs in another graph. */
  public int[] append(int[] inputs, Aig target) {
    return Aigs.append(aig, inputs, target);
  }

  /** Whether an input pin only clocks the cell. */
  public boolean isClock(int input) {
    return clocks.get(input);
  }

  private static int build(BooleanExpression expression, Map<String, Integer> variables, Aig aig) {
    if (expression instanceof BooleanExpression.Variable variable) {
      return variables.getOrDefault(variable.name(), Aig.FALSE);
    } else if (expression instanceof BooleanExpression.Not not) {
      return Aig.not(build(not.operand(), variables, aig));
    } else if (expression instanceof BooleanExpression.Binary binary) {
      int left = build(binary.left(), variables, aig);
      int right = build(binary.right(), variables, aig);
      return switch (binary.operator()) {
        case AND -> aig.and(left, right);
        case OR -> aig.or(left, right);
        case XOR -> aig.xor(left, right);
      };
    }
    return expression.isFalse() ? Aig.FALSE : Aig.TRUE;
  }
}
