package synth.frontend.verilog.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;

/** A declared name, with its unpacked dimensions and its initial or default value. */
public record Declarator(
    Location location, String name, List<DataType.Dimension> dimensions, @Nullable Expr value) {
  public Declarator(Location location, String name) {
    this(location, name, List.of(), null);
  }
}
