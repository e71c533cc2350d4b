package synth.tcl;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;

/**
 * A parsed script.
 *
 * @param fault the syntax error that follows the calls; as in Tcl, they run before it is raised
 */
record Script(List<Call> calls, @Nullable Fault fault) {
  /** One command with its words. */
  record Call(List<Word> words, Location location) {}

  /** A word, which is a list of words if it began with the expansion prefix. */
  record Word(TclExpression value, boolean expands) {}

  /** A syntax error. An incomplete script could be mended by adding text to its end. */
  record Fault(String message, Location location, boolean incomplete) {}
}
