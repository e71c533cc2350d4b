package synth.tests.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.cli.flow.Session;
import synth.tests.Harness;
import synth.timing.analysis.Analysis;
import synth.timing.analysis.Timer;
import synth.timing.constraints.MinMax;

/**
 * Synthesises random designs under random SDC. OpenSTA must find our setup and hold slack at every
 * endpoint of the written netlist under the written SDC. It must also time the same endpoints under
 * the given SDC on a netlist that has the whole hierarchy and every register.
 */
class RandomConstraintsTest {
  private static final int DESIGNS = Integer.getInteger("synth.designs", 30);
  private static final int FIRST_SEED = Integer.getInteger("synth.seed", 0);

  /** How many failures are shrunk to the commands that they need. */
  private static final int SHRUNK = Integer.getInteger("synth.shrunk", 3);

  /** How many designs share one library of macros. */
  private static final int BATCH = 50;

  private static final String REPORT =
      """
      foreach type {max min} {
        foreach end [find_timing_paths -path_delay $type -group_count 1000] {
          puts "SLACK $type [get_full_name [[$end vertex] pin]] [$end slack]"
        }
      }
      puts DONE
      """;

  private Harness harness;
  private String library;
  private Session constrained;
  private Session whole;
  private String ignored = "none";
  private int compared;
  private int crashes;

