package synth.equiv.model;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import synth.base.Location;
import synth.logic.aig.Aig;

/**
 * A flattened design whose connections are still open. Besides real sources, an input of its graph
 * may be one use of X, or a link that stands for a literal given later; so it can hold loops.
 */
final class UnresolvedModel {
  /** The definition of an input that is a source or a stored bit. */
  static final int FREE = -1;

  /** The definition of an input that is X. */
  static final int UNKNOWN = -2;

  /** A link at which a loop may be cut. */
  record CutPoint(String owner, String name, Location location, Kind kind) {
    /** In rising order of preference; netlists keep the names of barriers. */
    enum Kind {
      DRIVER_ENABLE,
      PIN,
      BARRIER
    }

    String path() {
      return owner.isEmpty() ? name : owner + "." + name;
    }
  }

  final Aig aig = new Aig();
  final List<Terminal.Source> sources = new ArrayList<>();
  final List<Terminal.Sink> sinks = new ArrayList<>();
  final List<StateElement> states = new ArrayList<>();
  final List<Datapath.Sum> sums = new ArrayList<>();
  final List<List<Integer>> words = new ArrayList<>();
  final List<Model.SharedWire> wires = new ArrayList<>();
  final List<Model.SupplyPin> supplyPins = new ArrayList<>();
  final Model.Declarations declarations =
      new Model.Declarations(
          new ArrayList<>(), new ArrayList<>(), new LinkedHashSet<>(), new LinkedHashSet<>());
  final List<Datapath.Multiplexer> multiplexers = new ArrayList<>();
  final List<Datapath.Operation> operations = new ArrayList<>();
  final Map<String, Integer> signals = new LinkedHashMap<>();
  final Int2ObjectMap<CutPoint> cutPoints = new Int2ObjectOpenHashMap<>();
  private final IntArrayList definitions = new IntArrayList();

  int free() {
    return input(FREE);
  }

  int unknown() {
    return input(UNKNOWN);
  }

  /** A new input that stands for a literal. */
  int link(int literal) {
    return input(literal);
  }

  /** A link that is X until it is {@linkplain #define defined}. */
  int link(CutPoint point) {
    int link = input(UNKNOWN);
    cutPoints.put(Aig.node(link), point);
    return link;
  }

  void define(int link, int literal) {
    definitions.set(aig.inputIndex(Aig.node(link)), literal);
  }

  /** What an input node stands for: a literal, {@link #FREE} or {@link #UNKNOWN}. */
  int definition(int node) {
    return definitions.getInt(aig.inputIndex(node));
  }

  /** What a literal stands for, through any links that are not part of a loop. */
  int follow(int literal) {
    int found = literal;
    for (int hops = 0;
        hops < definitions.size()
            && aig.isInput(Aig.node(found))
            && definition(Aig.node(found)) >= 0;
        hops++) {
      found = definition(Aig.node(found)) ^ (found & 1);
    }
    return found;
  }

  boolean isUnknown(int literal) {
    return aig.isInput(Aig.node(literal)) && definition(Aig.node(literal)) == UNKNOWN;
  }

  /** Turns a defined link into a stored bit that follows its definition. */
  void cut(int node) {
    CutPoint point = cutPoints.remove(node);
    int link = Aig.literal(node, false);
    Ternary data = Ternary.known(definition(node) < 0 ? unknown() : definition(node));
    define(link, FREE);
    states.add(
        new StateElement(
            StateElement.Kind.LOOP,
            new StateElement.Identity(
                point.path(), StateElement.Holder.NET, List.of(), List.of(), point.location()),
            link,
            new StateElement.Controls(
                false, Ternary.ZERO, Ternary.ONE, data, data, Ternary.ZERO, Ternary.ZERO),
            Ternary.X));
  }

  private int input(int definition) {
    definitions.add(definition);
    return aig.addInput();
  }
}
