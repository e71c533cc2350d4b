package synth.equiv.memory;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import synth.base.Location;
import synth.equiv.Conclusion;
import synth.equiv.Conclusion.Note;
import synth.equiv.Conclusion.Verdict;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Memory;
import synth.ir.Memory.WritePort;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.MemoryRead;
import synth.ir.Origin;
import synth.ir.Structure.Instance;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.ir.analysis.OperatorCone;
import synth.ir.memory.MacroMapping;
import synth.ir.memory.MacroMapping.Column;
import synth.ir.memory.MacroMapping.Layout;
import synth.ir.memory.MemoryLogic;
import synth.liberty.MemoryMacro;
import synth.liberty.MemoryMacro.AccessPort;
import synth.passes.infer.analysis.Conditions;

/**
 * Proves a {@link MacroMapping} by induction. The RTL's words are taken to be the macros' with the
 * pending writes on top, and each absorbed register to be the net that replaces it. An edge of any
 * one clock must keep that so. The words are never listed, so the proof does not grow with a
 * macro's depth.
 */
public final class MacroProof {
  /** One memory with its macros. */
  private record Subject(Layout layout, MemoryState state, List<MacroPins> macros, IntList reads) {}

  /** Stands for the moment at which only asynchronous controls act. */
  private static final int NO_CLOCK = Net.X;

  private final MacroMapping mapping;
  private final Netlist netlist;
  private final Circuit circuit;
  private final Conditions conditions;
  private final List<Subject> subjects = new ArrayList<>();
  private final Int2IntMap undefined = new Int2IntOpenHashMap();
  private final Set<Note> faults = new LinkedHashSet<>();
  private final Set<Note> premises = new LinkedHashSet<>();

  private MacroProof(MacroMapping mapping) {
    this.mapping = mapping;
    netlist = mapping.connected();
    circuit = new Circuit(netlist);
    conditions = new Conditions(netlist);
  }

  /** Extends a conclusion about the module with macros to the module with memories. */
  public static Conclusion extend(
      Conclusion ofMacros, MacroMapping mapping, List<MemoryMacro> descriptions) {
    MacroProof proof = new MacroProof(mapping);
    MacroStructure.fault(mapping).ifPresent(proof.faults::add);
    Int2ObjectMap<IntList> reads = MemoryLogic.readPorts(mapping.original());
    mapping.layouts().forEach(each -> proof.add(each, reads.get(each.memory()), descriptions));
    for (int clock : proof.clocks().toIntArray()) {
      proof.new Edge(clock).check();
    }
    return ofMacros
        .restingOn(Verdict.UNDECIDED, List.copyOf(proof.faults))
        .restingOn(Verdict.PROVED, List.copyOf(proof.premises));
  }

  private void add(Layout layout, IntList reads, List<MemoryMacro> descriptions) {
    MemoryState state = new MemoryState((Memory) netlist.cell(layout.memory()), circuit);
    List<MacroPins> macros = new ArrayList<>();
    for (MacroMapping.Tile tile : layout.tiles()) {
      String cell = ((Instance) netlist.cell(tile.instance())).module();
      descriptions.stream()
          .filter(macro -> macro.cell().name().equals(cell))
          .findFirst()
          .ifPresent(macro -> macros.add(new MacroPins(macro, tile, circuit)));
    }
    Subject subject = new Subject(layout, state, macros, reads);
    subjects.add(subject);
    for (int id : reads.toIntArray()) {
      if (isReplaced(id)) {
        assume(subject, "is read as in the RTL from the first clock edge on");
      } else {
        Value address = ((MemoryRead) netlist.cell(id)).address();
        netlist.replace(netlist.outputs(id), rtlWord(subject, address));
      }
    }
    premises.add(
        new Note(Location.NONE, "the proof assumes that macros behave as the memory map says"));
    List<List<Integer>> held =
        layout.tiles().stream()
            .flatMap(tile -> tile.columns().stream())
            .map(column -> List.of(column.firstAddress(), column.bit()))
            .toList();
    if (Set.copyOf(held).size() < held.size()) {
      assume(subject, "has copies, which agree on a word once it is written");
    }
    if (macros.stream().anyMatch(macro -> clocksOf(macro).count() > 1)) {
      assume(subject, "has several clocks, whose ports are taken never to meet on a word");
    }
  }

