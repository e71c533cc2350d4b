package synth.frontend.verilog.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;

/**
 * A declared name, with its unpacked dimensions and its initial or default value.
 *
 * @param order its place in the preprocessed text, which tells the uses after it
 */
public record Declarator(
    Location location,
    String name,
    List<DataType.Dimension> dimensions,
    @Nullable Expr value,
    int order) {
  /** A name that no source declares, and that all of its scope sees. */
  public Declarator(
      Location location, String name, List<DataType.Dimension> dimensions, @Nullable Expr value) {
    this(location, name, dimensions, value, 0);
  }

  public Declarator(Location location, String name) {
    this(location, name, List.of(), null);
  }
}
