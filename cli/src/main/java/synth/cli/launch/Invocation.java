package synth.cli.launch;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import synth.cli.settings.Setting;
import synth.cli.settings.Subcommand;
import synth.tcl.Host;

/**
 * A parsed command line.
 *
 * @param values the checked values of each flag that was given, in order
 * @param answer the help or the version, if that is all that was asked for
 */
record Invocation(
    Subcommand subcommand,
    Map<Setting, List<String>> values,
    List<Source> sources,
    Optional<String> answer,
    Host host) {
  /** A source file, with the library that the last {@code -work} before it names. */
  record Source(Path file, String vhdlLibrary) {}

  boolean has(Setting option) {
    return values.containsKey(option);
  }

  List<String> all(Setting option) {
    return values.getOrDefault(option, List.of());
  }

  Optional<String> last(Setting option) {
    return all(option).stream().reduce((earlier, later) -> later);
  }

  List<Path> paths(Setting option) {
    return all(option).stream().map(host::resolve).toList();
  }
}
