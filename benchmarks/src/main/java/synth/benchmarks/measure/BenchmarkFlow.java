package synth.benchmarks.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import synth.benchmarks.designs.Benchmark;

/** A way to synthesise a design. */
public interface BenchmarkFlow {
  /** The file that a flow writes in its folder. */
  String NETLIST = "netlist.v";

  /** A name that tells this flow's folders from others'. */
  String name();

  /** Writes any scripts into {@code folder}, and returns the command to run there. */
  List<String> prepare(Benchmark design, BenchmarkConditions conditions, Path folder)
      throws IOException;
}
