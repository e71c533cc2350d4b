package synth.techmap.memory;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntRBTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Circuit;
import synth.ir.Memory;
import synth.ir.Netlist;
import synth.ir.Value;
import synth.ir.memory.MacroMapping;
import synth.ir.memory.MemoryLogic;
import synth.liberty.LibraryCell;
import synth.liberty.MemoryMacro;
import synth.passes.infer.analysis.Conditions;
import synth.techmap.memory.SynchronousPorts.Read;

/** Builds from macros those memories of a module whose behaviour that keeps, if it saves area. */
public final class MacroMapper {
  /**
   * What the mapper has to work with.
   *
   * @param macros those that may be used; at least one
   * @param mostBits a larger memory gets macros even if flip-flops would be smaller
   */
  public record Options(List<MemoryMacro> macros, long mostBits, ClockSources clocks) {}

  /** What became of one memory: so many of a macro, or none of any. */
  public record Decision(String macro, int count, String explanation) {}

  /** The decisions are by the memories' cell numbers. */
  public record Result(MacroMapping mapping, Map<Integer, Decision> decisions) {}

  private final Netlist module;
  private final Options options;
  private final Circuit circuit;
  private final Conditions conditions;
  private final ReadRegisters registers;
  private final double flipFlopArea;
  private final List<MacroMapping.Layout> layouts = new ArrayList<>();
  private final Int2IntMap replacements = new Int2IntRBTreeMap();
  private final Int2ObjectMap<ReadRegisters.Output> outputs = new Int2ObjectOpenHashMap<>();

  private MacroMapper(Netlist module, Options options) {
    this.module = module;
    this.options = options;
    circuit = new Circuit(module.copy());
    conditions = new Conditions(circuit.netlist());
    registers = new ReadRegisters(module, circuit, conditions);
    flipFlopArea =
        options
            .clocks
            .library()
            .smallestFlipFlop()
            .map(LibraryCell::area)
            .orElse((double) Float.MAX_VALUE);
  }

  public static Result run(Netlist module, Options options) {
    return new MacroMapper(module, options).run();
  }

  private Result run() {
    Map<Integer, Decision> decisions = new HashMap<>();
    for (Int2ObjectMap.Entry<IntList> memory : MemoryLogic.readPorts(module).int2ObjectEntrySet()) {
      int id = memory.getIntKey();
      try {
        MacroChoice choice = choose(id, memory.getValue());
        build(id, choice);
        decisions.put(
            id, new Decision(choice.macro().cell().name(), choice.macroCount(), choice.describe()));
      } catch (Obstacle obstacle) {
        decisions.put(id, new Decision("", 0, String.valueOf(obstacle.getMessage())));
      }
    }
    replacements.putAll(registers.absorb(outputs));
    Value replaced = Value.of(replacements.keySet().toIntArray());
    return new Result(
        new MacroMapping(
            module, circuit.netlist(), replaced, replaced.map(replacements::get), layouts),
        decisions);
  }

  private MacroChoice choose(int id, IntList readPorts) throws Obstacle {
    Memory cell = (Memory) module.cell(id);
    circuit.setLocation(module.origin(id).location());
    SynchronousPorts ports = SynchronousPorts.of(cell, readPorts, registers, circuit, conditions);
    if (ports.clocks().width() > 1 && options.clocks.areRelated(module, ports.clocks())) {
      throw new Obstacle(
          "its ports have different clocks from one source, and a macro's ports must not meet");
    }
    MacroChoice best = MacroChoice.best(ports, options.macros, flipFlopArea, circuit, conditions);
    if (cell.size() <= options.mostBits
        && best.registerFileArea(flipFlopArea) <= best.area(flipFlopArea)) {
      throw new Obstacle(
          "flip-flops are smaller than " + best.macroCount() + " of " + best.macro().cell().name());
    }
    return best;
  }

  private void build(int id, MacroChoice choice) {
    MacroArray array = new MacroArray(choice, circuit, module.origin(id));
    layouts.add(array.build(id));
    for (int index = 0; index < choice.memory().reads().size(); index++) {
      Read read = choice.memory().reads().get(index);
      Value word = array.word(index);
      for (int cell : read.cells()) {
        for (int bit = 0; bit < word.width(); bit++) {
          int net = module.firstNet(cell) + bit;
          if (read.isTransparent()) {
            replacements.put(net, word.get(bit));
          } else {
            outputs.put(
                net, new ReadRegisters.Output(word.get(bit), read.active(), array.holds(index)));
          }
        }
      }
    }
  }
}
