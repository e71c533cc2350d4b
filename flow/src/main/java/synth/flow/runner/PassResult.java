package synth.flow.runner;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import synth.ir.Design;
import synth.ir.Netlist;

/**
 * What a pass has just done to a module.
 *
 * @param netlist builds the result as IR, which costs time unless it is IR already
 * @param source what the module is to equal, if that is not in the RTL
 */
public record PassResult(
    String pass, Duration time, Supplier<Netlist> netlist, Optional<Design> source) {}
