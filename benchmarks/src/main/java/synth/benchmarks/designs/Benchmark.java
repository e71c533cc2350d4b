package synth.benchmarks.designs;

import java.nio.file.Path;
import java.util.List;

/**
 * A design to measure.
 *
 * @param peerFiles the same design in Verilog, for Yosys; usually just {@code files}
 * @param resets ports that count as ideal, as clocks do
 */
public record Benchmark(
    String name,
    String top,
    List<Path> files,
    List<Path> peerFiles,
    List<String> clocks,
    List<String> resets) {}
