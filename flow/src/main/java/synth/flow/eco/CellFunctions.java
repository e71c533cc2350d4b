package synth.flow.eco;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.gateopt.scan.ScanFlipFlop;
import synth.liberty.BooleanExpression;
import synth.liberty.CellLogic;
import synth.liberty.CellLogic.Controls;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.logic.aig.Aig;
import synth.techmap.storage.PinLiteral;
import synth.techmap.storage.StorageCell;
import synth.timing.GateNetwork;

/** What library cells compute, as literals of a graph or as simulated words. */
final class CellFunctions {
  private final Function<String, Optional<CellLogic>> logic;
  private final Map<LibraryCell, Optional<StorageCell>> storage = new HashMap<>();

  CellFunctions(Library library) {
    logic = CellLogic.byName(library);
  }

  /** The gate as a flip-flop or latch of one bit, if it is one. */
  Optional<StorageCell> storage(GateNetwork network, int gate) {
    return network.isCell(gate)
        ? storage.computeIfAbsent(network.cell(gate), StorageCell::of)
        : Optional.empty();
  }

  /** The pins of a scan flip-flop that has just one for its data. */
  record ScanPins(PinLiteral enable, PinLiteral scanIn, PinLiteral data) {}

  static Optional<ScanPins> scanPins(LibraryCell cell) {
    return ScanFlipFlop.of(cell)
        .flatMap(
            scan -> {
              BooleanExpression next = cell.storage().get(0).data();
              String enable = cell.inputNames().get(scan.enable().index());
              Set<String> rest = new HashSet<>(next.variables());
              rest.removeAll(List.of(enable, cell.inputNames().get(scan.scanIn().index())));
              long idle = scan.enable().inverted() ? ~0L : 0;
              boolean inverts = next.evaluate(name -> name.equals(enable) ? idle : 0) != 0;
              return (rest.size() == 1 ? cell.input(rest.iterator().next()) : Optional.<Pin>empty())
                  .map(
                      pin ->
                          new ScanPins(
                              scan.enable(), scan.scanIn(), new PinLiteral(pin.index(), inverts)));
            });
  }

  /** Whether two cells differ at most in their drive strength. */
  boolean areAlike(LibraryCell first, LibraryCell second) {
    if (first == second || first.isBlackBox() || second.isBlackBox()) {
      return first == second;
    }
    return first.inputNames().equals(second.inputNames())
        && first.storage().equals(second.storage())
        && first.isThreeState() == second.isThreeState()
        && first.outputs().size() == second.outputs().size()
        && IntStream.range(0, first.outputs().size())
            .allMatch(
                output ->
                    first.function(output).equals(second.function(output))
                        && Objects.equals(
                            first.outputs().get(output).threeState(),
                            second.outputs().get(output).threeState()));
  }

  /** Builds a logic gate on the literals of its pins, and notes those of its output nets. */
  void build(GateNetwork network, int gate, IntUnaryOperator ofPin, int[] literals, Aig aig) {
    int[] inputs = new int[network.inputCount(gate)];
    Arrays.setAll(inputs, input -> ofPin.applyAsInt(network.pin(gate, input)));
    int[] outputs = of(network.cell(gate)).append(inputs, aig);
    System.arraycopy(outputs, 0, literals, network.output(gate, 0), outputs.length);
  }

  Controls controls(GateNetwork network, int gate, IntUnaryOperator ofPin, int state, Aig aig) {
    int pins = network.inputCount(gate);
    int[] inputs = new int[pins + 1];
    Arrays.setAll(
        inputs, input -> input < pins ? ofPin.applyAsInt(network.pin(gate, input)) : state);
    int[] all = of(network.cell(gate)).append(inputs, aig);
    return Controls.of(network.cell(gate), /* bit= */ 0, all);
  }

  /** The words of a logic cell's outputs. */
  long[][] simulate(LibraryCell cell, long[][] inputs) {
    return Signatures.simulate(of(cell).aig(), inputs);
  }

  /** The words of a flip-flop's next state. The last input is its present one. */
  long[] simulateData(LibraryCell cell, long[][] inputs) {
    return simulate(cell, inputs)[cell.outputs().size() + 1];
  }

  private CellLogic of(LibraryCell cell) {
    return logic.apply(cell.name()).orElseThrow();
  }
}
