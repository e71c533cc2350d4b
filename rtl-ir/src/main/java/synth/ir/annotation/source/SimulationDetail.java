package synth.ir.annotation.source;

import java.util.List;
import synth.base.Location;
import synth.ir.Annotation;

/** The places in a module that say something to a simulator which gates do not keep. */
public record SimulationDetail(Kind kind, List<Location> places) implements Annotation {
  /** What is not kept. */
  public enum Kind {
    /** It is discarded. */
    DELAY,
    /** It is free to choose. */
    ASSIGNED_X
  }
}
