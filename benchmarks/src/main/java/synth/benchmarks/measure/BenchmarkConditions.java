package synth.benchmarks.measure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import synth.benchmarks.designs.Benchmark;
import synth.liberty.Library;
import synth.liberty.LibraryCell;

/**
 * What every flow works under and is timed under: the smallest buffer drives each input, each
 * output carries two such buffers, and clocks and resets are ideal.
 */
public record BenchmarkConditions(Path libraryFile, Library library) {
  LibraryCell driver() {
    return library
        .smallestBuffer()
        .orElseThrow(() -> new IllegalStateException("the library has no buffer"));
  }

  /** The load on an output, in pF. */
  double load() {
    return 2 * driver().inputs().get(0).capacitance();
  }

  /** The constraints as SDC, for a period in ns. */
  String sdc(Benchmark design, double period) {
    List<String> lines = new ArrayList<>();
    String clocks = design.clocks().isEmpty() ? "" : ports(design.clocks());
    lines.add(
        String.format(
            Locale.ROOT,
            "create_clock -name clock -period %f %s",
            period / library.header().timeUnit(),
            clocks));
    lines.add("set_input_delay 0 -clock clock [all_inputs]");
    lines.add("set_driving_cell -lib_cell " + driver().name() + " [all_inputs]");
    lines.add("set_output_delay 0 -clock clock [all_outputs]");
    lines.add(
        String.format(
            Locale.ROOT, "set_load %f [all_outputs]", load() / library.header().capacitanceUnit()));
    if (!design.resets().isEmpty()) {
      lines.add("set_false_path -from " + ports(design.resets()));
    }
    return String.join("\n", lines) + "\n";
  }

  private static String ports(List<String> names) {
    return "[get_ports {" + String.join(" ", names) + "}]";
  }
}
