package synth.cli.script.foreign;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.base.Location;
import synth.cli.flow.Session;
import synth.tcl.Interpreter;
import synth.tcl.SearchPath;
import synth.tcl.TclValue;
import synth.tcl.table.CommandTable;

/** Reads the libraries that the variables {@code target_library} and {@code link_library} name. */
final class LibraryVariables {
  static final String TARGET = "target_library";
  static final String LINK = "link_library";

  private final Session session;
  private final SearchPath searchPath;
  private final Set<String> handled = new HashSet<>(Set.of("*"));

  LibraryVariables(ForeignShell shell) {
    session = shell.session();
    searchPath = new SearchPath(shell.tcl(), shell.host());
  }

  /** Reads those that are new. */
  void readLibraries() {
    read(TARGET, session::readLiberty);
    read(LINK, session::readLinkLiberty);
  }

  private void read(String variable, Consumer<Path> reader) {
    Interpreter tcl = searchPath.tcl();
    // Scripts often nest lists here, and DesignWare's operators are built in.
    List<String> names =
        tcl.variables().getOr("::" + variable, TclValue.empty()).asList().stream()
            .flatMap(this::flattened)
            .filter(name -> !handled.contains(name) && !name.endsWith(".sldb"))
            .toList();
    for (String name : names) {
      Optional<Path> file = find(name);
      String problem =
          variable
              + " names '"
              + name
              + "', but no Liberty file of that name is on the search_path";
      if (file.isEmpty() && session.libraries().paths().isEmpty()) {
        throw new InputException(Location.NONE, "unreadable-file", problem);
      } else if (file.isEmpty()) {
        session.diagnostics().warning(tcl.location(), CommandTable.NO_EFFECT, problem);
      } else if (!session.libraries().paths().contains(file.get().toAbsolutePath().normalize())) {
        reader.accept(file.get());
      }
      handled.add(name);
    }
  }

  /** The Liberty file of a name, which must be found. */
  Path require(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    Location.NONE,
                    "unreadable-file",
                    "no Liberty file for '" + name + "' is on the search_path"));
  }

  private Stream<String> flattened(TclValue word) {
    return handled.contains(word.toString()) || find(word.toString()).isPresent()
        ? Stream.of(word.toString())
        : word.asStrings().stream();
  }

  /** A compiled {@code .db} file cannot be read, so its Liberty source stands in. */
  Optional<Path> find(String name) {
    String liberty = name.replaceFirst("(\\.lib)?\\.db$", ".lib");
    return Stream.of(liberty, liberty + ".gz")
        .map(searchPath::find)
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
