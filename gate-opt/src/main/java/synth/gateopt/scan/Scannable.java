package synth.gateopt.scan;

import synth.ir.annotation.ScanChains.Domain;
import synth.techmap.storage.StorageCell;

/**
 * A flip-flop that a tester can shift.
 *
 * @param follows the gate of another one of its domain, whose bit it loads while the chains shift
 *     even if nothing is changed; else {@link synth.timing.GateNetwork#NONE}
 * @param inverts whether it loads the complement of that bit
 */
public record Scannable(int gate, StorageCell cell, Domain domain, int follows, boolean inverts) {}
