package synth.techmap.netlist;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Structure;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.ChoiceAig;
import synth.passes.lower.LogicModule;
import synth.techmap.cover.CutMapper;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateLibrary;

/**
 * Maps the logic that drives clocks, latch gates and asynchronous controls just as it was written,
 * and moves it into the shell. Restructuring keeps a function but may add glitches to it.
 */
public final class ControlCones {
  private static final Origin FROZEN = Origin.NONE.protectedBy(Protection.SIZE_ONLY);

  private static final CutMapper.Options OPTIONS =
      new CutMapper.Options(/* cutsPerNode= */ 8, /* adders= */ false);

  private ControlCones() {}

  /** The module with kept instances in place of the gates in those cones. */
  public static LogicModule freeze(
      LogicModule module, ModuleControlPorts ports, GateLibrary library) {
    ModuleEditor editor = new ModuleEditor(module);
    IntArrayList wires = new IntArrayList();
    Int2IntLinkedOpenHashMap outputsByNode = new Int2IntLinkedOpenHashMap();
    for (int net : ports.controls(editor.shell, library.cells()).toIntArray()) {
      if (editor.isDrivenByLogic(net) && editor.aig.isAnd(Aig.node(editor.literal(net)))) {
        wires.add(net);
        outputsByNode.putIfAbsent(Aig.node(editor.literal(net)), outputsByNode.size());
      }
    }
    if (wires.isEmpty()) {
      return module;
    }
    int[] literals = new int[outputsByNode.size()];
    wires.forEach(
        wire -> literals[outputsByNode.get(Aig.node(editor.literal(wire)))] = editor.literal(wire));
    int[] built = build(editor, literals, library);
    for (int wire : wires.toIntArray()) {
      int output = outputsByNode.get(Aig.node(editor.literal(wire)));
      editor.redrive(wire, Aig.notIf(built[output], editor.literal(wire) != literals[output]));
    }
    return editor.finish();
  }

  /** Adds instances for some literals to the shell, and returns the literals of their outputs. */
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
    // The cover's nets are literals of the module's logic here, and its constants are the same.
    return new CutMapper(ChoiceAig.plain(cones), library, OPTIONS)
        .smallest(Boundary.plain(cones.inputCount(), cones.outputCount(), library))
        .build(
            editor.aig::input,
            (gate, inputs) -> {
              Structure.Instance instance =
                  CellInstances.of(gate.pinout().cell(), pin -> editor.wire(inputs[pin]));
              return editor.literal(editor.shell.add(instance, FROZEN).get(0));
            });
  }
}
