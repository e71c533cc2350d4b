package synth.liberty;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The behaviour of a synchronous SRAM cell, as a memory map describes it.
 *
 * @param laneWidth how many bits of a word are written together: all, unless it has a mask
 * @param ties the level of each input that belongs to no port
 */
public record MemoryMacro(
    LibraryCell cell,
    int words,
    int width,
    int laneWidth,
    List<AccessPort> ports,
    Collision collision,
    Map<String, Boolean> ties) {
  /** A pin and the level at which it acts. */
  public record Control(String pin, boolean isActiveLow) {}

  /**
   * A port, which acts at its clock's edge while it is selected. It writes if {@code write} is
   * active, and reads if {@code read} is; a control that it lacks counts as active.
   *
   * @param holds whether its output keeps its value at an edge at which it does not read
   */
  public record AccessPort(
      Control clock,
      String address,
      @Nullable Control select,
      @Nullable Control write,
      @Nullable Control read,
      @Nullable Control mask,
      @Nullable String dataIn,
      @Nullable String dataOut,
      ReadDuringWrite readDuringWrite,
      boolean holds) {
    public boolean canWrite() {
      return dataIn != null;
    }

    public boolean canRead() {
      return dataOut != null;
    }
  }

  /** What the output of a port shows after an edge at which it both writes and reads. */
  public enum ReadDuringWrite {
    OLD,
    NEW,
    HOLD,
    UNDEFINED
  }

  /**
   * What a port reads of a word that another writes at the same edge. Bits that two ports write at
   * once are always lost, and under {@code UNDEFINED} so is the rest of that word.
   */
  public enum Collision {
    OLD,
    WRITTEN_BITS_UNDEFINED,
    UNDEFINED
  }
}
