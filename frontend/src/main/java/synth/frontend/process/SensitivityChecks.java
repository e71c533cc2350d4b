package synth.frontend.process;

import java.util.BitSet;
import java.util.Collection;
import java.util.function.Function;
import java.util.stream.IntStream;
import synth.base.Location;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.signal.Signal;
import synth.ir.Net;
import synth.ir.Value;
import synth.ir.analysis.OperatorCone;

/** Warns where a simulator does not run a level-sensitive process as its gates work. */
public final class SensitivityChecks {
  private final ModuleBuilder module;
  private final ProcessVariables variables;
  private final ControlFlow flow;
  private final Location location;

  SensitivityChecks(
      ModuleBuilder module, ProcessVariables variables, ControlFlow flow, Location location) {
    this.module = module;
    this.variables = variables;
    this.flow = flow;
    this.location = location;
  }

  /**
   * Warns of the bits that the process reads but neither writes first nor lists, in entries that
   * {@code list} has read.
   */
  public void checkSensitivity(HdlProcess list) {
    checkSensitivity(list.checks().variables::readEarly, "is not in the sensitivity list");
  }

  /**
   * The same for a process that runs at a change of what its own text reads, outside the
   * subroutines that it calls.
   */
  public void checkImplicitSensitivity(Collection<Signal> mentioned) {
    checkSensitivity(
        signal -> mentioned.contains(signal) ? variables.readEarly(signal) : new BitSet(),
        "only inside a subroutine, so a simulator misses its changes");
  }

  private void checkSensitivity(Function<Signal, BitSet> listed, String problem) {
    for (Signal signal : variables.signalsRead()) {
      BitSet missing = (BitSet) variables.readEarly(signal).clone();
      missing.andNot(listed.apply(signal));
      if (!missing.isEmpty() && !variables.isWrittenNow(signal)) {
        String name =
            listed.apply(signal).isEmpty() ? signal.name() : signal.bitName(missing.nextSetBit(0));
        module.warnIfUsed(
            Value.of(missing.stream().map(signal.nets()::get).toArray()),
            location,
            "missing-sensitivity",
            "'" + name + "' is read but " + problem + "; the gates follow it all the same");
      }
    }
  }

  /**
   * Warns of each variable that a level-sensitive process reads before it writes it, so that a
   * simulator takes the value from the run before. One that feeds itself is a latch or a loop.
   */
  public void checkOrderOfWrites() {
    for (WordWrite slot : flow.frame().changesSince(flow.root()).values()) {
      Signal signal = slot.signal();
      if (slot.deferred() || !variables.signalsRead().contains(signal)) {
        continue;
      }
      BitSet early = variables.readEarly(signal);
      Value bits =
          Value.of(
              IntStream.range(0, slot.width())
                  .filter(bit -> slot.when().get(bit) == Net.ONE && early.get(slot.offset() + bit))
                  .toArray());
      Value nets = bits.map(bit -> signal.nets().get(slot.offset() + bit));
      if (bits.width() > 0
          && !new OperatorCone(module.circuit().netlist(), bits.map(slot.next()::get))
              .containsAny(nets)) {
        module.warnIfUsed(
            nets,
            location,
            "read-before-write",
            "'"
                + signal.name()
                + "' is read before this process assigns it; a simulator takes its old value, and the gates the new one");
      }
    }
  }
}
