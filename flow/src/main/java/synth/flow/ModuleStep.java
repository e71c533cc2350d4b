package synth.flow;

import java.util.function.BiFunction;
import java.util.function.Function;
import synth.ir.Netlist;

/**
 * Something that is done to each module of a design on its own, and the passes that do it.
 *
 * @param variant tells the cache how the work on a module differs from other work of this kind
 */
record ModuleStep(
    Kind kind, BiFunction<Flow, Netlist, Netlist> work, Function<Netlist, String> variant) {
  ModuleStep(Kind kind, BiFunction<Flow, Netlist, Netlist> work) {
    this(kind, work, module -> "");
  }

  /** The steps, in the order of a whole run. */
  enum Kind {
    /** Encodes state machines. */
    MACHINES,
    /** Maps quickly and for speed, to learn how long the paths through a module are. */
    DRAFT,
    /** From words to finished gates. */
    GATES,
    /** Tunes finished gates to a later budget. */
    REPAIR,
    /** Splits a large module, whose regions then go through the steps above. */
    REGIONS,
    /** Puts the gates of a reference netlist in the place of fresh ones. */
    PATCH,
    /** The stage commands, each of which goes on from what the last one left in memory. */
    REFINING,
    MAPPING,
    TIMING;

    /** Whether the module and its budget say all that the result depends on. */
    boolean isCached() {
      return compareTo(REPAIR) <= 0;
    }
  }
}
