package synth.equiv.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.equiv.model.UnresolvedModel.CutPoint.Kind;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * Copies a {@link UnresolvedModel} into a {@link Model}: it follows links, cuts the loops that they
 * close, and gives each node a second literal that says when it is X.
 */
final class ModelResolver {
  private final UnresolvedModel model;
  private final Aig aig = new Aig();
  private final int[] values;
  private final int[] unknowns;
  private final BitSet opaque = new BitSet();

  /** The nodes being resolved, each of which reads the one after it. */
  private final IntArrayList path = new IntArrayList();

  private final BitSet onPath = new BitSet();

  ModelResolver(UnresolvedModel model) {
    this.model = model;
    values = new int[model.aig.nodeCount()];
    unknowns = new int[values.length];
    Arrays.fill(values, 1, values.length, Datapath.ABSENT);
  }

  Model resolve(Subject subject) {
    List<Terminal.Source> sources = new ArrayList<>();
    for (Terminal.Source source : model.sources) {
      sources.add(new Terminal.Source(source.terminal(), resolve(source.literal()).value()));
    }
    model.states.forEach(state -> resolve(state.output()));
    List<Terminal.Sink> sinks = new ArrayList<>();
    for (Terminal.Sink sink : model.sinks) {
      sinks.add(sink.map(this::resolve));
    }
    List<Model.SharedWire> wires =
        model.wires.stream().map(wire -> wire.map(this::resolve)).toList();
    List<Model.SupplyPin> supplyPins =
        model.supplyPins.stream().map(pin -> pin.map(this::resolve)).toList();
    List<Datapath.Sum> sums = model.sums.stream().filter(this::readsNoX).toList();
    model.words.forEach(word -> word.forEach(this::resolve));
    Map<String, Integer> signals = new LinkedHashMap<>();
    model.signals.forEach((name, literal) -> signals.put(name, resolve(literal).value()));
    List<StateElement> states = new ArrayList<>();
    resolveStates(states);
    // Gates that nothing reads may form loops too.
    Arrays.stream(model.cutPoints.keySet().toIntArray())
        .sorted()
        .forEach(link -> resolve(Aig.literal(link)));
    resolveStates(states);
    Datapath datapath =
        new Datapath(
            model.aig,
            sums,
            model.words,
            model.multiplexers,
            model.operations,
            node -> values[node],
            node -> unknowns[node],
            opaque);
    return new Model(
        subject,
        aig,
        sources,
        sinks,
        states,
        wires,
        supplyPins,
        signals,
        model.declarations,
        datapath);
  }

  /** Adds the stored bits that the list lacks. More turn up as loops are found. */
  private void resolveStates(List<StateElement> states) {
    while (states.size() < model.states.size()) {
      StateElement state = model.states.get(states.size());
      int output = resolve(state.output()).value();
      states.add(state.withLogic(output, state.controls().map(this::resolve)));
    }
  }

  /** Each gate of an adder would choose a constant X on its own, and so break the sum. */
  private boolean readsNoX(Datapath.Sum sum) {
    return sum.products().stream()
        .noneMatch(
            product ->
                product.left().stream().anyMatch(model::isUnknown)
                    || product.right().stream().anyMatch(model::isUnknown));
  }

  private Ternary resolve(Ternary signal) {
    return resolve(signal.value());
  }

  private Ternary resolve(int literal) {
    if (values[Aig.node(literal)] == Datapath.ABSENT) {
      enter(Aig.node(literal));
    }
    while (!path.isEmpty()) {
      int node = path.topInt();
      int waiting = unresolvedFanin(node);
      if (waiting == 0) {
        finish(node);
        onPath.clear(path.popInt());
      } else if (onPath.get(waiting)) {
        cutLoopFrom(waiting);
      } else {
        enter(waiting);
      }
    }
    return signal(literal);
  }

  private void enter(int node) {
    path.add(node);
    onPath.set(node);
  }

  private int unresolvedFanin(int node) {
    if (model.aig.isAnd(node)) {
      int first = Aig.node(model.aig.fanin0(node));
      int second = Aig.node(model.aig.fanin1(node));
      return values[first] == Datapath.ABSENT
          ? first
          : values[second] == Datapath.ABSENT ? second : 0;
    }
    int definition = model.definition(node);
    boolean waits = definition >= 0 && values[Aig.node(definition)] == Datapath.ABSENT;
    return waits ? Aig.node(definition) : 0;
  }

  /** Only a link can point forward, so each loop has a cut point. */
  private void cutLoopFrom(int start) {
    int chosen = -1;
    for (int at = path.lastIndexOf(start); at < path.size(); at++) {
      UnresolvedModel.CutPoint point = model.cutPoints.get(path.getInt(at));
      if (point != null
          && (chosen < 0
              || point.kind() == Kind.BARRIER
              || point.kind().compareTo(model.cutPoints.get(path.getInt(chosen)).kind()) > 0)) {
        chosen = at;
      }
    }
    while (path.size() > chosen + 1) {
      onPath.clear(path.popInt());
    }
    model.cut(path.topInt());
  }

  private void finish(int node) {
    Ternary result;
    if (model.aig.isAnd(node)) {
      result = gate(node);
    } else if (model.definition(node) == UnresolvedModel.FREE) {
      result = Ternary.known(aig.addInput());
    } else {
      result =
          model.definition(node) == UnresolvedModel.UNKNOWN
              ? Ternary.X
              : signal(model.definition(node));
    }
    values[node] = result.value();
    unknowns[node] = result.unknown();
  }

  /** Each X takes the value that removes its gate, which is what optimisers mostly choose too. */
  private Ternary gate(int node) {
    int first = model.aig.fanin0(node);
    int second = model.aig.fanin1(node);
    Ternary plain = signal(first).and(aig, signal(second));
    if (plain.unknown() == Aig.FALSE) {
      return plain;
    }
    Ternary result =
        model.isUnknown(first) || model.isUnknown(second)
            ? new Ternary(Aig.FALSE, plain.unknown())
            : asMultiplexer(first, second, plain);
    opaque.set(node, result.value() != plain.value());
    return result;
  }

  private Ternary asMultiplexer(int first, int second, Ternary plain) {
    if (!isNand(first) || !isNand(second)) {
      return plain;
    }
    int[] one = fanins(first);
    int[] other = fanins(second);
    for (int pair = 0; pair < 4; pair++) {
      if (one[pair & 1] == Aig.not(other[pair >> 1])) {
        int whenTrue = one[1 - (pair & 1)];
        int whenFalse = other[1 - (pair >> 1)];
        Ternary chosen = signal(one[pair & 1]).choose(aig, signal(whenTrue), signal(whenFalse));
        int value = chosen.value();
        if (model.isUnknown(whenTrue) || model.isUnknown(whenFalse)) {
          value = Aigs.image(values, model.isUnknown(whenTrue) ? whenFalse : whenTrue);
        }
        return new Ternary(value, chosen.unknown()).not();
      }
    }
    return plain;
  }

  private boolean isNand(int literal) {
    return Aig.isComplemented(literal) && model.aig.isAnd(Aig.node(literal));
  }

  private int[] fanins(int literal) {
    return new int[] {model.aig.fanin0(Aig.node(literal)), model.aig.fanin1(Aig.node(literal))};
  }

  private Ternary signal(int literal) {
    return new Ternary(Aigs.image(values, literal), unknowns[Aig.node(literal)]);
  }
}
