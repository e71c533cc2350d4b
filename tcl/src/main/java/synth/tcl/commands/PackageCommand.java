package synth.tcl.commands;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import synth.tcl.Arguments;
import synth.tcl.Ensemble;
import synth.tcl.Interpreter;
import synth.tcl.Switches;
import synth.tcl.TclException;
import synth.tcl.TclValue;

/** The command {@code package}. */
final class PackageCommand {
  /** An index finds its own folder in the variable {@code dir}. */
  private static final String READ_INDICES =
      """
      apply {{} {
        foreach folder $::auto_path {
          foreach index [glob -nocomplain -directory $folder pkgIndex.tcl */pkgIndex.tcl] {
            set dir [file dirname $index]
            source $index
          }
        }
      }}""";

  private final Interpreter tcl;
  private final Map<String, String> packages =
      new HashMap<>(Map.of("Tcl", CoreCommands.PATCH_LEVEL));

  /** The script that loads each version of each package. */
  private final Map<String, TreeMap<String, TclValue>> loaders = new HashMap<>();

  PackageCommand(Interpreter tcl) {
    this.tcl = tcl;
  }

  void install() {
    Ensemble.define(tcl, "package", this::definePackage);
  }

  private void definePackage(Ensemble commands) {
    commands.add("provide", "package ?version?", this::provide);
    commands.add("require", "?-exact? package ?requirement ...?", this::require);
    commands.add("present", "package", this::present);
    commands.add("ifneeded", "package version script", this::offer);
    commands.add(
        "vcompare", "version1 version2", args -> TclValue.of(compare(args.text(0), args.text(1))));
    commands.add(
        "vsatisfies",
        "version requirement",
        args -> TclValue.of(satisfies(args.text(0), args.text(1))));
  }

  private TclValue provide(Arguments args) {
    if (args.has(1)) {
      packages.put(args.text(0), args.text(1));
      return TclValue.empty();
    }
    return TclValue.of(packages.getOrDefault(args.text(0), ""));
  }

  private TclValue require(Arguments all) {
    Switches switches = new Switches(all, 1, "-exact");
    Arguments args = switches.rest();
    if (!packages.containsKey(args.text(0))) {
      load(args.text(0));
    }
    String version = packages.get(args.text(0));
    if (version == null) {
      throw new TclException("can't find package " + args.joined(0))
          .withHint("; add its folder to auto_path, or source its file first");
    }
    Predicate<TclValue> met =
        wanted ->
            switches.has("-exact")
                ? (version + ".").startsWith(wanted + ".")
                : satisfies(version, wanted.toString());
    if (args.has(1) && args.from(1).stream().noneMatch(met)) {
      throw new TclException(
          "version conflict for package \""
              + args.get(0)
              + "\": have "
              + version
              + ", need "
              + args.joined(1));
    }
    return TclValue.of(version);
  }

  private TclValue present(Arguments args) {
    if (!packages.containsKey(args.text(0))) {
      throw new TclException("package " + args.get(0) + " is not present");
    }
    return require(args);
  }

  private TclValue offer(Arguments args) {
    loaders
        .computeIfAbsent(args.text(0), name -> new TreeMap<>(PackageCommand::compare))
        .put(args.text(1), args.get(2));
    return TclValue.empty();
  }

  /** Loads the latest version that is offered, by the script or by an index on the auto_path. */
  private void load(String name) {
    if (!loaders.containsKey(name)) {
      tcl.evaluate(TclValue.of(READ_INDICES));
    }
    TreeMap<String, TclValue> versions = loaders.get(name);
    if (versions != null) {
      tcl.variables().atLevel(0, () -> tcl.evaluate(versions.lastEntry().getValue()));
    }
  }

  /** A requirement is {@code MIN-MAX}, {@code MIN-}, or {@code MIN} within its major version. */
  private static boolean satisfies(String version, String requirement) {
    String[] bounds = requirement.split("-", 2);
    return compare(version, bounds[0]) >= 0
        && (bounds.length == 1
            ? numbers(version)[0] == numbers(bounds[0])[0]
            : bounds[1].isEmpty() || compare(version, bounds[1]) < 0);
  }

  private static int compare(String first, String second) {
    return Integer.signum(Arrays.compare(numbers(first), numbers(second)));
  }

  private static int[] numbers(String version) {
    return Arrays.stream(version.replaceFirst("(\\.0)+$", "").split("\\.", -1))
        .mapToInt(part -> TclValue.of(part).asInt())
        .toArray();
  }
}
