package synth.gateopt.anneal.move;

import static synth.gateopt.anneal.graph.GateGraph.NONE;
import static synth.timing.RiseFall.fallSlot;
import static synth.timing.RiseFall.riseSlot;
import static synth.timing.RiseFall.slot;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import synth.gateopt.anneal.delay.PathWeights;
import synth.gateopt.anneal.delay.SweepTiming;
import synth.gateopt.anneal.graph.GateGraph;
import synth.gateopt.anneal.graph.GraphEditor;
import synth.gateopt.anneal.graph.RegisterFlip;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;

/**
 * Moves that complement a signal: a gate's output, or what a register stores. Inverters go in on
 * both sides, the rewirer absorbs them into the driver and the readers if it can, and all is undone
 * if the result costs too much.
 */
public final class PhaseFlips {
  private static final int MAX_READERS_REWIRED = 4;

  private final GraphEditor editor;
  private final GateGraph graph;
  private final Boundary boundary;
  private final GateLibrary library;
  private final SweepTiming paths;
  private final Rewirer rewirer;
  private final IntArrayList edges = new IntArrayList();
  private final IntArrayList disturbed = new IntArrayList();

  public PhaseFlips(
      GraphEditor editor,
      Boundary boundary,
      GateLibrary library,
      SweepTiming paths,
      Rewirer rewirer) {
    this.editor = editor;
    this.boundary = boundary;
    this.library = library;
    this.paths = paths;
    this.rewirer = rewirer;
    graph = editor.graph;
  }

  /** Tries to compute a gate's complement in its place. */
  public void flipGate(int node, double maxCost) {
    Gate gate = graph.gate(node);
    if (graph.readerCount(node) > MAX_READERS_REWIRED
        || gate.inputCount() < 2
        || gate.sharesCell()) {
      return;
    }
    double area = editor.area();
    double weight = through(node);
    editor.begin();
    disturbed.clear();
    disturbed.add(node);
    noteReaders(node);
    int complement = editor.add(library.inverter(), node);
    int restored = invertReaders(complement, library.inverter());
    refresh();
    rewirer.absorb(complement, -library.inverter().area() / 4);
    boolean absorbed = !graph.isGate(node) && graph.isGate(complement);
    if (absorbed) {
      rewireReaders(restored);
      refresh();
    }
    double change = (absorbed ? through(complement) : weight) - weight;
    commitOrUndo(absorbed && editor.area() - area + paths.costOf(change) <= maxCost);
  }

  /**
   * Tries to flip a register, whose driver and reader would become those of {@code flip}, and tells
   * whether it did.
   */
  public boolean flipRegister(RegisterFlip flip, double maxCost) {
    int state = graph.input(flip.input());
    int next = graph.output(flip.output());
    Boundary.Source source = boundary.source(flip.input());
    Boundary.Sink sink = boundary.sink(flip.output());
    double area = editor.area();
    double weight = through(state) + into(next);
    editor.begin();
    disturbed.clear();
    setCell(flip, flip.source(), flip.sink());
    editor.invertInput(state);
    noteReaders(state);
    int restored = invertReaders(state, flip.source().inverter(library));
    int data = invertOutput(next);
    refresh();
    rewireReaders(restored);
    if (data != NONE && graph.isGate(data)) {
      rewirer.absorb(data, /* maxCost= */ 0);
    }
    disturbed.add(graph.fanin(next, 0));
    refresh();
    double change = through(state) + into(next) - weight;
    boolean keep = editor.area() - area + flip.areaChange() + paths.costOf(change) <= maxCost;
    if (!keep) {
      setCell(flip, source, sink);
      editor.invertInput(state);
    }
    commitOrUndo(keep);
    return keep;
  }

  /** A hash of the gates on both sides of a register, which the bits of an array share. */
  public long neighbourHash(RegisterFlip flip) {
    long hash = 31 * kindOf(graph.fanin(graph.output(flip.output()), 0));
    for (int edge = graph.firstEdge(graph.input(flip.input()));
        edge != NONE;
        edge = graph.nextEdge(edge)) {
      hash += kindOf(GateGraph.readerOf(edge));
    }
    return hash + Double.hashCode(flip.areaChange());
  }

