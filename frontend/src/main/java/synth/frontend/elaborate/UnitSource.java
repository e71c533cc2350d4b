package synth.frontend.elaborate;

import java.util.List;

/** The files of one language that have been read. */
public interface UnitSource {
  /** Its modules, entities or cells, in a repeatable order. */
  List<Unit> units();
}
