package synth.techmap.memory;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectRBTreeMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.MemoryRead;
import synth.ir.Origin;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.passes.infer.analysis.Conditions;
import synth.techmap.memory.SynchronousPorts.Read;

/**
 * The registers that take the data of read ports through multiplexers alone, and so make those
 * reads synchronous. Such a register is absorbed: a flag notes that it has taken the macro's
 * output, and another flip-flop keeps whatever else it may take.
 */
final class ReadRegisters {
  /**
   * One bit that a macro has read.
   *
   * @param active 1 at the edges at which its port reads
   * @param holds whether {@code net} keeps its value at the other edges
   */
  record Output(int net, int active, boolean holds) {}

  private static final int PORT = -1;

  private final Netlist original;
  private final Circuit circuit;
  private final Conditions conditions;
  private final Int2ObjectMap<IntList> readers = new Int2ObjectOpenHashMap<>();

  /** The outputs of the multiplexers that pass on read data. */
  private final BitSet carriers = new BitSet();

  /** For each register that takes read data, those nets. */
  private final Int2ObjectMap<IntSet> sources = new Int2ObjectRBTreeMap<>();

  private final Map<Register, Integer> flags = new HashMap<>();

  /** The circuit adds to a copy of {@code original}. */
  ReadRegisters(Netlist original, Circuit circuit, Conditions conditions) {
    this.original = original;
    this.circuit = circuit;
    this.conditions = conditions;
    for (int id = 0; id < original.cellCount(); id++) {
      addReader(original.cell(id).inputs(), id);
    }
    original.ports().forEach(port -> addReader(port.outgoing(), PORT));
  }

  private void addReader(Value nets, int reader) {
    for (int net : nets.toArray()) {
      Cell driver = original.driver(net);
      if (driver instanceof MemoryRead || !Multiplexers.dataInputs(driver).isEmpty()) {
        readers.computeIfAbsent(net, first -> new IntArrayList(2)).add(reader);
      }
    }
  }

  /** A read port as a synchronous read, if nothing but registers of one clock take its data. */
  Optional<Read> asSynchronous(int id) {
    Value data = original.outputs(id);
    IntSet clocks = new IntLinkedOpenHashSet();
    Int2ObjectMap<IntSet> takers = new Int2ObjectOpenHashMap<>();
    for (int net : data.toArray()) {
      IntSet found = new IntLinkedOpenHashSet();
      if (!follow(net, new IntLinkedOpenHashSet(), found)) {
        return Optional.empty();
      }
      takers.put(net, found);
      found.forEach((int taker) -> clocks.add(register(taker).clock()));
    }
    if (clocks.size() != 1) {
      return Optional.empty();
    }
    Value needed = data.map(net -> neededBy(takers.get(net), net));
    return Optional.of(
        new Read(
            clocks.iterator().nextInt(),
            ((MemoryRead) original.cell(id)).address(),
            needed,
            circuit.any(needed.distinct()),
            /* isTransparent= */ false,
            List.of(id),
            original.origin(id).location()));
  }

  private int neededBy(IntSet takers, int net) {
    int needed = Net.ZERO;
    for (int taker : takers.toIntArray()) {
      sources.computeIfAbsent(taker, first -> new IntLinkedOpenHashSet()).add(net);
      needed = circuit.or(needed, circuit.and(register(taker).enable(), chooses(taker, net)));
    }
    return needed;
  }

  /** Adds the registers that a net reaches, unless it reaches anything else. */
  private boolean follow(int net, IntSet seen, IntSet takers) {
    for (int id :
        seen.add(net) ? readers.getOrDefault(net, IntList.of()).toIntArray() : new int[0]) {
      Cell reader = id == PORT ? null : original.cell(id);
      if (reader instanceof Register register && isAbsorbable(register, original.origin(id), net)) {
        takers.add(id);
        continue;
      }
      List<Value> options = Multiplexers.dataInputs(reader);
      if (reader == null
          || options.isEmpty()
          || Multiplexers.withData(reader, option -> Value.EMPTY)
              .inputs()
              .any(each -> each == net)) {
        return false;
      }
      for (Value option : options) {
        for (int bit = 0; bit < option.width(); bit++) {
          if (option.get(bit) == net) {
            carriers.set(original.firstNet(id) + bit);
            if (!follow(original.firstNet(id) + bit, seen, takers)) {
              return false;
            }
          }
        }
      }
    }
    return true;
  }

