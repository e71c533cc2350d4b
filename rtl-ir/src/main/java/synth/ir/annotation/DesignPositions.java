package synth.ir.annotation;

import java.util.Map;
import synth.ir.Annotation;
import synth.ir.geometry.Point;
import synth.ir.geometry.Rectangle;

/**
 * On the top of a design with kept modules, the placement of the flattened whole. Later edits then
 * move nothing else.
 *
 * @param centres by the hierarchical name of each port or instance, joined with its cell's
 */
public record DesignPositions(
    Rectangle outline, CellPositions.Scale scale, Map<String, Point> centres)
    implements Annotation {}
