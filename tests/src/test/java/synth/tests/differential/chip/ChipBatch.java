package synth.tests.differential.chip;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.liberty.reader.GenericLibrary;
import synth.tests.Harness;
import synth.tests.differential.Choices;

/**
 * Synthesises some random chips, each under random flags, and simulates them and their netlists.
 * What the chips of a batch share follows from its number: the languages, the cells that may be
 * used, and whether storage starts unknown.
 */
final class ChipBatch {
  private static final String OPTIONAL_PASSES =
      "narrow case-tables share mux-trees merge-registers sweep rewire tune choices budget";

  /** Mixed sources are simulated as if all their modules were Verilog. */
  enum Source {
    VERILOG,
    VHDL,
    MIXED
  }

  /**
   * A chip's modules in both languages, the files that synth reads, and the script that builds it.
   */
  record Chip(String top, List<Code> modules, Map<String, String> files, String script) {
    @Override
    public String toString() {
      return String.join("", files.values()) + script;
    }
  }

  private final Harness harness;
  private final Source source;
  private final Simulator netlistSimulator;
  private final String preamble;

  ChipBatch(Harness harness, long number) {
    this.harness = harness;
    source = Source.values()[(int) (number % 3)];
    netlistSimulator = number % 4 == 1 ? Simulator.GHDL : Simulator.ICARUS;
    Choices choices = Choices.seeded(number);
    preamble =
        (number % 2 == 0 ? "set_global unknown_start true\n" : "")
            + (choices.oneIn(2)
                ? "set_dont_use "
                    + choices.word("DFFN* DFFS_* DFF_* LATCHN* LATCH_* BUF* MUX2* TIEHI *OI*")
                    + "\n"
                : "");
    for (String name : List.of("support.vhd", "models.v", "models.vhd", "box.v", "box.vhd")) {
      harness.write(name, resource(name));
    }
  }

  Chip chip(Choices choices, String top) {
    String flags = flags(choices);
    String clock =
        choices.oneIn(4) ? "create_clock -period " + choices.word("0.3 0.8 5") + " clk_a\n" : "";
    String saved = choices.oneIn(8) ? "write_checkpoint chip.ir\nread_checkpoint chip.ir\n" : "";
    String proof = choices.oneIn(4) ? "check_equivalence\n" : "";
    List<Code> modules = RandomModule.design(choices, top);
    Map<String, String> files = new TreeMap<>();
    for (Code module : modules) {
      boolean vhdl = source == Source.VHDL || (source == Source.MIXED && choices.oneIn(2));
      files.merge(
          top + (vhdl ? ".vhd" : ".v"), vhdl ? module.vhdl() : module.verilog(), String::concat);
    }
    String reads =
        files.keySet().stream()
            .map(file -> (file.endsWith(".v") ? "read_verilog " : "read_vhdl ") + file + "\n")
            .collect(Collectors.joining());
    String write = netlistSimulator == Simulator.ICARUS ? "write_verilog " : "write_vhdl ";
    // The netlist that is simulated has no scan ports, so only the proof judges the chains.
    String scan =
        choices.oneIn(8)
            ? "set_global scan_chains "
                + choices.word("1 2 5")
                + "\ninsert_dft\ncheck_equivalence\n"
            : "";
    return new Chip(
        top,
        modules,
        files,
        (flags
                + reads
                + "do_build_generic -module "
                + top
                + "\n"
                + clock
                + saved
                + "do_optimize\n"
                + saved
                + proof)
            + (write + netlistFile(top) + "\n" + scan));
  }

  /** What went wrong for each chip that failed. */
  Map<Chip, String> run(List<Chip> chips) {
    Map<Chip, String> failures = new LinkedHashMap<>();
    String[] logs = synthesize(chips).split("@chip\n", -1);
    List<Chip> built = new ArrayList<>();
    for (int i = 0; i < chips.size(); i++) {
      String log = logs[Math.min(i + 1, logs.length - 1)];
      if (log.contains("@built")) {
        built.add(chips.get(i));
      } else {
        failures.put(chips.get(i), log);
      }
    }
    if (!built.isEmpty()) {
      List<List<String>> expected = simulateSources(built);
      List<List<String>> actual = simulateNetlists(built);
      for (int i = 0; i < built.size(); i++) {
        Chip chip = built.get(i);
        firstDifference(expected.get(i), actual.get(i)).ifPresent(text -> failures.put(chip, text));
      }
    }
    return failures;
  }

