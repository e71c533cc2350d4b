package synth.passes.lower;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.base.Budget;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Compare;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.passes.datapath.TimedAig;
import synth.passes.datapath.arithmetic.Adders;
import synth.passes.datapath.arithmetic.Dividers;
import synth.passes.datapath.arithmetic.IntegerWord;
import synth.passes.datapath.arithmetic.Sum;
import synth.passes.datapath.arithmetic.SumBuilder;
import synth.passes.datapath.select.Shifters;
import synth.passes.word.analysis.Sums;

/** Hands each operator to its generator. An X that no generator can use becomes 0. */
final class OperatorBuilder {
  private final Netlist netlist;
  private final Sums sums;
  private final Generators generators;
  private final int[] requiredTimes;
  private final int[] literals;
  private final TimedAig gates = new TimedAig();
  private final BitSet carryNodes = new BitSet();
  private final SumBuilder sumBuilder;
  private final Dividers dividers;

  /** Starts an AIG in which each net is required at its entry of {@code requiredTimes}. */
  OperatorBuilder(Netlist netlist, Sums sums, Generators generators, int[] requiredTimes) {
    this.netlist = netlist;
    this.sums = sums;
    this.generators = generators;
    this.requiredTimes = requiredTimes;
    literals = new int[netlist.netCount()];
    literals[Net.ONE] = Aig.TRUE;
    sumBuilder = new SumBuilder(gates, generators.style(), generators.costs());
    dividers = new Dividers(gates, generators.tables(), generators.style());
  }

  TimedAig gates() {
    return gates;
  }

  /** The nodes of adders and comparators, whose structure is already chosen. */
  BitSet carryNodes() {
    return carryNodes;
  }

  /** Whether a cell's structure depends on its required time. */
  static boolean hasCarries(Cell cell) {
    return cell instanceof Arithmetic
        || (cell instanceof Compare compare && compare.relation() != Compare.Relation.EQUAL);
  }

  int literal(int net) {
    return literals[net];
  }

  void addInput(int net, int time) {
    literals[net] = gates.input(time);
  }

  /** Builds the operator {@code id}, whose inputs are built. */
  void add(int id, Operator operator) {
    Budget.checkInterrupt();
    int first = netlist.firstNet(id);
    int firstNode = gates.aig().nodeCount();
    int[] outputs =
        build(id, operator, Arrays.copyOfRange(requiredTimes, first, first + operator.width()));
    System.arraycopy(outputs, 0, literals, first, outputs.length);
    carryNodes.set(firstNode, gates.aig().nodeCount(), hasCarries(operator));
  }

  private int[] build(int id, Operator operator, int[] required) {
    return operator.accept(
        new Operator.Visitor<int[]>() {
          @Override
          public int[] visit(Operator.Not not) {
            return TimedAig.not(read(not.operand()));
          }

          @Override
          public int[] visit(Operator.Bitwise bitwise) {
            return IntStream.range(0, required.length)
                .map(
                    bit ->
                        gate(
                            bitwise.gate(),
                            literal(bitwise.left().get(bit)),
                            literal(bitwise.right().get(bit))))
                .toArray();
          }

          @Override
          public int[] visit(Operator.Reduce reduce) {
            return new int[] {gate(reduce.gate(), read(reduce.operand()))};
          }

          @Override
          public int[] visit(Operator.Mux mux) {
            return gates.mux(literal(mux.select()), read(mux.whenTrue()), read(mux.whenFalse()));
          }

          @Override
          public int[] visit(Operator.Choice choice) {
            return choice(choice);
          }

          @Override
          public int[] visit(Operator.Select select) {
            return select(select);
          }

          @Override
          public int[] visit(Compare compare) {
            return new int[] {compare(compare, required[0])};
          }

          @Override
          public int[] visit(Arithmetic arithmetic) {
            if (arithmetic.kind().divides()) {
              // The other bits of a quotient seem urgent only because the divider itself reads
              // them.
              return divide(
                  arithmetic,
                  Arrays.stream(required)
                      .filter(time -> time < TimedAig.UNCONSTRAINED)
                      .max()
                      .orElse(TimedAig.UNCONSTRAINED));
            }
            Sum sum = sums.at(id);
            return sum == null
                ? new int[0]
                : sumBuilder.build(
                    sum.map(OperatorBuilder.this::literal),
                    required,
                    sums.sharedWithLater(id).stream()
                        .map(other -> other.map(OperatorBuilder.this::literal))
                        .toList());
          }

          @Override
          public int[] visit(Operator.Shift shift) {
            return shift(shift, required);
          }
        });
  }

