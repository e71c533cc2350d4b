package synth.techmap.memory;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import synth.ir.Range;
import synth.ir.memory.MacroMapping.Column;
import synth.liberty.MemoryMacro;
import synth.liberty.MemoryMacro.Collision;

/**
 * Lays a memory out on macros. Its words fall into banks of {@code rows}, and the banks lie side by
 * side across the macros' columns, so a wide macro holds several banks of a narrow memory.
 *
 * @param base the address of the first row of the first bank
 * @param tiles the columns in use of each macro
 */
record Tiling(int base, int rows, int banks, List<List<Column>> tiles) {
  static Tiling of(SynchronousPorts memory, MemoryMacro macro) {
    Range words = memory.memory().words();
    int rows = words.size() <= macro.words() ? macro.words() : Integer.highestOneBit(macro.words());
    int banks = (words.size() + rows - 1) / rows;
    // A few unused rows save a subtractor on each address.
    int base = words.high() < (long) banks * rows ? 0 : words.low();
    // Ports that meet on a row spoil all of it, whichever banks they mean.
    boolean banksMayShare = macro.ports().size() == 1 || macro.collision() != Collision.UNDEFINED;
    Collection<List<Integer>> lanes = bitsWrittenTogether(memory);
    List<List<Column>> tiles = new ArrayList<>();
    int position = macro.width();
    for (int bank = 0; bank < banks; bank++) {
      position = banksMayShare ? position : macro.width();
      for (List<Integer> lane : lanes) {
        position += Math.floorMod(-position, macro.laneWidth());
        for (int bit : lane) {
          if (position >= macro.width()) {
            tiles.add(new ArrayList<>());
            position = 0;
          }
          tiles.get(tiles.size() - 1).add(new Column(position++, base + bank * rows, bit));
        }
      }
    }
    return new Tiling(base, rows, banks, tiles);
  }

  int bankOf(Column column) {
    return (column.firstAddress() - base) / rows;
  }

  private static Collection<List<Integer>> bitsWrittenTogether(SynchronousPorts memory) {
    return memory
        .usedBits()
        .boxed()
        .collect(
            Collectors.groupingBy(
                bit ->
                    memory.writes().stream().map(each -> each.port().enables().get(bit)).toList(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }
}
