package synth.flow.design.hierarchy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import synth.ir.Behaviour;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.Memory;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Structure;

/** Estimates from their words how many cells the modules of an elaborated design will have. */
public final class ModuleSizes {
  /** The cells for each bit of a sum, and for each partial product. */
  private static final int ADDER_CELLS = 3;

  private static final int PRODUCT_CELLS = 2;

  /** How many bits a typical gate reads that the gate before it has not. */
  private static final int BITS_PER_GATE = 3;

  private final Design design;
  private final long limit;
  private final Map<String, Long> sizes = new HashMap<>();

  private ModuleSizes(Design design, long limit) {
    this.design = design;
    this.limit = limit;
  }

  /** Whether a module has more cells than a limit, once all smaller ones in it are flattened. */
  public static Predicate<Netlist> largerThan(Design design, long cells) {
    return new ModuleSizes(design, cells)::isLarge;
  }

  private boolean isLarge(Netlist module) {
    return size(module) > limit;
  }

  private long size(Netlist module) {
    Long known = sizes.get(module.name());
    if (known != null) {
      return known;
    }
    long size = 0;
    for (Cell cell : module.cells()) {
      size += size(cell);
    }
    sizes.put(module.name(), size);
    return size;
  }

  private long size(Cell cell) {
    if (cell instanceof Structure.Instance instance) {
      return design
          .find(instance.module())
          .filter(child -> child.header().kind() == Netlist.Kind.MODULE && !isLarge(child))
          .map(this::size)
          .orElse(1L);
    }
    return cellsOf(cell);
  }

  /** The cells of a module, without those of its instances. */
  public static long cellsOf(Netlist module) {
    return module.cells().stream().mapToLong(ModuleSizes::cellsOf).sum();
  }

  public static long cellsOf(Cell cell) {
    if (cell instanceof Operator.Arithmetic each) {
      boolean isSum =
          each.kind() == Operator.Arithmetic.Kind.ADD
              || each.kind() == Operator.Arithmetic.Kind.SUBTRACT;
      return isSum
          ? ADDER_CELLS * variableBits(cell) / 2
          : PRODUCT_CELLS * variableBits(cell) * variableBits(cell) / 4;
    } else if (cell instanceof Operator.Shift shift) {
      return (long) cell.width()
          * Math.min(
              shift.amount().width(), Integer.SIZE - Integer.numberOfLeadingZeros(cell.width()));
    } else if (cell instanceof Memory memory) {
      // A flip-flop for each bit, and a share of one read multiplexer.
      return (long) memory.size() + memory.size() / BITS_PER_GATE;
    } else if (cell instanceof Operator) {
      return (variableBits(cell) + BITS_PER_GATE - 1) / BITS_PER_GATE;
    }
    return cell instanceof Behaviour.Assignment || cell instanceof Structure.Storage
        ? cell.width()
        : 0;
  }

  private static long variableBits(Cell cell) {
    return Arrays.stream(cell.inputs().toArray())
        .filter(net -> !Net.isConstant(net))
        .distinct()
        .count();
  }
}
