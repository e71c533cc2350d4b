package synth.ir;

import java.util.Set;

/** What optimisation must not do to an object. Passes ask through {@link Origin}. */
public enum Protection {
  /** It stays even if nothing depends on it. */
  NO_REMOVE,
  /** No constant and no other register stands in for it. */
  NO_MERGE,
  /** A register is not merged with another, though a constant may stand in for it. */
  NO_SHARE,
  /** A register stores the value that the source gives it, not the complement. */
  NO_INVERT,
  /** A register keeps its meaning in every state, those that reset never leads to included. */
  NO_REENCODE,
  /**
   * Each pin keeps its signal: a gate is not rebuilt with its neighbours, and a register gets no
   * clock gate and takes in no logic.
   */
  NO_RESTRUCTURE,
  /** A register is not moved across logic, nor merged with one that may be. */
  NO_RETIME,
  /** An instance keeps its library cell. */
  NO_RESIZE,
  /** An instance of a module stays one. */
  NO_FLATTEN;

  /** A register keeps its name, its polarity and a cell of its own, as long as it is used. */
  public static final Set<Protection> PRESERVED = Set.of(NO_MERGE, NO_INVERT, NO_REENCODE);

  /** What the registers inside a module or an instance take over from it. */
  public static final Set<Protection> INHERITED =
      Set.of(NO_MERGE, NO_INVERT, NO_REENCODE, NO_RETIME);

  /** Only the drive strength may change. */
  public static final Set<Protection> SIZE_ONLY =
      Set.of(NO_REMOVE, NO_MERGE, NO_INVERT, NO_REENCODE, NO_RESTRUCTURE);

  /** Nothing may change. */
  public static final Set<Protection> DONT_TOUCH = Set.of(values());
}