  private static boolean isAbsorbable(Register register, Origin origin, int net) {
    return origin.mayRemove()
        && origin.mayBecomeConstant()
        && !Value.of(register.clock(), register.enable(), register.clear(), register.preset())
            .any(control -> control == net);
  }

  /**
   * What stands for the output of each register that takes some read data, given what macros read.
   */
  Int2IntMap absorb(Int2ObjectMap<Output> outputs) {
    Int2IntMap replacements = new Int2IntOpenHashMap();
    for (int id : sources.keySet().toIntArray()) {
      int[] taken = sources.get(id).intStream().filter(outputs::containsKey).toArray();
      if (taken.length > 0) {
        replacements.put(original.firstNet(id), absorb(id, taken, outputs));
      }
    }
    return replacements;
  }

  private int absorb(int id, int[] taken, Int2ObjectMap<Output> outputs) {
    Register old = register(id);
    Origin origin = original.origin(id);
    circuit.setLocation(origin.location());
    int own = original.firstNet(id);
    int loads = circuit.and(old.enable(), circuit.not(chooses(id, own)));
    int other = through(id, net -> net == own || outputs.containsKey(net) ? Net.X : net);
    boolean macrosHold =
        IntStream.of(taken)
            .mapToObj(outputs::get)
            .allMatch(
                output ->
                    output.holds
                        && !conditions.canBeTrue(circuit.and(output.active, circuit.not(loads))));
    // Otherwise the second flip-flop takes over the value at the edge after a read.
    int enable = macrosHold ? loads : Net.ONE;
    int data = macrosHold ? other : circuit.mux(loads, other == Net.X ? own : other, own);
    int result =
        store(
            new Register(old.clock(), enable, data, old.clear(), old.preset(), Net.X),
            origin.withSuffix("_held"));
    int reset = circuit.or(old.clear(), old.preset());
    for (int net : taken) {
      int takes = macrosHold ? chooses(id, net) : circuit.and(loads, chooses(id, net));
      Register flag = new Register(old.clock(), enable, takes, reset, Net.ZERO, Net.X);
      int word = outputs.get(net).net;
      result = result == Net.X ? word : circuit.mux(flag(flag, origin), word, result);
    }
    return result;
  }

  private int flag(Register flag, Origin absorbed) {
    return flags.computeIfAbsent(
        flag, first -> store(flag, absorbed.withSuffix("_read" + flags.size())));
  }

  /** The output of a new register, or the constant that is all it can hold. */
  private int store(Register register, Origin origin) {
    boolean mayBeZero = register.data() == Net.ZERO || register.clear() != Net.ZERO;
    boolean mayBeOne = register.data() == Net.ONE || register.preset() != Net.ZERO;
    if (Net.isConstant(register.data()) && !(mayBeZero && mayBeOne)) {
      return mayBeZero ? Net.ZERO : mayBeOne ? Net.ONE : Net.X;
    }
    return circuit.netlist().add(register, origin).get(0);
  }

  private Register register(int id) {
    return (Register) original.cell(id);
  }

  /** The net that is 1 while the multiplexers before a register pass it a source. */
  private int chooses(int register, int source) {
    return through(register, net -> Net.of(net == source));
  }

  /** What the multiplexers before a register would pass it, were their sources other nets. */
  private int through(int register, IntUnaryOperator source) {
    return through(register(register).data(), source, new Int2IntOpenHashMap());
  }

  private int through(int net, IntUnaryOperator source, Int2IntMap done) {
    if (!carriers.get(net)) {
      return source.applyAsInt(net);
    } else if (!done.containsKey(net)) {
      int bit = original.bitOf(net);
      Cell multiplexer =
          Multiplexers.withData(
              original.cell(original.driverId(net)),
              option -> Value.of(through(option.get(bit), source, done)));
      int[] choices =
          Multiplexers.dataInputs(multiplexer).stream()
              .mapToInt(option -> option.get(0))
              .filter(option -> option != Net.X)
              .distinct()
              .toArray();
      done.put(
          net,
          choices.length > 1
              ? circuit.add(multiplexer).get(0)
              : choices.length == 1 ? choices[0] : Net.X);
    }
    return done.get(net);
  }
}
