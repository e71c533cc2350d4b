package synth.frontend.process;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectRBTreeMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import synth.base.Location;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.RaceCheck;
import synth.ir.Behaviour;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.Value;

/** Hands what a finished process wrote to its module. */
final class ProcessOutputs {
  private final ModuleBuilder module;
  private final Location location;
  private final Long2ObjectMap<WordWrite> slots = new Long2ObjectRBTreeMap<>();

  ProcessOutputs(ModuleBuilder module, Location location, Collection<WordWrite> written) {
    this.module = module;
    this.location = location;
    written.stream()
        .filter(slot -> !slot.signal().isTemporary())
        .forEach(slot -> slots.put(slot.key(), slot));
  }

  /** Returns the output of the trigger. */
  int assign(Behaviour.Trigger trigger) {
    int token = module.circuit().netlist().add(trigger, Origin.at(location)).get(0);
    for (WordWrite slot : slots.values()) {
      if (!slot.deferred() && trigger.edges().width() > 0) {
        RaceCheck.noteBlockingWrite(
            module,
            slot.signal().nets().slice(slot.offset(), slot.width()),
            slot.signal().name(),
            location);
      }
      if (slot.deferred()
          && slots.containsKey(WordWrite.key(slot.signal(), slot.offset(), false))) {
        module
            .diagnostics()
            .warning(
                location,
                "mixed-assignment",
                "'"
                    + slot.signal().name()
                    + "' gets both blocking and non-blocking assignments; the non-blocking ones win");
      }
    }
    for (WordWrite slot : finalValues()) {
      module
          .assigned()
          .add(slot.signal(), slot.offset(), token, slot.next(), slot.when(), location);
    }
    return token;
  }

  void setInitialValues() {
    for (WordWrite slot : finalValues()) {
      Value before = slot.signal().initial(slot.offset(), slot.width());
      module
          .startValues()
          .set(
              slot.signal(),
              slot.offset(),
              Value.generate(
                  slot.width(),
                  bit ->
                      // A write that may not happen leaves the bit no constant value.
                      Net.isConstant(slot.when().get(bit))
                          ? (slot.isWritten(bit) ? slot.next() : before).get(bit)
                          : slot.when().get(bit)),
              location);
    }
  }

  /** One slot for each word, in which deferred writes have overridden immediate ones. */
  private List<WordWrite> finalValues() {
    Circuit circuit = module.circuit();
    List<WordWrite> result = new ArrayList<>();
    for (WordWrite slot : slots.values()) {
      WordWrite other = slots.get(WordWrite.key(slot.signal(), slot.offset(), !slot.deferred()));
      if (other == null) {
        result.add(slot);
      } else if (slot.deferred()) {
        Value immediate =
            Value.generate(
                slot.width(), bit -> (other.isWritten(bit) ? other : slot).next().get(bit));
        result.add(
            slot.with(
                circuit.mux(slot.when(), slot.next(), immediate),
                circuit.or(slot.when(), other.when())));
      }
    }
    return result;
  }
}
