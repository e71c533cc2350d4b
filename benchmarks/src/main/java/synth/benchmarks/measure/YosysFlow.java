package synth.benchmarks.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import synth.benchmarks.designs.Benchmark;

/**
 * Yosys's standard synthesis, flattened, with ABC told of the drive and load so that it buffers and
 * sizes. It does not map latches or tri-state drivers.
 *
 * @param program a name on the {@code PATH}, or an absolute path
 */
public record YosysFlow(String program) implements BenchmarkFlow {
  private static final double FEMTOFARADS = 1000;

  @Override
  public String name() {
    return "yosys";
  }

  @Override
  public List<String> prepare(Benchmark design, BenchmarkConditions conditions, Path folder)
      throws IOException {
    Files.writeString(
        folder.resolve("boundary.txt"),
        String.format(
            Locale.ROOT,
            "set_driving_cell %s\nset_load %f\n",
            conditions.driver().name(),
            conditions.load() * FEMTOFARADS));
    String library = " -liberty \"" + conditions.libraryFile() + "\"";
    List<String> script = new ArrayList<>();
    for (Path file : design.peerFiles()) {
      script.add(
          "read_verilog " + (file.toString().endsWith(".sv") ? "-sv \"" : "\"") + file + "\"");
    }
    script.add("synth -flatten -top " + design.top());
    script.add("dfflibmap" + library);
    script.add("abc -constr boundary.txt" + library);
    script.add("setundef -zero; splitnets; opt_clean -purge");
    script.add("write_verilog -noattr -noexpr -simple-lhs " + NETLIST);
    Files.write(folder.resolve("flow.ys"), script);
    return List.of(program, "-q", "flow.ys");
  }
}
