package synth.frontend.vhdl.procedure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;

/** Builds the instance that stands for a call of a subprogram with {@code map_to_module}. */
public interface ModuleCaller {
  /**
   * The nets of each port but the result's, in order, and then those of the result if any.
   *
   * @param arguments a value for each input; for each output, any value of its layout
   */
  List<Datum> call(
      VhdlInterpreter site,
      Subprogram callee,
      List<Datum> arguments,
      @Nullable Layout result,
      Location location);
}
