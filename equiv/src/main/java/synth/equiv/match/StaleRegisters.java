package synth.equiv.match;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.equiv.engine.SatEngine;
import synth.equiv.guide.Guide;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.StateElement.Controls;
import synth.equiv.model.Ternary;
import synth.ir.annotation.RegisterFate;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sat.Verdict;

/**
 * Takes the enables off registers that miss a clock only when nothing will read them. The guide
 * names a flag for each. Two things are proved of the netlist alone: a register skips a new value
 * only if its flag then takes the hiding value, and with that value nothing depends on the
 * register. So the netlist behaves at its ports as it would if the register were always clocked.
 */
public final class StaleRegisters {
  private static final SatEngine.Limits LIMITS =
      new SatEngine.Limits(/* quick= */ 2_000, /* general= */ 50_000);

  private final Model model;
  private final int flag;
  private final List<Integer> hidden;
  private final Aig aig = new Aig();
  private final SatEngine engine = new SatEngine(aig);

  private StaleRegisters(Model model, int flag, List<Integer> hidden) {
    this.model = model;
    this.flag = flag;
    this.hidden = hidden;
  }

  /** The pairing with such registers always clocked. A hint that is not proved is ignored. */
  public static Pairing refresh(Pairing pairing, Guide guide) {
    List<RegisterFate> hints =
        guide.registers().stream().filter(fate -> fate.kind() == RegisterFate.Kind.GATED).toList();
    if (hints.isEmpty()) {
      return pairing;
    }
    Model model = pairing.candidate();
    StateNames names = new StateNames(model);
    Map<Integer, List<Integer>> byFlag = new LinkedHashMap<>();
    for (RegisterFate hint : hints) {
      names
          .find(hint.other())
          .ifPresent(
              flag ->
                  names
                      .find(hint.name())
                      .ifPresent(byFlag.computeIfAbsent(flag, first -> new ArrayList<>())::add));
    }
    for (Map.Entry<Integer, List<Integer>> group : byFlag.entrySet()) {
      StaleRegisters check = new StaleRegisters(model, group.getKey(), group.getValue());
      Model clocked = check.alwaysClocked();
      if (check.holds(clocked, /* hidesAtOne= */ false)
          || check.holds(clocked, /* hidesAtOne= */ true)) {
        model = clocked;
      }
    }
    return pairing.withCandidate(model);
  }

  private Model alwaysClocked() {
    List<StateElement> states = new ArrayList<>(model.states());
    for (int index : hidden) {
      StateElement bit = states.get(index);
      Controls old = bit.controls();
      Controls always =
          new Controls(
              old.isClocked(),
              old.clock(),
              Ternary.ONE,
              old.data(),
              old.data(),
              old.clear(),
              old.preset());
      states.set(
          index, new StateElement(bit.kind(), bit.identity(), bit.output(), always, bit.initial()));
    }
    return model.withStates(states);
  }

  private boolean holds(Model clocked, boolean hidesAtOne) {
    return !hidden.contains(flag)
        && skipsOnlyWhenHidden(hidesAtOne)
        && nothingReads(clocked, hidesAtOne);
  }

  private boolean skipsOnlyWhenHidden(boolean hidesAtOne) {
    int[] images = copy(Aigs.addInputs(aig, model.aig().inputCount()));
    Controls shows =
        model
            .states()
            .get(flag)
            .controls()
            .invertedIf(hidesAtOne)
            .map(signal -> signal.image(images));
    if (!shows.isClocked() || !isNever(shows.preset().mayBeOne(aig))) {
      return false;
    }
    for (int index : hidden) {
      Controls own = model.states().get(index).controls().map(signal -> signal.image(images));
      int skips = aig.or(own.enable().unknown(), differs(own.next(), own.data()));
      if (!own.isClocked()
          || !isNever(aig.or(own.clock().unknown(), differs(own.clock(), shows.clock())))
          || !isNever(aig.and(skips, shows.next().mayBeOne(aig)))) {
        return false;
      }
    }
    return true;
  }

  /** Compares two copies of the logic that differ in the hidden registers alone. */
  private boolean nothingReads(Model clocked, boolean hidesAtOne) {
    int[] inputs = Aigs.addInputs(aig, model.aig().inputCount());
    int output = model.states().get(flag).output();
    inputs[model.inputIndex(output)] =
        Aig.notIf(Aig.FALSE, hidesAtOne != Aig.isComplemented(output));
    int[] first = copy(inputs);
    hidden.forEach(
        index -> inputs[model.inputIndex(model.states().get(index).output())] = aig.addInput());
    int[] second = copy(inputs);
    BitSet live = Liveness.of(clocked);
    live.set(flag);
    hidden.forEach(live::set);
    return Stream.of(
            clocked.sinks().stream().flatMap(sink -> Stream.of(sink.value(), sink.driven())),
            clocked.wires().stream().map(Model.SharedWire::contention),
            live.stream()
                .boxed()
                .flatMap(index -> clocked.states().get(index).controls().signals().stream()))
        .flatMap(signals -> signals)
        .allMatch(signal -> isNever(differs(signal.image(first), signal.image(second))));
  }

  private int[] copy(int[] inputs) {
    Aig logic = model.aig();
    int[] images = new int[logic.nodeCount()];
    IntStream.range(1, images.length)
        .forEach(
            node ->
                images[node] =
                    logic.isAnd(node)
                        ? Aigs.copyAnd(logic, node, images, aig)
                        : inputs[logic.inputIndex(node)]);
    return images;
  }

  private int differs(Ternary first, Ternary second) {
    return aig.or(
        aig.xor(first.value(), second.value()), aig.xor(first.unknown(), second.unknown()));
  }

  private boolean isNever(int literal) {
    return literal == Aig.FALSE || engine.solve(literal, Aig.TRUE, LIMITS) == Verdict.UNSATISFIABLE;
  }
}
