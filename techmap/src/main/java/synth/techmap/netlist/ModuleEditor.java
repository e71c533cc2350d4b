package synth.techmap.netlist;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.passes.lower.LogicModule;

/** Edits a copy of a logic module's shell, and moves the border between shell and AIG to suit. */
public final class ModuleEditor {
  public final Netlist shell;
  public final Aig aig = new Aig();

  private final IntArrayList inputNets;
  private final IntOpenHashSet invertedInputs = new IntOpenHashSet();
  private final Int2IntOpenHashMap inputsByNet = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap literalsByWire = new Int2IntOpenHashMap();
  private final IntArrayList wires;

  public ModuleEditor(LogicModule module) {
    shell = module.shell().copy();
    inputNets = IntArrayList.of(module.inputs().toArray());
    wires = IntArrayList.of(module.outputs().toArray());
    inputsByNet.defaultReturnValue(-1);
    for (int index = 0; index < inputNets.size(); index++) {
      inputsByNet.put(inputNets.getInt(index), index);
    }
    int[] outputs = Aigs.append(module.aig(), Aigs.addInputs(aig, inputNets.size()), aig);
    for (int index = 0; index < outputs.length; index++) {
      literalsByWire.put(wires.getInt(index), outputs[index]);
    }
  }

  /** Whether a net is a wire that the AIG drives. */
  boolean isDrivenByLogic(int net) {
    return literalsByWire.containsKey(net);
  }

  /** The literal for a net of the shell. */
  public int literal(int net) {
    if (Net.isConstant(net)) {
      return net == Net.ONE ? Aig.TRUE : Aig.FALSE;
    } else if (isDrivenByLogic(net)) {
      return literalsByWire.get(net);
    } else if (inputsByNet.get(net) < 0) {
      inputsByNet.put(net, inputNets.size());
      inputNets.add(net);
      aig.addInput();
    }
    return aig.input(inputsByNet.get(net));
  }

  /** The net of the shell that an input of the AIG reads. */
  public int netOfInput(int index) {
    return inputNets.getInt(index);
  }

  /** A net that carries a literal to one pin of the shell. */
  public int wire(int literal) {
    if (Aig.node(literal) == 0) {
      return Net.of(literal == Aig.TRUE);
    }
    int wire = shell.add(new Structure.Wire(1), Origin.NONE).get(0);
    wires.add(wire);
    literalsByWire.put(wire, literal);
    return wire;
  }

  /** Makes a wire carry another literal. */
  void redrive(int wire, int literal) {
    literalsByWire.put(wire, literal);
  }

  /** Removes a cell of one bit, whose value is now on {@code net}, perhaps inverted. */
  public void substitute(int id, int net, boolean inverted) {
    int old = shell.firstNet(id);
    shell.remove(id);
    if (!inverted) {
      shell.replace(old, net);
    }
    int index = inputsByNet.get(old);
    if (index >= 0) {
      inputNets.set(index, net);
      if (inverted) {
        invertedInputs.add(index);
      }
    }
  }

  /** The edited module, without the outputs that the shell no longer reads. */
  public LogicModule finish() {
    boolean[] read = new boolean[shell.netCount()];
    for (int id = 0; id < shell.cellCount(); id++) {
      Arrays.stream(shell.cell(id).inputs().toArray()).forEach(net -> read[net] = true);
    }
    for (Port port : shell.ports()) {
      Arrays.stream(port.outgoing().toArray()).forEach(net -> read[net] = true);
    }
    wires.removeIf(wire -> !read[wire]);
    wires.forEach(wire -> aig.addOutput(literalsByWire.get(wire)));
    Aig result = new Aig();
    int[] inputs = Aigs.addInputs(result, inputNets.size());
    invertedInputs.forEach(index -> inputs[index] = Aig.not(inputs[index]));
    Arrays.stream(Aigs.append(aig, inputs, result)).forEach(result::addOutput);
    return new LogicModule(
        shell, result, Value.of(inputNets.toIntArray()), Value.of(wires.toIntArray()));
  }
}