  private long kindOf(int node) {
    return graph.isGate(node) ? HashCommon.murmurHash3(1L + graph.gate(node).id()) : 1;
  }

  private void setCell(RegisterFlip flip, Boundary.Source source, Boundary.Sink sink) {
    PathWeights weights = paths.weights();
    for (int edge = 0; weights != null && edge < 2; edge++) {
      double later = sink.margins()[edge] - boundary.sink(flip.output()).margins()[edge];
      weights.backward[slot(graph.output(flip.output()), edge)] *= weights.factorOf(later);
    }
    boundary.sources().set(flip.input(), source);
    boundary.sinks().set(flip.output(), sink);
  }

  private void noteReaders(int node) {
    edges.clear();
    for (int edge = graph.firstEdge(node); edge != NONE; edge = graph.nextEdge(edge)) {
      edges.add(edge);
    }
  }

  /** Serves the noted readers from the complement of what they read; returns the new inverter. */
  private int invertReaders(int complement, Gate inverter) {
    int restored = editor.add(inverter, complement);
    disturbed.add(complement);
    disturbed.add(restored);
    for (int edge : edges.toIntArray()) {
      int reader = GateGraph.readerOf(edge);
      if (graph.isGate(reader) && graph.gate(reader).isInverter()) {
        editor.replace(reader, complement);
      } else {
        editor.reconnect(edge, restored);
        disturbed.add(reader);
      }
    }
    editor.removeIfUnread(restored);
    return restored;
  }

  /** Makes an output the complement of what it was; returns the new inverter, if one was needed. */
  private int invertOutput(int output) {
    int driver = graph.fanin(output, 0);
    int existing = editor.inverterOf(driver);
    if (graph.isGate(driver) && graph.gate(driver).isInverter()) {
      existing = graph.fanin(driver, 0);
    }
    int complement = existing != NONE ? existing : editor.add(library.inverter(), driver);
    disturbed.add(driver);
    disturbed.add(complement);
    editor.reconnect(GateGraph.edgeOf(output, 0), complement);
    editor.removeIfUnread(driver);
    return existing != NONE ? NONE : complement;
  }

  private void rewireReaders(int inverter) {
    if (!graph.isGate(inverter) || graph.readerCount(inverter) > MAX_READERS_REWIRED) {
      return;
    }
    noteReaders(inverter);
    rewirer.penalise(graph.gate(inverter).area() > 0 ? inverter : NONE);
    for (int edge : edges.toIntArray()) {
      int reader = GateGraph.readerOf(edge);
      if (graph.isGate(inverter) && graph.isGate(reader)) {
        rewirer.absorb(reader, graph.readerCount(inverter) > 1 ? graph.gate(inverter).area() : 0);
      }
    }
    rewirer.penalise(NONE);
  }

  private void commitOrUndo(boolean keep) {
    if (keep) {
      editor.commit();
    } else {
      editor.rollBack();
      refresh();
    }
  }

  private void refresh() {
    PathWeights weights = paths.weights();
    if (weights != null) {
      disturbed.unstableSort(
          (first, second) -> Integer.compare(editor.ranks[first], editor.ranks[second]));
      disturbed.forEach(weights::refreshForward);
      for (int index = disturbed.size() - 1; index >= 0; index--) {
        if (!graph.isOutput(disturbed.getInt(index))) {
          weights.sumBackward(disturbed.getInt(index));
        }
      }
    }
  }

  private double through(int node) {
    PathWeights weights = paths.weights();
    if (weights == null) {
      return 0;
    }
    weights.refreshForward(node);
    weights.sumBackward(node);
    return weights.through(node);
  }

  private double into(int output) {
    PathWeights weights = paths.weights();
    int driver = graph.fanin(output, 0);
    return weights == null
        ? 0
        : weights.forward[riseSlot(driver)] * weights.backward[riseSlot(output)]
            + weights.forward[fallSlot(driver)] * weights.backward[fallSlot(output)];
  }
}