  /** The lines that every script of this batch starts with. */
  String preamble() {
    return preamble;
  }

  /** Every global is set for each chip, since one session builds them all. */
  private static String flags(Choices choices) {
    int effort = choices.below(40);
    StringBuilder flags =
        new StringBuilder("set_global scan false\n")
            .append(
                "set_global effort "
                    + (effort < 24 ? "low" : effort < 39 ? "medium" : "high")
                    + "\n")
            .append("set_global goal " + choices.word("balanced area delay power") + "\n")
            .append(
                "set_global skip_passes {"
                    + (choices.oneIn(4) ? choices.word(OPTIONAL_PASSES) : "")
                    + "}\n");
    for (String global :
        List.of(
            "keep_hierarchy",
            "boundary_optimization",
            "extract_fsm",
            "clock_gating",
            "retime",
            "buffer_ports",
            "preserve_registers")) {
      flags.append("set_global " + global + " " + choices.oneIn(4) + "\n");
    }
    flags.append("set_global keep_larger_than " + (choices.oneIn(6) ? "20" : "none") + "\n");
    flags.append("set_global region_size " + (choices.oneIn(2) ? "4" : "auto") + "\n");
    return flags.toString();
  }

  /** One script builds them all, since preparing the library costs more than a chip does. */
  private String synthesize(List<Chip> chips) {
    String everyCell =
        GenericLibrary.load().cells().stream()
            .map(cell -> "(* keep *) " + cell.name() + " u_" + cell.name() + " ();\n")
            .collect(Collectors.joining("", "module every_cell;\n", "endmodule\n"));
    harness.write("stubs.v", everyCell + resource("stubs.v"));
    StringBuilder script =
        new StringBuilder("set_global threads 1\n" + preamble)
            .append(
                "read_verilog stubs.v\nread_vhdl support.vhd\ndo_build_generic -module every_cell\n")
            .append("write_cell_models cells" + netlistSimulator.extension + "\n");
    for (Chip chip : chips) {
      chip.files.forEach(harness::write);
      script.append(
          "puts @chip\nif {[catch {\n" + chip.script + "puts @built} why]} {puts $why}\n");
    }
    return harness.script(script.toString()).output();
  }

  private List<List<String>> simulateSources(List<Chip> chips) {
    Simulator simulator = source == Source.VHDL ? Simulator.GHDL : Simulator.ICARUS;
    harness.write(
        "rtl" + simulator.extension,
        chips.stream()
            .flatMap(chip -> chip.modules.stream())
            .map(source == Source.VHDL ? Code::vhdl : Code::verilog)
            .collect(Collectors.joining()));
    return simulator.traces(
        harness,
        Stream.of("models", "box", "rtl").map(name -> name + simulator.extension).toList(),
        chips.stream().map(Chip::top).toList());
  }

  private List<List<String>> simulateNetlists(List<Chip> chips) {
    List<String> tops = chips.stream().map(Chip::top).toList();
    return netlistSimulator.traces(
        harness,
        Stream.concat(
                Stream.of("cells", "box").map(name -> name + netlistSimulator.extension),
                tops.stream().map(this::netlistFile))
            .toList(),
        tops);
  }

  private String netlistFile(String top) {
    return top + "_net" + netlistSimulator.extension;
  }

  /** An X in the RTL would hide faults, so it counts as a fault of the generator. */
  private static Optional<String> firstDifference(List<String> expected, List<String> actual) {
    return IntStream.range(0, expected.size())
        .filter(
            step ->
                expected.get(step).contains("x") || !expected.get(step).equals(actual.get(step)))
        .mapToObj(
            step ->
                "at step %d the RTL has y, z, pad = %s, the netlist %s"
                    .formatted(step, expected.get(step), actual.get(step)))
        .findFirst();
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(ChipBatch.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
