package synth.flow.design;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import synth.base.Diagnostic;
import synth.equiv.Conclusion;
import synth.flow.design.rtl.MemoryPlan;
import synth.flow.trace.GateSources;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.liberty.Library;
import synth.timing.analysis.Timer;
import synth.timing.power.PowerAnalysis;

/**
 * A design at one moment, as reports see it.
 *
 * @param source the modules as they were written
 * @param rtl the design after inference
 * @param memories what became of its memories
 * @param current the design after the latest step
 * @param flat the current design as one netlist
 * @param timer the timing of {@code flat}, once it is mapped
 * @param sources where in the RTL the cells of {@code flat} come from, traced on first use
 * @param power that of a mapped design, worked out on first use
 * @param proof the outcome of comparing {@code current} with {@code rtl}, once that is done
 */
public record Snapshot(
    Design source,
    Design rtl,
    MemoryPlan memories,
    Design current,
    Netlist flat,
    Library library,
    Optional<Timer> timer,
    Supplier<GateSources> sources,
    Supplier<PowerAnalysis> power,
    Optional<Conclusion> proof,
    List<Diagnostic> diagnostics) {}
