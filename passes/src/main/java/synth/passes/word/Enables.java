package synth.passes.word;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Structure.Register;
import synth.ir.Value;

/** Turns the enables of registers into multiplexers, one for all the bits that share an enable. */
public final class Enables {
  private Enables() {}

  /** A netlist whose registers are always enabled; the argument itself if they already are. */
  public static Netlist fold(Netlist source) {
    Int2ObjectMap<IntList> byEnable = new Int2ObjectLinkedOpenHashMap<>();
    for (int id = 0; id < source.cellCount(); id++) {
      if (source.cell(id) instanceof Register register && register.enable() != Net.ONE) {
        byEnable.computeIfAbsent(register.enable(), enable -> new IntArrayList()).add(id);
      }
    }
    if (byEnable.isEmpty()) {
      return source;
    }
    Circuit circuit = new Circuit(source.copy());
    byEnable.forEach((enable, ids) -> fold(circuit, enable, Value.of(ids.toIntArray())));
    return circuit.netlist().compact();
  }

  private static void fold(Circuit circuit, int enable, Value ids) {
    Netlist netlist = circuit.netlist();
    Value data = ids.map(id -> ((Register) netlist.cell(id)).data());
    Value next = circuit.mux(enable, data, ids.map(netlist::firstNet));
    for (int bit = 0; bit < ids.width(); bit++) {
      Register old = (Register) netlist.cell(ids.get(bit));
      netlist.set(
          ids.get(bit),
          new Register(
              old.clock(), Net.ONE, next.get(bit), old.clear(), old.preset(), old.initial()));
    }
  }
}
