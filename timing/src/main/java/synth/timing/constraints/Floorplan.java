package synth.timing.constraints;

import java.util.List;
import java.util.Map;
import synth.ir.geometry.Point;
import synth.ir.geometry.Rectangle;

/**
 * What a DEF file fixes before synthesis, in microns.
 *
 * @param core the part of the die that has rows
 * @param pins the port bits that have a position, by name
 * @param cells the instances that have one, by their names in the netlist
 * @param blockages where no other cell may lie, the fixed instances included
 * @param text what is to be written back with the placement
 */
public record Floorplan(
    Rectangle die,
    Rectangle core,
    Map<String, Point> pins,
    Map<String, FixedInstance> cells,
    List<Rectangle> blockages,
    Text text) {
  /** The area of the core that is not blocked, if no blockages overlap. */
  public double freeArea() {
    return Math.max(0, core.area() - blockages.stream().mapToDouble(core::overlap).sum());
  }

  /** The cell of an instance, its centre, and how it is turned. */
  public record FixedInstance(String cell, Point centre, Orientation orientation) {}

  /** DEF's orientations: quarter turns to the left, and the same mirrored in the y axis. */
  public enum Orientation {
    N,
    W,
    S,
    E,
    FN,
    FW,
    FS,
    FE;

    private static final int QUARTERS = 4;

    /** Where an offset from the centre of a cell ends up. */
    public Point apply(Point offset) {
      Point turned = offset;
      for (int quarter = 0; quarter < ordinal() % QUARTERS; quarter++) {
        turned = new Point(-turned.y(), turned.x());
      }
      return ordinal() < QUARTERS ? turned : new Point(-turned.x(), turned.y());
    }
  }

  /**
   * The file's own words.
   *
   * @param unitsPerMicron the scale of the numbers in them
   * @param before the statements and sections that precede the components
   * @param components the statement of each fixed instance
   * @param pins that of each supply pin, and of each pin with a position
   * @param after the sections between the pins and the nets
   */
  public record Text(
      int unitsPerMicron,
      List<String> before,
      Map<String, String> components,
      Map<String, String> pins,
      List<String> after) {}
}
