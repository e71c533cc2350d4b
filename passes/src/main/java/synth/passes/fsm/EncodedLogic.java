package synth.passes.fsm;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.bdd.Bdd;
import synth.logic.cover.DivisorExtraction;
import synth.logic.cover.IrredundantCover;
import synth.passes.fsm.InputFunctions.Demand;

/**
 * The next-state and output logic of a machine under codes of one width, using the freedom of
 * unused codes and of X. Its AIG reads the state bits and then the inputs, and gives the next state
 * and then the outputs.
 */
final class EncodedLogic {
  private static final int NODE_LIMIT = 1 << 22;
  private static final int MOST_CUBES = 3000;

  /** A state's behaviour, with conditions in this class's diagram. */
  private record Row(int[] conditions, int[] targets, int[] ones, int[] zeros) {}

  private record Form(IrredundantCover cover, boolean inverted) {}

  private final StateTable machine;
  private final int width;

  private final Bdd bdd = new Bdd(NODE_LIMIT);
  private final IrredundantCover.Finder covers = new IrredundantCover.Finder(bdd);
  private final Int2IntMap copied = new Int2IntOpenHashMap();
  private final List<Row> rows = new ArrayList<>();

  /**
   * What each output is in every state during a reset. That holds in unused codes too, so that one
   * clock edge resets the registers around the machine, whatever code it powers up in.
   */
  private final List<Demand> duringReset = new ArrayList<>();

  /** The state bits are the first variables of the BDD, and the inputs follow. */
  EncodedLogic(StateTable machine, int width) {
    this.machine = machine;
    this.width = width;

    Map<State, Integer> indices = new HashMap<>();
    machine.states().forEach(state -> indices.put(state, indices.size()));
    List<State> all = new ArrayList<>(machine.states());
    if (machine.unusedCodes() != null) {
      all.add(machine.unusedCodes());
    }
    for (State state : all) {
      rows.add(
          new Row(
              state.transitions.stream()
                  .mapToInt(transition -> copy(transition.condition()))
                  .toArray(),
              state.transitions.stream()
                  .mapToInt(transition -> indices.getOrDefault(transition.target(), indices.size()))
                  .toArray(),
              Arrays.stream(state.ones).map(this::copy).toArray(),
              Arrays.stream(state.zeros).map(this::copy).toArray()));
    }
    for (int output = 0; output < machine.outputCount(); output++) {
      int one = copy(machine.resetting());
      int zero = one;
      for (Row row : rows) {
        one = bdd.and(one, row.ones[output]);
        zero = bdd.and(zero, row.zeros[output]);
      }
      duringReset.add(new Demand(one, zero));
    }
  }

  private int copy(int function) {
    if (Bdd.isConstant(function)) {
      return function;
    } else if (!copied.containsKey(function)) {
      Bdd source = machine.bdd();
      int variable = bdd.variable(source.topVariable(function) + width);
      copied.put(
          function, bdd.mux(variable, copy(source.high(function)), copy(source.low(function))));
    }
    return copied.get(function);
  }

  /** A quick measure of the logic: the literals of its sums of products. */
  long literalCount(Codes codes) {
    return forms(codes).stream().mapToLong(form -> form.cover.literalCount()).sum();
  }

  Aig build(Codes codes) {
    Aig aig = new Aig();
    int[] variables = Aigs.addInputs(aig, width + machine.inputs().width());
    List<Form> forms = forms(codes);
    int[] outputs;
    if (forms.stream().mapToLong(form -> form.cover.cubeCount()).sum() <= MOST_CUBES) {
      outputs =
          DivisorExtraction.build(
              forms.stream().map(form -> form.cover.cubes()).toList(), variables, aig);
    } else {
      Int2IntMap built = new Int2IntOpenHashMap();
      outputs =
          forms.stream()
              .mapToInt(form -> multiplexers(form.cover.function(), variables, aig, built))
              .toArray();
    }
    for (int i = 0; i < outputs.length; i++) {
      aig.addOutput(forms.get(i).inverted ? Aig.not(outputs[i]) : outputs[i]);
    }
    return aig;
  }

