package synth.passes.word.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;

/**
 * One bit of a two-way multiplexer or of a choice, in one form.
 *
 * @param data an input for each select, and then the one for when no select is 1
 */
public record MuxBit(Value selects, Value data) {
  public static boolean isMultiplexer(@Nullable Cell cell) {
    return cell instanceof Operator.Mux || cell instanceof Operator.Choice;
  }

  /** The inputs behind a net that a multiplexer drives. */
  public static MuxBit of(Netlist netlist, int net) {
    Cell cell = netlist.cell(netlist.driverId(net));
    int bit = netlist.bitOf(net);
    List<Value> words = Multiplexers.dataInputs(cell);
    return new MuxBit(selects(cell), Value.generate(words.size(), arm -> words.get(arm).get(bit)));
  }

  /** The selects of a multiplexer. */
  public static Value selects(Cell multiplexer) {
    return multiplexer instanceof Operator.Mux mux
        ? Value.of(mux.select())
        : ((Operator.Choice) multiplexer).selects();
  }

  /** The net that is 1 while a multiplexer takes the data input {@code arm}. */
  public static int line(Circuit circuit, Cell multiplexer, int arm) {
    Value selects = selects(multiplexer);
    return arm < selects.width() ? selects.get(arm) : circuit.not(circuit.any(selects));
  }

  /** The multiplexer with these selects and data inputs. */
  public static Operator multiplexer(Value selects, List<Value> words) {
    int last = selects.width();
    return last == 1
        ? new Operator.Mux(selects.get(0), words.get(0), words.get(1))
        : new Operator.Choice(selects, List.copyOf(words.subList(0, last)), words.get(last));
  }
}
