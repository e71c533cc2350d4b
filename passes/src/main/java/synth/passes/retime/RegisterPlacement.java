package synth.passes.retime;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.ir.Origin;
import synth.ir.annotation.hint.SequentialCircuit;
import synth.ir.annotation.hint.SequentialCircuit.Controls;
import synth.ir.annotation.hint.SequentialCircuit.FlipFlop;
import synth.ir.annotation.hint.SequentialCircuit.ResetValues;
import synth.logic.aig.Aig;
import synth.passes.retime.RegisterChains.Chain;

/**
 * Builds the circuit that some lags give. Chains from one source share their flip-flops as far as
 * classes and reset values agree, and one that has not moved keeps its origin and its polarity.
 */
final class RegisterPlacement {
  /** A flip-flop in the polarity of its chain's source. It loads a vertex, or an earlier stage. */
  private record Stage(int previous, Controls controls, ResetValues resets) {}

  private final RegisterChains chains;
  private final SequentialCircuit old;
  private final int[] lags;
  private final ResetState synchronous;
  private final ResetState asynchronous;

  /** Stages are numbered after the vertices. */
  private final Map<Stage, Integer> numbers = new HashMap<>();

  private final List<Stage> stages = new ArrayList<>();

  /** For each stage, the old flip-flop that it is, or else one whose class it has. */
  private final IntArrayList models = new IntArrayList();

  private final BitSet unmoved = new BitSet();

  RegisterPlacement(RegisterChains chains, int[] lags) {
    this.chains = chains;
    this.lags = lags;
    old = chains.circuit;
    synchronous =
        new ResetState(chains, lags, Controls::synchronousReset, ResetValues::synchronous);
    asynchronous =
        new ResetState(chains, lags, Controls::asynchronousReset, ResetValues::asynchronous);
  }

  /** The flip-flops whose reset values forbid these lags. */
  List<Integer> conflicts() {
    return Stream.concat(synchronous.conflicts().stream(), asynchronous.conflicts().stream())
        .toList();
  }

  /** The retimed circuit, in which a new flip-flop gets an origin after that of an old one. */
  SequentialCircuit build(UnaryOperator<Origin> namedAfter) {
    int[] ends = IntStream.range(0, chains.chains.size()).map(this::addStages).toArray();
    List<Integer> pins =
        IntStream.range(0, ends.length)
            .mapToObj(pin -> Aig.notIf(literalOf(ends[pin]), chains.chains.get(pin).inverted()))
            .toList();
    List<FlipFlop> flipFlops = new ArrayList<>();
    for (int index = 0; index < stages.size(); index++) {
      Stage stage = stages.get(index);
      Origin model = old.flipFlop(models.getInt(index)).origin();
      flipFlops.add(
          new FlipFlop(
              unmoved.get(index) ? model : namedAfter.apply(model),
              stage.controls,
              Aig.notIf(literalOf(stage.previous), isInverted(index)),
              stage.resets.invertedIf(isInverted(index))));
    }
    int fanins = old.fanins().size();
    return new SequentialCircuit(
        old.inputCount(), flipFlops, pins.subList(0, fanins), pins.subList(fanins, pins.size()));
  }

  /** Returns the last stage of a chain, or its source if it is left with none. */
  private int addStages(int index) {
    Chain chain = chains.chains.get(index);
    int previous = chain.source();
    for (int place = lags[chain.source()] + 1;
        place <= chain.length() + lags[chain.sink()];
        place++) {
      int model = chains.modelAt(chain, place);
      Controls controls = chains.classOf(model);
      ResetValues values =
          new ResetValues(synchronous.valueAt(index, place), asynchronous.valueAt(index, place));
      Stage stage = new Stage(previous, controls, old.significant(controls, values));
      if (numbers.putIfAbsent(stage, stages.size()) == null) {
        stages.add(stage);
        models.add(model);
      }
      int number = numbers.get(stage);
      if (place >= 1 && place <= chain.length() && !unmoved.get(number)) {
        unmoved.set(number);
        models.set(number, model);
      }
      previous = chains.vertexCount() + number;
    }
    return previous;
  }

  /** A new flip-flop is cleared and not set, as libraries have better cells for that. */
  private boolean isInverted(int stage) {
    return unmoved.get(stage)
        ? chains.upTo(models.getInt(stage)).inverted()
        : stages.get(stage).resets.asynchronous();
  }

  private int literalOf(int vertexOrStage) {
    int stage = vertexOrStage - chains.vertexCount();
    if (stage >= 0) {
      return Aig.literal(old.firstFlipFlop() + stage, isInverted(stage));
    }
    int shift = vertexOrStage < old.firstGate() ? 0 : stages.size() - old.flipFlops().size();
    return Aig.literal(vertexOrStage + shift);
  }
}
