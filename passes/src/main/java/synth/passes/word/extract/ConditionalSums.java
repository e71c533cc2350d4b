package synth.passes.word.extract;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Arithmetic.Architecture;
import synth.ir.Operator.Arithmetic.Kind;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.passes.datapath.Style;
import synth.passes.datapath.arithmetic.IntegerWord;
import synth.passes.word.analysis.MuxBit;
import synth.passes.word.analysis.Readers;
import synth.passes.word.analysis.WordTiming;

/**
 * Moves the multiplexers that stand between sums onto the addends, so that the sums can merge into
 * one compressor tree. {@code c ? y + a : y - b} becomes {@code y + (c ? a : ~b) + !c}, and {@code
 * c ? a * b : 0} becomes {@code (c ? a : 0) * b}.
 *
 * <p>It runs before narrowing, while all arms of a multiplexer still have one width.
 */
public final class ConditionalSums {
  /** A longer sum counts as one addend, which keeps the work linear. */
  private static final int MOST_ADDENDS = 8;

  private record Addend(Value word, boolean negative) {}

  /** A word as a sum, and the cells that only this word needs to make it from the addends. */
  private record Form(List<Addend> addends, IntSet cells) {}

  private final Netlist source;
  private final Circuit circuit;
  private final Readers readers;
  private final WordTiming timing;
  private final Int2ObjectMap<Form> forms = new Int2ObjectOpenHashMap<>();

  private ConditionalSums(Netlist source) {
    this.source = source;
    circuit = new Circuit(source.copy());
    readers = new Readers(source);
    timing = new WordTiming(source, source, Style.SMALL);
  }

  /** The rewritten netlist, which is the argument if no multiplexer parts two sums. */
  public static Netlist run(Netlist source) {
    boolean adds = source.cells().stream().anyMatch(ConditionalSums::isAdder);
    return adds ? new ConditionalSums(source).run() : source;
  }

  private Netlist run() {
    for (int id = 0; id < source.cellCount(); id++) {
      Cell cell = source.cell(id);
      circuit.setOrigin(source.origin(id));
      if (isAdder(cell)) {
        noteAdder(id, (Arithmetic) cell);
      } else if (MuxBit.isMultiplexer(cell)) {
        noteMultiplexer(id, cell);
      }
    }
    BitSet chosen = cellsToRebuild();
    chosen.stream().forEach(this::rebuild);
    return chosen.isEmpty() ? source : circuit.netlist().compact();
  }

  private static boolean isAdder(Cell cell) {
    return cell instanceof Arithmetic sum
        && (sum.kind() == Kind.ADD || sum.kind() == Kind.SUBTRACT)
        && sum.architecture() == Architecture.ANY;
  }

  /** The cell whose low bits are a word and have no other reader, or -1. */
  private int ownDriver(Value word) {
    int id = circuit.netlist().driverId(word.get(0));
    return id >= 0
            && id < source.cellCount()
            && readers.onlyOfCell(id) >= 0
            && word.width() <= source.cell(id).width()
            && word.equals(source.outputs(id).slice(0, word.width()))
        ? id
        : -1;
  }

  private Form formOf(Value word) {
    Form form = forms.get(ownDriver(word));
    List<Addend> addends = new ArrayList<>();
    for (Addend addend : form == null ? List.of(new Addend(word, false)) : form.addends) {
      Value low = addend.word.slice(0, word.width());
      if (!low.isAll(Net.ZERO)) {
        addends.add(new Addend(low, addend.negative));
      }
    }
    return new Form(addends, form == null ? new IntOpenHashSet() : new IntOpenHashSet(form.cells));
  }

  private void noteAdder(int id, Arithmetic cell) {
    Form form = formOf(cell.left());
    Form right = formOf(cell.right());
    boolean subtracts = cell.kind() == Kind.SUBTRACT;
    right.addends.forEach(
        addend -> form.addends.add(new Addend(addend.word, addend.negative != subtracts)));
    form.cells.addAll(right.cells);
    note(id, form);
  }

  private void note(int id, Form form) {
    if (form.addends.size() <= MOST_ADDENDS) {
      form.cells.add(id);
      forms.put(id, form);
    }
  }

  private void noteMultiplexer(int id, Cell cell) {
    List<Value> words = Multiplexers.dataInputs(cell);
    if (words.stream().noneMatch(word -> isSumOrProduct(ownDriver(word)))) {
      return;
    }
    List<Form> arms = words.stream().map(this::formOf).toList();
    Form form = new Form(takeCommon(arms), new IntOpenHashSet());
    List<Addend> rest = arms.stream().flatMap(arm -> arm.addends.stream()).toList();
    Value selects = MuxBit.selects(cell);
    if (rest.size() == 1 && isProduct(ownDriver(rest.get(0).word))) {
      int arm = arms.indexOf(arms.stream().filter(a -> !a.addends.isEmpty()).findAny().get());
      Optional<Addend> gated = gateProduct(rest.get(0), MuxBit.line(circuit, cell, arm), selects);
      if (gated.isEmpty()) {
        return;
      }
      form.addends.add(gated.get());
    } else if (form.addends.isEmpty()) {
      return;
    } else {
      int most = arms.stream().mapToInt(arm -> arm.addends.size()).max().orElse(0);
      for (int place = 0; place < most; place++) {
        choose(selects, arms, place, cell.width(), form.addends);
      }
    }
    arms.forEach(arm -> form.cells.addAll(arm.cells));
    note(id, form);
  }

