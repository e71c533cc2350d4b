package synth.techmap.shell;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Set;
import synth.base.Location;
import synth.ir.Cell;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;
import synth.passes.lower.LogicModule;
import synth.techmap.cover.CutMapper;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateGraph;
import synth.techmap.gates.GateLibrary;
import synth.techmap.storage.StorageCell;

/**
 * Maps the logic that drives clocks, latch gates and asynchronous controls just as it was written,
 * and moves it into the shell. Restructuring keeps a function but may add glitches to it.
 */
public final class ControlCones {
  private static final Origin FROZEN = new Origin("", Location.NONE, true);

  private ControlCones() {}

  /** The module with kept instances in place of the gates in those cones. */
  public static LogicModule freeze(LogicModule module, GateLibrary library) {
    ModuleEditor editor = new ModuleEditor(module);
    IntArrayList wires = new IntArrayList();
    Int2IntLinkedOpenHashMap outputsByNode = new Int2IntLinkedOpenHashMap();
    for (int id = 0; id < editor.shell.cellCount(); id++) {
      for (int net : controls(editor.shell.cell(id), library).toArray()) {
        if (editor.isDrivenByLogic(net) && editor.aig.isAnd(Aig.node(editor.literal(net)))) {
          wires.add(net);
          int node = Aig.node(editor.literal(net));
          if (!outputsByNode.containsKey(node)) {
            outputsByNode.put(node, outputsByNode.size());
          }
        }
      }
    }
    if (wires.isEmpty()) {
      return module;
    }
    int[] literals = new int[outputsByNode.size()];
    wires.forEach(
        wire -> literals[outputsByNode.get(Aig.node(editor.literal(wire)))] = editor.literal(wire));
    int[] nets = build(editor, literals, library);
    for (int wire : wires.toIntArray()) {
      int output = outputsByNode.get(Aig.node(editor.literal(wire)));
      editor.redrive(wire, editor.literal(nets[output]) ^ editor.literal(wire) ^ literals[output]);
    }
    return editor.finish();
  }

  /** Adds instances for some literals to the shell, and returns their nets. */
  private static int[] build(ModuleEditor editor, int[] literals, GateLibrary library) {
    Aig whole = new Aig();
    int[] images = Aigs.copyInputs(editor.aig, whole);
    for (int node = 1; node < images.length; node++) {
      if (editor.aig.isAnd(node)) {
        images[node] = Aigs.copyAnd(editor.aig, node, images, whole);
      }
    }
    Arrays.stream(literals).forEach(literal -> whole.addOutput(Aigs.image(images, literal)));
    Aig cones = Aigs.compact(whole);
    GateGraph graph =
        new CutMapper(ChoiceAig.plain(cones), library, new CutMapper.Options(8, false))
            .smallest(Boundary.plain(cones.inputCount(), cones.outputCount(), library));
    int[] nets = new int[graph.nodeCount()];
    for (int node : graph.order()) {
      int[] inputOfPin = graph.gate(node).pinout().inputOfPin();
      Structure.Instance instance =
          Instances.of(
              graph.gate(node).pinout().cell(),
              pin -> {
                int fanin = graph.fanin(node, inputOfPin[pin]);
                return editor.wire(
                    graph.isInput(fanin)
                        ? editor.aig.input(graph.inputIndex(fanin))
                        : editor.literal(nets[fanin]));
              });
      nets[node] = editor.shell.add(instance, FROZEN).get(0);
    }
    int[] outputs = new int[literals.length];
    Arrays.setAll(outputs, index -> nets[graph.driver(index)]);
    return outputs;
  }

  /** The nets of a cell on which a glitch can change stored state. */
  private static Value controls(Cell cell, GateLibrary library) {
    if (cell instanceof Structure.Storage storage) {
      int trigger = storage instanceof Structure.Register bit ? bit.clock() : storage.enable();
      return Value.of(trigger, storage.clear(), storage.preset());
    } else if (cell instanceof Structure.Instance instance) {
      Set<String> names =
          library.cells().cell(instance.module()).map(StorageCell::controlPins).orElse(Set.of());
      return Value.join(
          instance.pins().stream()
              .filter(pin -> names.contains(pin.name()))
              .map(Structure.Instance.Pin::input)
              .toList());
    }
    return Value.EMPTY;
  }
}
