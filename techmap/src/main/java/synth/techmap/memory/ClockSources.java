package synth.techmap.memory;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import synth.ir.Annotation;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.ir.Value;
import synth.liberty.Library;

/**
 * Tells whether clocks come from one source. Such clocks may have edges in common, at which the RTL
 * says what two ports do, while a macro whose ports have different clock nets promises nothing.
 *
 * @param flatten gives a design as one netlist
 */
public record ClockSources(Design design, Library library, Function<Design, Netlist> flatten) {
  /** Marks the clocks in each instance of their module. */
  private record Marked(Value clocks) implements Annotation {
    @Override
    public Annotation map(IntUnaryOperator change) {
      return new Marked(clocks.map(change));
    }

    @Override
    public Optional<Annotation> under(InstancePath path) {
      return Optional.of(this);
    }
  }

  /** Whether two of some nets of a module have a source in common, in any of its instances. */
  boolean areRelated(Netlist module, Value clocks) {
    if (design.netlists().stream().filter(Netlist::hasBody).count() == 1) {
      return overlap(module, clocks);
    }
    Netlist marked = module.copy();
    marked.annotate(new Marked(clocks));
    Netlist flat = flatten.apply(design.transform(each -> each.equals(module) ? marked : each));
    return flat.annotations(Marked.class).stream().anyMatch(each -> overlap(flat, each.clocks));
  }

  private boolean overlap(Netlist flat, Value clocks) {
    IntSet seen = new IntOpenHashSet();
    for (int clock : clocks.toArray()) {
      for (int net : fanin(flat, clock).toIntArray()) {
        if (!seen.add(net)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The nets whose edges may reach a clock, through logic, gates and dividers. */
  private IntSet fanin(Netlist flat, int clock) {
    IntSet nets = new IntOpenHashSet();
    for (IntArrayList open = IntArrayList.of(clock); !open.isEmpty(); ) {
      int net = open.popInt();
      if (Net.isConstant(net) || !nets.add(net)) {
        continue;
      }
      Cell driver = flat.cell(flat.driverId(net));
      if (driver instanceof Structure.Storage storage) {
        open.add(storage.trigger());
      } else if (!(driver instanceof Structure.Instance instance)
          || library.cell(instance.module()).filter(cell -> !cell.isBlackBox()).isPresent()) {
        open.addElements(open.size(), driver.inputs().toArray());
      }
    }
    return nets;
  }
}