  private int multiplexers(int function, int[] variables, Aig aig, Int2IntMap built) {
    if (Bdd.isConstant(function)) {
      return function == Bdd.TRUE ? Aig.TRUE : Aig.FALSE;
    } else if (!built.containsKey(function)) {
      int gate =
          aig.mux(
              variables[bdd.topVariable(function)],
              multiplexers(bdd.high(function), variables, aig, built),
              multiplexers(bdd.low(function), variables, aig, built));
      built.put(function, gate);
      built.put(Bdd.not(function), Aig.not(gate));
    }
    return built.get(function);
  }

  private List<Form> forms(Codes codes) {
    List<BigInteger> targets = new ArrayList<>(codes.values());
    if (machine.unusedCodes() != null) {
      targets.add(unusedCode(codes));
    }
    List<Form> forms = new ArrayList<>();
    for (int bit = 0; bit < width; bit++) {
      int position = bit;
      forms.add(
          form(
              codes,
              row -> next(rows.get(row), targets, position, true),
              row -> next(rows.get(row), targets, position, false),
              new Demand(Bdd.FALSE, Bdd.FALSE)));
    }
    for (int output = 0; output < machine.outputCount(); output++) {
      int index = output;
      forms.add(
          form(
              codes,
              row -> rows.get(row).ones[index],
              row -> rows.get(row).zeros[index],
              duringReset.get(index)));
    }
    return forms;
  }

  private static BigInteger unusedCode(Codes codes) {
    BigInteger code = BigInteger.ZERO;
    while (codes.values().contains(code)) {
      code = code.add(BigInteger.ONE);
    }
    return code;
  }

  private int next(Row row, List<BigInteger> codes, int bit, boolean level) {
    int condition = Bdd.FALSE;
    for (int i = 0; i < row.targets.length; i++) {
      if (codes.get(row.targets[i]).testBit(bit) == level) {
        condition = bdd.or(condition, row.conditions[i]);
      }
    }
    return condition;
  }

  private Form form(
      Codes codes, IntUnaryOperator oneInRow, IntUnaryOperator zeroInRow, Demand inAnyCode) {
    boolean oneHot = codes.isOneHot() && machine.unusedCodes() == null;
    int one = bdd.or(inAnyCode.one(), oneHot ? oneHot(codes, oneInRow) : byCode(codes, oneInRow));
    int zero = oneHot ? Bdd.not(one) : bdd.or(inAnyCode.zero(), byCode(codes, zeroInRow));
    IrredundantCover direct = covers.between(one, Bdd.not(zero));
    IrredundantCover inverse = covers.between(zero, Bdd.not(one));
    return inverse.literalCount() < direct.literalCount()
        ? new Form(inverse, true)
        : new Form(direct, false);
  }

  /** Each state is told by its own bit alone. */
  private int oneHot(Codes codes, IntUnaryOperator oneInRow) {
    int function = Bdd.FALSE;
    for (int row = rows.size() - 1; row >= 0; row--) {
      function =
          bdd.or(
              function,
              bdd.and(
                  bdd.variable(codes.values().get(row).getLowestSetBit()),
                  oneInRow.applyAsInt(row)));
    }
    return function;
  }

  private int byCode(Codes codes, IntUnaryOperator inRow) {
    int stateCount = codes.values().size();
    int unused = machine.unusedCodes() == null ? Bdd.FALSE : inRow.applyAsInt(stateCount);
    return select(codes, IntStream.range(0, stateCount).toArray(), 0, stateCount, 0, inRow, unused);
  }

  /** Chooses among the states in {@code order[from..to)}, whose codes agree below {@code bit}. */
  private int select(
      Codes codes, int[] order, int from, int to, int bit, IntUnaryOperator inRow, int unused) {
    if (from == to || bit == width) {
      return from == to ? unused : inRow.applyAsInt(order[from]);
    }
    int firstOne = from;
    for (int i = from; i < to; i++) {
      int state = order[i];
      if (!codes.values().get(state).testBit(bit)) {
        order[i] = order[firstOne];
        order[firstOne++] = state;
      }
    }
    return bdd.mux(
        bdd.variable(bit),
        select(codes, order, firstOne, to, bit + 1, inRow, unused),
        select(codes, order, from, firstOne, bit + 1, inRow, unused));
  }
}
