package synth.frontend.process;

import java.util.ArrayList;
import java.util.List;

/** The end of a block that can be left early: by break, continue, return, exit, next or disable. */
public final class Label {
  final List<PathWrites> leavers = new ArrayList<>();
}
