package synth.passes.retime;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.hint.SequentialCircuit;
import synth.ir.annotation.hint.SequentialCircuit.Controls;
import synth.ir.annotation.hint.SequentialCircuit.FlipFlop;
import synth.ir.annotation.hint.SequentialCircuit.ResetValues;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.passes.lower.LogicModule;
import synth.passes.lower.ShellLiterals;
import synth.passes.optimize.UnusedLogic;
import synth.passes.retime.RegisterControls.NextState;

/**
 * A module's logic with the registers that may move, apart from the rest of its shell.
 *
 * @param inputs the nets of the shell that the circuit reads
 * @param outputs the wires of the shell that its first outputs drive
 * @param stored the net that each of its flip-flops had in the shell
 */
record MovableLogic(
    Netlist shell, Value inputs, Value outputs, SequentialCircuit circuit, Value stored) {
  /** A register that may move, with the wires of the controls that move with it. */
  private record Movable(int enable, int reset, boolean resetValue) {
    boolean hasControls() {
      return enable != Net.ONE || reset != Net.ZERO;
    }
  }

  /**
   * Takes a module apart, after {@code restructure} has worked on its logic.
   *
   * @param aig the module's graph, with the literals of the next states
   * @param nextStates those of the registers that may move, by their cells
   */
  static MovableLogic of(
      LogicModule module,
      Aig aig,
      Map<Integer, NextState> nextStates,
      UnaryOperator<LogicModule> restructure) {
    Netlist shell = module.shell().copy();
    Int2IntLinkedOpenHashMap literals = new Int2IntLinkedOpenHashMap();
    for (int index = 0; index < module.outputs().width(); index++) {
      literals.put(module.outputs().get(index), module.aig().output(index));
    }
    Map<Integer, Integer> controlWires =
        new HashMap<>(Map.of(Aig.FALSE, Net.ZERO, Aig.TRUE, Net.ONE));
    Function<Integer, Integer> addWire =
        literal -> {
          int wire = shell.add(new Structure.Wire(1), Origin.NONE).get(0);
          // A reader keeps the control alive while the logic is restructured.
          shell.add(new Structure.Barrier(Structure.Barrier.Reason.KEEP, wire), Origin.NONE);
          literals.put(wire, (int) literal);
          return wire;
        };
    Map<Integer, Movable> registers = new LinkedHashMap<>();
    nextStates.forEach(
        (id, next) -> {
          literals.replace(((Structure.Register) shell.cell(id)).data(), next.data());
          registers.put(
              id,
              new Movable(
                  controlWires.computeIfAbsent(next.enable(), addWire),
                  controlWires.computeIfAbsent(next.reset(), addWire),
                  next.resetValue()));
        });
    Aig separated = Aigs.withoutOutputs(aig);
    literals.values().forEach(separated::addOutput);
    LogicModule restructured =
        restructure.apply(
            new LogicModule(
                shell,
                Aigs.compact(separated),
                module.inputs(),
                Value.of(literals.keySet().toIntArray())));
    Extraction extraction = new Extraction(UnusedLogic.remove(restructured), registers);
    Set<Integer> staying = extraction.cutChains();
    if (staying.stream().map(registers::get).anyMatch(Movable::hasControls)) {
      // A register of the shell needs its controls in its data.
      Map<Integer, NextState> fewer = new LinkedHashMap<>(nextStates);
      fewer.keySet().removeAll(staying);
      return of(module, aig, fewer, restructure);
    }
    IntStream.range(module.shell().cellCount(), shell.cellCount())
        .forEach(extraction.shell::remove);
    return extraction.finish();
  }

  private static final class Extraction {
    private final LogicModule module;
    private final Netlist shell;
    private final ShellLiterals literals;

    /** By the literal of each register's output. */
    private final Map<Integer, Integer> cells = new LinkedHashMap<>();

    private final Map<Integer, Movable> registers;
    private final int[] images;
    private final List<Integer> outputs = new ArrayList<>();
    private final Map<Integer, Integer> controlOutputs = new HashMap<>();

    Extraction(LogicModule module, Map<Integer, Movable> registers) {
      this.module = module;
      this.registers = registers;
      shell = module.shell().copy();
      literals = new ShellLiterals(module);
      images = new int[module.aig().nodeCount()];
      registers.keySet().stream()
          .filter(id -> literals.outputOf(id) != ShellLiterals.NONE)
          .forEach(id -> cells.put(literals.outputOf(id), id));
    }

    /** Leaves in the shell one register of each ring, and some of each long delay line. */
    Set<Integer> cutChains() {
      Set<Integer> staying = new HashSet<>();
      for (int literal : List.copyOf(cells.keySet())) {
        if (endsLongChain(literal)) {
          staying.add(cells.remove(literal));
        }
      }
      return staying;
    }

    private boolean endsLongChain(int literal) {
      Integer cell = cells.get(literal);
      for (int length = 0; length < RegisterChains.LONGEST && cell != null; length++) {
        cell = cells.get(Aig.regular(literals.readFrom(register(cell).data())));
      }
      return cell != null;
    }

    private Structure.Register register(int cell) {
      return (Structure.Register) module.shell().cell(cell);
    }

    MovableLogic finish() {
      Aig aig = module.aig();
      int signal = 1;
      IntArrayList inputs = new IntArrayList();
      for (int input = 0; input < aig.inputCount(); input++) {
        if (!cells.containsKey(aig.input(input))) {
          images[Aig.node(aig.input(input))] = Aig.literal(signal++);
          inputs.add(module.inputs().get(input));
        }
      }
      for (int literal : cells.keySet()) {
        images[Aig.node(literal)] = Aig.literal(signal++);
      }
      List<Integer> fanins = new ArrayList<>();
      for (int node = 1; node < images.length; node++) {
        if (aig.isAnd(node)) {
          images[node] = Aig.literal(signal++);
          fanins.add(Aigs.image(images, aig.fanin0(node)));
          fanins.add(Aigs.image(images, aig.fanin1(node)));
        }
      }
      cells.values().forEach(shell::remove);
      BitSet read = new BitSet();
      Stream.concat(
              shell.cells().stream().map(Cell::inputs), shell.ports().stream().map(Port::outgoing))
          .forEach(nets -> Arrays.stream(nets.toArray()).forEach(read::set));
      int[] wires = Arrays.stream(module.outputs().toArray()).filter(read::get).toArray();
      Arrays.stream(wires).forEach(wire -> outputs.add(literalOn(wire)));
      List<FlipFlop> flipFlops = cells.values().stream().map(this::flipFlop).toList();
      return new MovableLogic(
          shell,
          Value.of(inputs.toIntArray()),
          Value.of(wires),
          new SequentialCircuit(inputs.size(), flipFlops, fanins, outputs),
          Value.of(cells.values().stream().mapToInt(shell::firstNet).toArray()));
    }

    private FlipFlop flipFlop(int cell) {
      Structure.Register register = register(cell);
      Movable movable = Objects.requireNonNull(registers.get(cell));
      boolean sets = literalOn(register.preset()) != Aig.FALSE;
      return new FlipFlop(
          module.shell().origin(cell),
          new Controls(
              control(register.clock()),
              control(movable.enable),
              control(movable.reset),
              control(sets ? register.preset() : register.clear())),
          literalOn(register.data()),
          new ResetValues(movable.resetValue, sets));
    }

    private int control(int net) {
      return controlOutputs.computeIfAbsent(
          literalOn(net),
          literal -> {
            outputs.add(literal);
            return outputs.size() - 1;
          });
    }

    private int literalOn(int net) {
      return Aigs.image(images, literals.readFrom(net));
    }
  }
}
