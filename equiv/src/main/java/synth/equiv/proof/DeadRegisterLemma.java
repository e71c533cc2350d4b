package synth.equiv.proof;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import synth.base.Workers;
import synth.equiv.engine.FaninCone;
import synth.equiv.engine.GoalGroups;
import synth.equiv.engine.Lemmas;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.StateElement.Controls;
import synth.equiv.model.Ternary;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * Proves that two states of a design which differ in dead bits alone give the same outputs, clocks
 * and asynchronous controls, and lead to two such states again. Each code is a case of its own, in
 * which the two copies of the logic share all that no dead bit reaches.
 */
final class DeadRegisterLemma {
  private final Model model;
  private final DeadRegisters dead;
  private final Aig aig = new Aig();
  private final IntArrayList goals = new IntArrayList();

  /** What must never differ. */
  private final List<Ternary> observed = new ArrayList<>();

  private DeadRegisterLemma(Model model, DeadRegisters dead) {
    this.model = model;
    this.dead = dead;
    model.sinks().forEach(sink -> observed.addAll(List.of(sink.value(), sink.driven())));
    model.wires().forEach(wire -> observed.add(wire.contention()));
    model.supplyPins().forEach(pin -> observed.add(pin.value()));
    for (StateElement bit : model.states()) {
      Controls controls = bit.controls();
      observed.addAll(List.of(controls.clock(), controls.clear(), controls.preset()));
    }
  }

  static boolean holds(Model model, DeadRegisters dead, Workers workers) {
    DeadRegisterLemma lemma = new DeadRegisterLemma(model, dead);
    dead.tables().forEach(lemma::addGoals);
    int[] goals = lemma.goals.intStream().filter(goal -> goal != Aig.FALSE).distinct().toArray();
    return GoalGroups.prove(lemma.aig, goals, Lemmas.NONE, GoalGroups.USUAL_SIZE, workers)
        .isProved();
  }

  private void addGoals(DeadRegisters.Table table) {
    BitSet reached = fanoutOf(table);
    List<Ternary> signals =
        observed.stream().filter(each -> isIn(reached, each)).distinct().toList();
    List<Integer> loaded = new ArrayList<>();
    for (int bit = 0; bit < model.states().size(); bit++) {
      if (isIn(reached, controls(bit).next()) || table.deadCodes().containsKey(bit)) {
        loaded.add(bit);
      }
    }
    List<Ternary> read = new ArrayList<>(signals);
    loaded.forEach(bit -> read.addAll(controls(bit).signals()));
    for (DeadRegisters.Table any : dead.tables()) {
      any.control().forEach(bit -> read.addAll(controls(bit).signals()));
    }
    FaninCone cone = FaninCone.of(model.aig());
    for (Ternary signal : read) {
      cone.add(model.aig(), signal.value());
      cone.add(model.aig(), signal.unknown());
    }
    int[] gates = cone.gates(model.aig());
    for (int code = 0; code < 1 << table.control().size(); code++) {
      addCase(table, code, gates, signals, loaded);
    }
  }

  private void addCase(
      DeadRegisters.Table table,
      int code,
      int[] gates,
      List<Ternary> signals,
      List<Integer> loaded) {
    List<Integer> deadNow =
        table.deadCodes().entrySet().stream()
            .filter(entry -> (entry.getValue() >>> code & 1) != 0)
            .map(entry -> entry.getKey())
            .toList();
    if (deadNow.isEmpty()) {
      return;
    }
    int[] first = inputImages();
    for (int bit = 0; bit < table.control().size(); bit++) {
      first[node(table.control().get(bit))] = Aig.notIf(Aig.FALSE, (code >> bit & 1) != 0);
    }
    int[] second = first.clone();
    deadNow.forEach(bit -> second[node(bit)] = aig.addInput());
    for (int gate : gates) {
      first[gate] = Aigs.copyAnd(model.aig(), gate, first, aig);
      second[gate] = Aigs.copyAnd(model.aig(), gate, second, aig);
    }
    signals.forEach(signal -> goals.add(differ(signal, first, second)));
    Int2IntMap afterEdge = dead.deadWhen(aig, bit -> forced(bit, controls(bit).next(), first));
    for (int bit : loaded) {
      int exposed = Aig.not(aig.or(afterEdge.get(bit), isForced(bit, first)));
      goals.add(aig.and(exposed, differ(controls(bit).next(), first, second)));
    }
    Int2IntMap afterReset =
        dead.deadWhen(
            aig, bit -> forced(bit, Ternary.known(model.states().get(bit).output()), first));
    deadNow.forEach(
        bit -> goals.add(Aig.not(aig.or(afterReset.get((int) bit), isForced(bit, first)))));
  }

  /** All cases share their inputs, and so the logic that does not depend on the code. */
  private int[] inputImages() {
    Aig logic = model.aig();
    Aigs.addInputs(aig, Math.max(0, logic.inputCount() - aig.inputCount()));
    int[] images = new int[logic.nodeCount()];
    for (int input = 0; input < logic.inputCount(); input++) {
      images[Aig.node(logic.input(input))] = aig.input(input);
    }
    return images;
  }

  private BitSet fanoutOf(DeadRegisters.Table table) {
    Aig logic = model.aig();
    BitSet reached = new BitSet();
    table.deadCodes().keySet().forEach(bit -> reached.set(node(bit)));
    for (int node = 1; node < logic.nodeCount(); node++) {
      if (logic.isAnd(node)
          && (reached.get(Aig.node(logic.fanin0(node)))
              || reached.get(Aig.node(logic.fanin1(node))))) {
        reached.set(node);
      }
    }
    return reached;
  }

  private static boolean isIn(BitSet nodes, Ternary signal) {
    return nodes.get(Aig.node(signal.value())) || nodes.get(Aig.node(signal.unknown()));
  }

  private int differ(Ternary signal, int[] first, int[] second) {
    Ternary one = signal.image(first);
    Ternary other = signal.image(second);
    return aig.or(one.isViolatedBy(aig, other), other.isViolatedBy(aig, one));
  }

  private Ternary forced(int bit, Ternary otherwise, int[] images) {
    return controls(bit).map(signal -> signal.image(images)).forced(aig, otherwise.image(images));
  }

  private int isForced(int bit, int[] images) {
    return Aig.not(forced(bit, Ternary.X, images).unknown());
  }

  private Controls controls(int bit) {
    return model.states().get(bit).controls();
  }

  private int node(int bit) {
    return Aig.node(model.states().get(bit).output());
  }
}
