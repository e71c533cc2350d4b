package synth.passes.infer.drive;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import synth.ir.Net;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;

/**
 * All that drives one wire, sorted by strength. Each driver is a net that may be Z.
 *
 * @param parts the buses that are pieces of this wire, joined through ports
 */
record WireDrivers(Map<Resolution, IntSet> byStrength, Set<Resolution> netTypes, IntSet parts) {
  WireDrivers() {
    this(
        new EnumMap<>(Resolution.class),
        EnumSet.noneOf(Resolution.class),
        new IntLinkedOpenHashSet());
  }

  void add(Resolution strength, int net) {
    if (net != Net.Z) {
      byStrength.computeIfAbsent(strength, first -> new IntLinkedOpenHashSet()).add(net);
    }
  }

  Value at(Resolution strength) {
    return Value.of(byStrength.getOrDefault(strength, IntSet.of()).toIntArray());
  }

  /** The drivers that a cell of a library can match. */
  Value strong() {
    return at(Resolution.SUPPLY).append(at(Resolution.STRONG));
  }

  /** The drivers that would need a resistor. */
  Value weak() {
    return at(Resolution.PULL).append(at(Resolution.WEAK));
  }

  /** Whether it is a wired AND or OR, or keeps its charge. */
  boolean hasNetType() {
    return !netTypes.isEmpty();
  }
}