  private boolean isReplaced(int cell) {
    return mapping.replaced().any(net -> netlist.driverId(net) == cell);
  }

  private Value rtlWord(Subject subject, Value address) {
    return subject.state.after(subject.layout.pending(), address, subject.state.readByRtl(address));
  }

  private static IntStream clocksOf(MacroPins macro) {
    return macro.macro().ports().stream()
        .mapToInt(macro::clock)
        .filter(clock -> !Net.isConstant(clock))
        .distinct();
  }

  /** The clocks of all that is added or taken away. */
  private IntSet clocks() {
    IntSet clocks = new IntRBTreeSet(Set.of(NO_CLOCK));
    IntStream.concat(
            IntStream.range(mapping.original().cellCount(), mapping.extended().cellCount()),
            IntStream.of(mapping.replaced().toArray()).map(netlist::driverId))
        .filter(id -> netlist.cell(id) instanceof Register)
        .forEach(id -> clocks.add(netlist.resolve(((Register) netlist.cell(id)).clock())));
    for (Subject subject : subjects) {
      subject.state.memory().writers().forEach(each -> clocks.add(netlist.resolve(each.clock())));
      subject.macros.forEach(macro -> clocksOf(macro).forEach(clocks::add));
      for (int id : subject.reads.toIntArray()) {
        if (isReplaced(id)) {
          new OperatorCone(netlist, ((MemoryRead) netlist.cell(id)).address())
              .leaves()
              .filter(net -> netlist.driver(net) instanceof Register)
              .forEach(
                  net ->
                      clocks.add(
                          netlist.resolve(
                              ((Register) netlist.cell(netlist.driverId(net))).clock())));
        }
      }
    }
    return clocks;
  }

  /** The net that is 1 while a net of the RTL is X, as far as its multiplexers show. */
  private int isUndefined(int net) {
    Cell driver = netlist.driver(net);
    if (driver instanceof MemoryRead read) {
      Memory memory = (Memory) netlist.cell(netlist.driverId(read.memory()));
      return circuit.not(new MemoryState(memory, circuit).exists(read.address()));
    } else if (driver == null || Multiplexers.dataInputs(driver).isEmpty()) {
      return Net.of(Net.isUnknown(net));
    } else if (!undefined.containsKey(net)) {
      int bit = netlist.bitOf(net);
      Cell choice = Multiplexers.withData(driver, data -> Value.of(isUndefined(data.get(bit))));
      undefined.put(net, circuit.add(choice).get(0));
    }
    return undefined.get(net);
  }

  private void assume(Subject subject, String claim) {
    Origin origin = netlist.origin(subject.layout.memory());
    premises.add(new Note(origin.location(), "memory '" + origin.name() + "' " + claim));
  }

  /** What an edge of one clock must keep true. */
  private final class Edge {
    private final int clock;
    private final NextState next;

    Edge(int clock) {
      this.clock = clock;
      next = new NextState(circuit, clock);
    }

    void check() {
      List<Runnable> reads = new ArrayList<>();
      for (Subject subject : subjects) {
        subject
            .reads
            .intStream()
            .filter(MacroProof.this::isReplaced)
            .forEach(id -> reads.add(readCheck(subject, id)));
      }
      subjects.forEach(subject -> subject.macros.forEach(macro -> addOutputs(subject, macro)));
      reads.forEach(Runnable::run);
      subjects.forEach(this::checkWrites);
      for (int net : mapping.replaced().toArray()) {
        if (netlist.driver(net) instanceof Register register) {
          int isFree =
              next.ticks(register.clock())
                  ? circuit.and(register.enable(), isUndefined(register.data()))
                  : Net.ZERO;
          int isForced = circuit.or(register.clear(), register.preset());
          int matters = circuit.or(isForced, circuit.not(isFree));
          require(
              matters,
              next.after(register, net),
              next.after(net),
              netlist.driverId(net),
              "register");
        } else if (subjects.stream()
            .noneMatch(each -> each.reads.contains(netlist.driverId(net)))) {
          require(Net.ONE, Net.ZERO, Net.ONE, netlist.driverId(net), "net of");
        }
      }
    }

