package synth.frontend.verilog.preprocess;

import java.util.ArrayDeque;
import java.util.Deque;
import synth.base.InputException;
import synth.base.Location;

/** The open conditional directives, which decide whether text is read. */
final class IfdefStack {
  /** One open group, in which some branch was {@code taken} and this one may be {@code active}. */
  private record Group(Location location, boolean active, boolean taken, boolean hadElse) {}

  private final Deque<Group> groups = new ArrayDeque<>();

  boolean isActive() {
    return groups.isEmpty() || groups.peek().active;
  }

  void open(Location location, boolean holds) {
    groups.push(new Group(location, isActive() && holds, !isActive() || holds, false));
  }

  void alternative(Location location, String directive, boolean holds) {
    Group group = close(location, directive);
    if (group.hadElse) {
      throw new InputException(location, "syntax", "`" + directive + " cannot follow `else");
    }
    groups.push(
        new Group(
            group.location, holds && !group.taken, holds || group.taken, directive.equals("else")));
  }

  void end(Location location) {
    close(location, "endif");
  }

  private Group close(Location location, String directive) {
    if (groups.isEmpty()) {
      throw new InputException(location, "syntax", "`" + directive + " has no `ifdef before it");
    }
    return groups.pop();
  }

  void requireClosed() {
    if (!groups.isEmpty()) {
      throw new InputException(groups.peek().location, "syntax", "this conditional has no `endif");
    }
  }
}