  private boolean isSumOrProduct(int id) {
    return forms.containsKey(id) || isProduct(id);
  }

  private boolean isProduct(int id) {
    return id >= 0 && source.cell(id) instanceof Arithmetic cell && cell.kind() == Kind.MULTIPLY;
  }

  /** Removes the addends that all arms have, and returns them. */
  private static List<Addend> takeCommon(List<Form> arms) {
    List<Addend> common = new ArrayList<>();
    for (Addend addend : List.copyOf(arms.get(0).addends)) {
      if (arms.stream().allMatch(arm -> arm.addends.contains(addend))) {
        arms.forEach(arm -> arm.addends.remove(addend));
        common.add(addend);
      }
    }
    return common;
  }

  /** Gates the narrower factor, unless the condition comes too late to pass the multiplier. */
  private Optional<Addend> gateProduct(Addend addend, int line, Value selects) {
    Arithmetic product = (Arithmetic) source.cell(ownDriver(addend.word));
    if (timing.arrival(selects) > timing.arrival(product.inputs()) + 2 * WordTiming.MUX_DELAY) {
      return Optional.empty();
    }
    boolean gatesLeft = gatedWidth(product.left()) < gatedWidth(product.right());
    Value factor = gatesLeft ? product.left() : product.right();
    Value gated = circuit.and(factor, Value.filled(line, factor.width()));
    Value other = gatesLeft ? product.right() : product.left();
    Value result = circuit.add(new Arithmetic(Kind.MULTIPLY, gated, other, product.architecture()));
    return Optional.of(new Addend(result.slice(0, addend.word.width()), addend.negative));
  }

  /** A constant factor must stay one. */
  private static int gatedWidth(Value factor) {
    return factor.isConstant() ? Integer.MAX_VALUE : IntegerWord.modular(factor).width();
  }

  /** Adds the choice among the arms' addends at one place. Mixed signs need a carry. */
  private void choose(Value selects, List<Form> arms, int place, int width, List<Addend> sum) {
    boolean negative =
        arms.stream()
            .allMatch(arm -> place >= arm.addends.size() || arm.addends.get(place).negative);
    List<Value> words = new ArrayList<>();
    List<Value> carries = new ArrayList<>();
    for (Form arm : arms) {
      Addend addend =
          place < arm.addends.size()
              ? arm.addends.get(place)
              : new Addend(Value.filled(Net.ZERO, width), negative);
      boolean negates = addend.negative != negative;
      boolean needsCarry = negates && !addend.word.isKnown();
      int zeros = IntegerWord.of(addend.word, false).trailingZeros();
      Value carry = Value.filled(Net.ZERO, width);
      if (needsCarry) {
        Value upper = circuit.not(addend.word.slice(zeros, width - zeros));
        words.add(addend.word.with(zeros, upper));
        carries.add(carry.with(zeros, Value.of(Net.ONE)));
      } else {
        words.add(negates ? circuit.negate(addend.word) : addend.word);
        carries.add(carry);
      }
    }
    sum.add(new Addend(circuit.add(MuxBit.multiplexer(selects, words)), negative));
    sum.add(new Addend(circuit.add(MuxBit.multiplexer(selects, carries)), negative));
  }

  /**
   * The outermost cells whose forms hold a multiplexer beside a sum: they are adders themselves, or
   * they read the result of another form, or are read by one.
   */
  private BitSet cellsToRebuild() {
    BitSet besideSum = new BitSet();
    BitSet inner = new BitSet();
    BitSet chosen = new BitSet();
    for (int id = source.cellCount() - 1; id >= 0; id--) {
      Form form = forms.get(id);
      if (form == null || inner.get(id)) {
        continue;
      }
      form.cells.forEach(inner::set);
      for (Addend addend : form.addends) {
        int driver = soleDriver(addend.word);
        if (forms.containsKey(driver) && isReadOnlyBy(addend.word, form.cells)) {
          besideSum.set(id);
          besideSum.set(driver);
        }
      }
      boolean holdsMultiplexer =
          !form.cells.intStream().mapToObj(source::cell).allMatch(ConditionalSums::isAdder);
      chosen.set(id, holdsMultiplexer && (besideSum.get(id) || isAdder(source.cell(id))));
    }
    return chosen;
  }

  /** The one cell of the source that drives all variable bits of a word, or -1. */
  private int soleDriver(Value word) {
    int[] drivers =
        Arrays.stream(word.toArray())
            .filter(net -> !Net.isConstant(net))
            .map(circuit.netlist()::driverId)
            .distinct()
            .toArray();
    return drivers.length == 1 ? drivers[0] : -1;
  }

  private boolean isReadOnlyBy(Value word, IntSet cells) {
    IntSet nets = new IntOpenHashSet(word.toArray());
    nets.removeIf(Net::isConstant);
    long reads =
        cells
            .intStream()
            .flatMap(cell -> Arrays.stream(source.cell(cell).inputs().toArray()))
            .filter(nets::contains)
            .count();
    return reads == nets.intStream().map(readers::count).sum();
  }

  private void rebuild(int id) {
    circuit.setOrigin(source.origin(id));
    Value sum = Value.filled(Net.ZERO, source.cell(id).width());
    for (Addend addend : forms.get(id).addends) {
      sum = circuit.arithmetic(addend.negative ? Kind.SUBTRACT : Kind.ADD, sum, addend.word);
    }
    circuit.netlist().replace(source.outputs(id), sum);
  }
}
