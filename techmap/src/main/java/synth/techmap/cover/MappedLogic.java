package synth.techmap.cover;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import synth.ir.Net;
import synth.liberty.LibraryCell;
import synth.logic.aig.Aig;
import synth.techmap.gates.Gate;

/** A finished cover of an AIG, ready to be built out of library cells. */
public final class MappedLogic {
  /** Where cells are built. The output nets of a cell must be consecutive. */
  public interface CellFactory {
    /**
     * Adds the cell of a gate, given the net on each of the cell's inputs, and returns its first
     * output net.
     */
    int add(Gate gate, int[] inputs);
  }

  private record AdderCell(LibraryCell cell, IntList inputs) {}

  private static final int UNBUILT = -1;
  private static final int MAX_OUTPUTS = 2;

  private final Aig aig;
  private final CellCover cover;

  MappedLogic(Aig aig, CellCover cover) {
    this.aig = aig;
    this.cover = cover;
  }

  public double area() {
    DoubleSummaryStatistics areas = new DoubleSummaryStatistics();
    int[] nextNet = {Net.Z + 1};
    CellFactory counter =
        (gate, inputs) -> {
          areas.accept(gate.coverArea());
          return nextNet[0] += MAX_OUTPUTS;
        };
    build(input -> nextNet[0] += MAX_OUTPUTS, counter);
    return areas.getSum();
  }

  /**
   * Builds each gate after its fanins and close to them, and returns the net of each output of the
   * AIG. The net of an input is asked for once, and only if it is read.
   */
  public int[] build(IntUnaryOperator netOfInput, CellFactory factory) {
    int[] nets = new int[2 * aig.nodeCount()];
    Arrays.fill(nets, UNBUILT);
    nets[Aig.FALSE] = Net.ZERO;
    nets[Aig.TRUE] = Net.ONE;
    Map<AdderCell, Integer> adders = new HashMap<>();
    IntArrayList stack = new IntArrayList();
    int[] outputs = new int[aig.outputCount()];
    for (int index = 0; index < outputs.length; index++) {
      stack.push(aig.output(index));
      while (!stack.isEmpty()) {
        int literal = stack.topInt();
        if (nets[literal] != UNBUILT) {
          stack.popInt();
        } else if (!cover.hasGate(literal)) {
          nets[literal] = netOfInput.applyAsInt(aig.inputIndex(Aig.node(literal)));
        } else if (!pushUnbuiltFanins(literal, nets, stack)) {
          nets[literal] = buildGate(literal, nets, adders, factory);
        }
      }
      outputs[index] = nets[aig.output(index)];
    }
    return outputs;
  }

  private boolean pushUnbuiltFanins(int literal, int[] nets, IntArrayList stack) {
    int before = stack.size();
    for (int pin = cover.gate(literal).inputCount() - 1; pin >= 0; pin--) {
      if (nets[cover.fanin(literal, pin)] == UNBUILT) {
        stack.push(cover.fanin(literal, pin));
      }
    }
    return stack.size() > before;
  }

  private int buildGate(
      int literal, int[] nets, Map<AdderCell, Integer> adders, CellFactory factory) {
    Gate gate = cover.gate(literal);
    Gate.Pinout pinout = gate.pinout();
    if (gate.isSecondOutput()) {
      int firstOutput = nets[cover.fanin(literal, 0)] - (1 - pinout.output());
      return firstOutput + pinout.output();
    }
    int[] inputs = pinout.cellInputs(input -> nets[cover.fanin(literal, input)]);
    int firstOutput =
        gate.sharesCell()
            ? adders.computeIfAbsent(
                new AdderCell(pinout.cell(), IntList.of(inputs)), key -> factory.add(gate, inputs))
            : factory.add(gate, inputs);
    return firstOutput + pinout.output();
  }
}