  @Test
  void openStaAgreesAtEveryEndpoint(@TempDir Path folder) {
    harness = new Harness(Path.of(System.getProperty("synth.folder", folder.toString())));
    library = System.getProperty("synth.library", harness.genericLibrary());
    List<String> failures = new ArrayList<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + DESIGNS; seed++) {
      if (seed == FIRST_SEED || seed % BATCH == 0) {
        harness.write("macros.lib", RandomChip.library(seed / BATCH, 1));
        constrained = session();
        whole = session();
        whole.set("keep_hierarchy", "true");
        whole.set("preserve_registers", "true");
      }
      Random random = new Random(new Random(seed).nextLong());
      harness.write("top.v", RandomChip.verilog(random, seed % 3 == 0));
      List.of(constrained, whole).forEach(session -> session.read(List.of(harness.path("top.v"))));
      whole.build("top", Map.of());
      whole.optimize();
      whole.write(harness.path("whole.v"));
      List<String> commands = RandomSdc.commands(random, seed % 3 == 0);
      if (!differences(seed, commands).isEmpty()) {
        failures.add(
            "seed " + seed + "\n" + (failures.size() < SHRUNK ? shrink(seed, commands) : ""));
      }
    }
    String summary = compared + " slacks compared; OpenSTA crashed " + crashes + " times\n";
    harness.write("failures.txt", summary + String.join("", failures));
    assertEquals("", String.join("", failures));
    assertTrue(compared > 20 * DESIGNS && crashes <= DESIGNS / 5, summary);
  }

  private String shrink(int seed, List<String> commands) {
    List<String> needed = commands;
    for (int index = commands.size() - 1; index >= 0; index--) {
      List<String> fewer = new ArrayList<>(needed);
      String name = fewer.remove(index).replaceFirst(".*-name (\\w+).*", "$1");
      boolean named =
          fewer.stream().anyMatch(line -> line.matches(".*[ {]" + Pattern.quote(name) + ".*"));
      if (!named
          && index > 0
          && !name.matches("set_propagated_clock.*|.*rst_n.*")
          && !differences(seed, fewer).isEmpty()) {
        needed = fewer;
      }
    }
    List<String> found = differences(seed, needed);
    for (String file : List.of("top.v", "macros.lib", "whole.v", "whole.sdc", "net.v", "net.sdc")) {
      harness.write(seed + file, harness.read(file));
    }
    return String.join("\n", needed)
        + "\n  "
        + String.join("\n  ", found.subList(0, Math.min(found.size(), 3)))
        + "\n";
  }

  private List<String> differences(int seed, List<String> commands) {
    harness.write("whole.sdc", String.join("\n", commands) + "\n");
    // OpenSTA moves a clock on the input of a module to the driver of that net, and finds no
    // path through a net between two modules.
    boolean clocksModule = harness.read("whole.sdc").contains("u0/clk");
    constrained.set("keep_hierarchy", String.valueOf(seed % 4 == 0 && !clocksModule));
    constrained.build("top", Map.of());
    constrained.readSdc(harness.path("whole.sdc"));
    constrained.optimize();
    String unclocked = unclockedRegisters();
    if (!unclocked.isEmpty()) {
      // OpenSTA times what these launch to outputs and latches, as if at time 0, and under real
      // clock slews.
      String exception =
          "set_false_path -from [get_cells {%1$s}]\nset_false_path -to [get_cells {%1$s}]\n"
              .formatted(unclocked);
      constrained.readSdc(harness.write("more.sdc", exception).path("more.sdc"));
      harness.write("whole.sdc", harness.read("whole.sdc") + exception);
    }
    constrained.write(harness.path("net.v"));
    constrained.writeSdc(harness.path("net.sdc"));
    Map<String, Double> ours = slacks(constrained.design().views().timer(constrained.library()));
    List<String> differences = new ArrayList<>();
    // OpenSTA drops a clock-gating check that a maximum or minimum delay to its clock covers.
    ignored =
        Pattern.compile("(?s).*m.._delay[^\n]*to .get_clocks.*")
                .matcher(harness.read("whole.sdc"))
                .matches()
            ? "gate.B"
            : "none";
    runOpenSta("net", differences).ifPresent(theirs -> compareSlacks(ours, theirs, differences));
    runOpenSta("whole", new ArrayList<>())
        .filter(theirs -> !clocksModule && !harness.read("whole.sdc").contains("get_nets"))
        .ifPresent(theirs -> compareEndpoints(ours.keySet(), theirs.keySet(), differences));
    return differences;
  }

  private String unclockedRegisters() {
    Timer timer = constrained.design().views().timer(constrained.library());
    return timer
        .unclockedPins()
        .intStream()
        .mapToObj(pin -> timer.nameOf(pin).replaceFirst("/.*", "").replace('.', '/'))
        .collect(Collectors.joining(" "));
  }

  private Session session() {
    Session session = new Session(warning -> {});
    session.set("effort", System.getProperty("synth.effort", "low"));
    session.set("threads", "1");
    session.set("skip_passes", "merge-registers");
    session.readLiberty(harness.path(library));
    session.readLiberty(harness.path("macros.lib"));
    return session;
  }

  private static Map<String, Double> slacks(Timer timer) {
    Map<String, Double> slacks = new TreeMap<>();
    for (MinMax minMax : List.of(MinMax.MAX, MinMax.MIN)) {
      for (Analysis.Endpoint endpoint : timer.analysis(minMax).endpoints()) {
        slacks.put(key(minMax == MinMax.MAX ? "max" : "min", endpoint.name()), endpoint.slack());
      }
    }
    return slacks;
  }

  private static String key(String analysis, String endpoint) {
    return analysis + " " + endpoint.replace("\\", "").replace('/', '.');
  }

  /** Each netlist gets a process of its own, since OpenSTA 2.0 crashes on some. */
  private Optional<Map<String, Double>> runOpenSta(String name, List<String> complaints) {
    harness.write(
        "sta.tcl",
        ("read_liberty " + library + "\nread_liberty macros.lib\n")
            + ("read_verilog "
                + name
                + ".v\nlink_design top\nread_sdc "
                + name
                + ".sdc\n"
                + REPORT));
    String output = harness.tool("sta", "-no_splash", "-no_init", "-exit", "sta.tcl").output();
    Map<String, Double> slacks = new TreeMap<>();
    for (String line : output.lines().toList()) {
      String[] words = line.split(" ", -1);
      if (words[0].equals("SLACK")) {
        slacks.merge(key(words[1], words[2]), Double.parseDouble(words[3]) * 1e9, Math::min);
      } else if (line.contains(name + ".sdc")) {
        complaints.add(line);
      }
    }
    crashes += output.contains("DONE") ? 0 : 1;
    return Optional.of(slacks).filter(unused -> output.contains("DONE"));
  }

  private void compareSlacks(
      Map<String, Double> ours, Map<String, Double> theirs, List<String> differences) {
    Set<String> endpoints = new TreeSet<>(ours.keySet());
    endpoints.addAll(theirs.keySet());
    endpoints.removeIf(this::isIgnored);
    if (harness.read("top.v").contains("GATE_OR")) {
      // OpenSTA holds the enable of an OR gate against the edge of the cycle before.
      endpoints.remove("min gate.B");
    }
    for (String endpoint : endpoints) {
      double own = ours.getOrDefault(endpoint, Double.NaN);
      double other = theirs.getOrDefault(endpoint, Double.NaN);
      if (!(Math.abs(own - other) <= Math.max(0.002, 0.01 * Math.abs(other)))) {
        differences.add(
            String.format(Locale.ROOT, "%s: %.4f here, %.4f in OpenSTA", endpoint, own, other));
      }
      compared++;
    }
  }

  /** OpenSTA does not time the data that leaves a register on whose output a clock is defined. */
  private boolean isIgnored(String endpoint) {
    return endpoint.endsWith(ignored)
        || endpoint.contains("half_reg")
        || endpoint.contains("quarter_reg");
  }

  /** The two netlists may have other cells, and the optimised one may have merged the twins. */
  private void compareEndpoints(Set<String> ours, Set<String> theirs, List<String> differences) {
    Set<String> expected = owners(theirs);
    String netlist = harness.read("net.v");
    expected.removeIf(
        owner ->
            Stream.of("twin_reg", "r_reg[0]")
                .anyMatch(twin -> owner.endsWith(twin) && !netlist.contains(twin)));
    Set<String> found = owners(ours);
    found.stream()
        .filter(owner -> !expected.contains(owner))
        .forEach(owner -> differences.add(owner + " is timed only here"));
    expected.stream()
        .filter(owner -> !found.contains(owner))
        .forEach(owner -> differences.add(owner + " is timed only in the source"));
  }

  private Set<String> owners(Set<String> endpoints) {
    return endpoints.stream()
        .filter(endpoint -> !isIgnored(endpoint))
        .map(endpoint -> endpoint.replaceFirst("(_reg[^.]*)\\..*", "$1"))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
