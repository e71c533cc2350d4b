package synth.timing.constraints;

import java.util.Map;
import synth.ir.geometry.Point;

/**
 * The size of a cell as LEF gives it, in microns.
 *
 * @param isMacro whether it is a block or a pad, and no cell of the rows
 * @param pins the offset of each pin of a macro from its centre
 */
public record Footprint(double width, double height, boolean isMacro, Map<String, Point> pins) {}