    /** A read at a registered address must show the word there once the edge has passed. */
    private Runnable readCheck(Subject subject, int id) {
      Value now = ((MemoryRead) netlist.cell(id)).address();
      Value address = now.map(next::after);
      Value word = rtlWord(subject, address);
      Value expected = subject.state.afterRtlWrites(clock, address, word, UnaryOperator.identity());
      Value free = unknownAfter(subject, address);
      Value shown = netlist.outputs(id);
      // It is enough that an edge which changes neither the address nor a word changes nothing.
      boolean isQuiet = address.equals(now.map(netlist::resolve)) && expected.equals(word);
      return () -> {
        for (int bit = 0; bit < shown.width(); bit++) {
          int matters = circuit.and(subject.state.exists(address), circuit.not(free.get(bit)));
          int wanted = isQuiet ? shown.get(bit) : expected.get(bit);
          require(
              matters,
              wanted,
              next.after(shown.get(bit)),
              subject.layout.memory(),
              "reads of memory");
        }
      };
    }

    private void checkWrites(Subject subject) {
      Memory memory = subject.state.memory();
      int id = subject.layout.memory();
      Value address = circuit.wire(Value.indexWidth(memory.words().high() + 1));
      Value stored = circuit.wire(memory.wordWidth());
      Value before = subject.state.after(subject.layout.pending(), address, stored);
      Value expected =
          subject.state.afterRtlWrites(clock, address, before, UnaryOperator.identity());
      Value free = unknownAfter(subject, address);
      List<WritePort> pending =
          subject.layout.pending().stream().map(port -> port.map(next::after)).toList();
      for (MacroPins macro : subject.macros) {
        require(macro.isMisused(), Net.ZERO, Net.ONE, id, "pins of the macros of memory");
        for (Column column : macro.tile().columns()) {
          int bit = column.bit();
          long first = column.firstAddress();
          int isHeld =
              MemoryState.isWithin(circuit, address, first, first + macro.tile().rows() - 1);
          int kept =
              Net.isConstant(clock)
                  ? stored.get(bit)
                  : macro.storedAfter(clock, column, address, stored.get(bit));
          Value actual = subject.state.after(bitOf(pending, bit), address, Value.of(kept));
          Value matters =
              Value.of(isHeld, subject.state.exists(address), circuit.not(free.get(bit)));
          require(circuit.all(matters), expected.get(bit), actual.get(0), id, "writes of memory");
        }
      }
    }

    private static List<WritePort> bitOf(List<WritePort> ports, int bit) {
      return ports.stream()
          .map(
              port ->
                  new WritePort(
                      port.address(), port.enables().slice(bit, 1), port.data().slice(bit, 1)))
          .toList();
    }

    /** For each bit of a word, whether the RTL writes an X to it. */
    private Value unknownAfter(Subject subject, Value address) {
      Value none = Value.filled(Net.ZERO, subject.state.memory().wordWidth());
      return subject.state.afterRtlWrites(
          clock, address, none, data -> data.map(MacroProof.this::isUndefined));
    }

    /** An output that shows no column of the layout stays free. */
    private void addOutputs(Subject subject, MacroPins macro) {
      for (AccessPort port : macro.macro().ports()) {
        for (Column column : port.canRead() ? macro.tile().columns() : List.<Column>of()) {
          int net = macro.output(port).get(column.position());
          next.setOutput(
              net,
              next.ticks(macro.clock(port))
                  ? macro.outputAfter(
                      port, column.position(), named(subject, macro, port, column), net)
                  : net);
        }
      }
    }

    /** The stored bit of a column in the row that a port names. */
    private int named(Subject subject, MacroPins macro, AccessPort port, Column column) {
      Value address = macro.address(port, column);
      int isHeld =
          circuit.and(macro.isBelow(port, macro.tile().rows()), subject.state.exists(address));
      return circuit.mux(
          isHeld, subject.state.stored(address).get(column.bit()), circuit.wire(1).get(0));
    }

    private void require(int matters, int expected, int actual, int cell, String kind) {
      Origin origin = netlist.origin(cell);
      Note fault =
          new Note(
              origin.location(),
              "with the macros as described, the proof fails for the "
                  + kind
                  + " '"
                  + origin.signalName()
                  + "'");
      if (!faults.contains(fault)
          && conditions.canBeTrue(circuit.and(matters, circuit.xor(expected, actual)))) {
        faults.add(fault);
      }
    }
  }
}
