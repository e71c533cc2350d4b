package synth.ir.memory;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import synth.ir.Memory.WritePort;
import synth.ir.Netlist;
import synth.ir.Value;

/**
 * How macros stand in for some memories of a module. It is a claim, which the checker proves.
 *
 * @param extended {@code original} with macros and their logic added after its cells
 * @param replaced the outputs of read ports, or of the registers behind them, that are to be read
 *     from {@code replacements}
 */
public record MacroMapping(
    Netlist original, Netlist extended, Value replaced, Value replacements, List<Layout> layouts) {
  /**
   * Where the words of the memory with a cell number are.
   *
   * @param pending the outputs of registers that hold writes which the macros have yet to take
   */
  public record Layout(int memory, List<Tile> tiles, List<WritePort> pending) {}

  /** The macro with a cell number, of which the first {@code rows} words are in use. */
  public record Tile(int instance, int rows, List<Column> columns) {}

  /** Bit {@code position} of the macro's words holds {@code bit} from {@code firstAddress} up. */
  public record Column(int position, int firstAddress, int bit) {}

  /** A copy of the extended netlist in which the replacements are pending. */
  public Netlist connected() {
    Netlist netlist = extended.copy();
    netlist.replace(replaced, replacements);
    return netlist;
  }

  /** The module with the macros, and without those memories. */
  public Netlist built() {
    Netlist netlist = connected();
    Int2ObjectMap<IntList> readPorts = MemoryLogic.readPorts(original);
    for (Layout layout : layouts) {
      netlist.remove(layout.memory);
      readPorts.get(layout.memory).forEach(netlist::remove);
    }
    return netlist.compact();
  }
}