  private int gate(Operator.Gate gate, int... inputs) {
    return switch (gate) {
      case AND -> gates.all(inputs);
      case OR -> gates.any(inputs);
      case XOR -> gates.parity(inputs);
    };
  }

  private int[] choice(Operator.Choice choice) {
    int count = choice.options().size();
    int[] selects = read(choice.selects());
    int[] lines = Arrays.copyOf(selects, count + 1);
    lines[count] = Aig.not(gates.any(selects));
    int[] inputs = new int[lines.length];
    int[] result = new int[choice.width()];
    for (int bit = 0; bit < result.length; bit++) {
      for (int line = 0; line <= count; line++) {
        inputs[line] =
            literalOrFree(
                (line < count ? choice.options().get(line) : choice.otherwise()).get(bit));
      }
      result[bit] = Math.max(Aig.FALSE, generators.oneHot().choose(gates, lines, inputs));
    }
    return result;
  }

  /** Bits that are constant in every option are a table, and the others a multiplexer. */
  private int[] select(Operator.Select select) {
    Map<Boolean, List<Integer>> bitsByConstancy =
        IntStream.range(0, select.width())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    bit ->
                        select.options().stream()
                            .allMatch(option -> Net.isConstant(option.get(bit)))));
    int[] index = read(select.index());
    int[] result = new int[select.width()];
    bitsByConstancy.forEach(
        (constant, bits) -> {
          if (!bits.isEmpty()) {
            int[][] rows =
                select.options().stream()
                    .limit(1L << Math.min(index.length, Integer.SIZE))
                    .map(
                        option ->
                            bits.stream().mapToInt(bit -> literalOrFree(option.get(bit))).toArray())
                    .toArray(int[][]::new);
            int[] part =
                constant
                    ? generators.tables().lookUp(gates, index, rows)
                    : generators.selects().select(gates, index, rows);
            IntStream.range(0, part.length).forEach(lane -> result[bits.get(lane)] = part[lane]);
          }
        });
    return result;
  }

  private int compare(Compare compare, int requiredTime) {
    int[] left = read(compare.left());
    int[] right = read(compare.right());
    if (compare.relation() != Compare.Relation.EQUAL) {
      boolean signed = compare.relation() == Compare.Relation.SIGNED_LESS;
      return new Adders(gates).less(left, right, signed, requiredTime);
    }
    int[] same = new int[left.length];
    Arrays.setAll(same, bit -> Aig.not(gates.xor(left[bit], right[bit])));
    return compare.right().isConstant() ? gates.minterm(same) : gates.all(same);
  }

  private int[] shift(Operator.Shift shift, int[] required) {
    int[] word = read(shift.operand());
    int fill = shift.kind() == Operator.Shift.Kind.SIGNED_RIGHT ? word[word.length - 1] : Aig.FALSE;
    boolean left = shift.kind() == Operator.Shift.Kind.LEFT;
    return Shifters.shift(
        gates, word, read(shift.amount()), left, fill, required, generators.style());
  }

  private int[] divide(Arithmetic cell, int requiredTime) {
    boolean signed = cell.kind().isSigned();
    Dividers.Division division =
        dividers.divide(
            IntegerWord.of(cell.left().map(this::literal), signed),
            IntegerWord.of(cell.right().map(this::literal), signed),
            requiredTime);
    return (cell.kind().isQuotient() ? division.quotient() : division.remainder())
        .resize(cell.width())
        .toArray();
  }

  private int literalOrFree(int net) {
    return Net.isUnknown(net) ? TimedAig.FREE : literals[net];
  }

  private int[] read(Value value) {
    return value.map(this::literal).toArray();
  }
}
