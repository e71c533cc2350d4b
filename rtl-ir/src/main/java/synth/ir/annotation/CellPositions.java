package synth.ir.annotation;

import java.util.List;
import java.util.function.IntUnaryOperator;
import synth.ir.Annotation;
import synth.ir.Value;
import synth.ir.geometry.Point;
import synth.ir.geometry.Rectangle;

/**
 * The placement that a module's gates were optimised on. It is lost when the module is flattened
 * into another.
 *
 * @param nets the first net of each cell or input bit that has a position
 * @param drivers the centres of those
 * @param outputs the positions of the outgoing port bits, in order
 */
public record CellPositions(
    Rectangle outline, Scale scale, Value nets, List<Point> drivers, List<Point> outputs)
    implements Annotation {
  /**
   * How far the cells were spread.
   *
   * @param utilization the share of the space that the placer was told to fill
   * @param side that of a square as large as the space that they took
   * @param pitch the usual distance between neighbours
   */
  public record Scale(double utilization, double side, double pitch) {}

  @Override
  public CellPositions map(IntUnaryOperator change) {
    return new CellPositions(outline, scale, nets.map(change), drivers, outputs);
  }
}
