package synth.tcl;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Finds inputs in the working folder, and then in the folders of the variable {@code search_path}.
 */
public record SearchPath(Interpreter tcl, Host host) {
  public static final String VARIABLE = "::search_path";

  public List<Path> folders() {
    return tcl.variables().getOr(VARIABLE, TclValue.empty()).asStrings().stream()
        .map(host::resolve)
        .toList();
  }

  /** The first file of that name, or else the name in the working folder. */
  public Path find(String name) {
    Path plain = host.resolve(name);
    return Files.exists(plain)
        ? plain
        : folders().stream()
            .map(folder -> folder.resolve(name))
            .filter(Files::exists)
            .findFirst()
            .orElse(plain);
  }
}
