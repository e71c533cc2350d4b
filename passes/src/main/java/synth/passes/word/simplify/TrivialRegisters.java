package synth.passes.word.simplify;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.Map;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Structure;
import synth.ir.Structure.Storage;
import synth.ir.annotation.RegisterFate;
import synth.passes.word.analysis.MuxBit;

/**
 * Removes stored bits that can only ever be given one value, and merges those with the same inputs.
 * The RTL may power up in just that state, so the result is a refinement. Doing this early lets the
 * operators that read such bits shrink.
 */
public final class TrivialRegisters {
  /** How many multiplexer inputs are looked at before a bit is taken to vary. */
  private static final int SEARCH_LIMIT = 64;

  private static final int VARIES = -1;

  private TrivialRegisters() {}

  /** The netlist without such bits, which is the argument if it has none. */
  public static Netlist remove(Netlist source) {
    Netlist result = source.copy();
    Map<Storage, Integer> firstLike = new HashMap<>();
    boolean changed = false;
    for (int id = 0; id < source.cellCount(); id++) {
      if (source.cell(id) instanceof Storage storage && source.origin(id).mayBecomeConstant()) {
        ObjectId register = source.origin(id).id();
        int own = source.firstNet(id);
        int constant = onlyValue(source, storage, own);
        Integer twin =
            constant == VARIES && source.origin(id).mayMerge()
                ? firstLike.putIfAbsent(storage, id)
                : null;
        if (constant != VARIES) {
          result.replace(own, constant);
          result.annotate(RegisterFate.constant(register, constant == Net.ONE));
        } else if (twin != null) {
          result.replace(own, source.firstNet(twin));
          result.annotate(RegisterFate.merged(register, source.origin(twin).id(), false));
        }
        changed |= constant != VARIES || twin != null;
      }
    }
    return changed ? result.compact() : source;
  }

  private static int onlyValue(Netlist netlist, Storage storage, int own) {
    IntArrayList sources = IntArrayList.of(storage.initial());
    sources.add(storage.clear() == Net.ZERO ? Net.X : Net.ZERO);
    sources.add(storage.preset() == Net.ZERO ? Net.X : Net.ONE);
    boolean clocked =
        !(storage instanceof Structure.Register register && Net.isKnown(register.clock()));
    sources.add(clocked && storage.enable() != Net.ZERO ? storage.data() : Net.X);
    int value = Net.X;
    for (int next = 0; next < sources.size(); next++) {
      int net = sources.getInt(next);
      if (Net.isKnown(net) && value != Net.not(net)) {
        value = net;
      } else if (MuxBit.isMultiplexer(netlist.driver(net)) && sources.size() < SEARCH_LIMIT) {
        sources.addElements(sources.size(), MuxBit.of(netlist, net).data().toArray());
      } else if (net != own && !Net.isUnknown(net)) {
        return VARIES;
      }
    }
    return value == Net.X ? Net.ZERO : value;
  }
}
