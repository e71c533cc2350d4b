package synth.frontend.elaborate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.base.Location;
import synth.frontend.directive.DirectiveTargets;
import synth.frontend.elaborate.signal.Shape;
import synth.frontend.elaborate.signal.Signal;
import synth.ir.Circuit;
import synth.ir.Memory;
import synth.ir.Memory.WritePort;
import synth.ir.Net;
import synth.ir.ObjectId;
import synth.ir.Operator.MemoryRead;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Range;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;
import synth.ir.annotation.source.RegisterArray;
import synth.ir.memory.MemoryLogic;
import synth.ir.memory.WritePorts;

/**
 * Collects the accesses to a module's arrays that name one word by a variable index. An array that
 * is written in no other way becomes a {@link Memory}; the ports of any other become plain logic.
 */
public final class Memories {
  /** Fewer words are a few registers to a designer too. */
  private static final int FEWEST_WORDS = 8;

  private record WritingProcess(
      int trigger,
      List<WritePort> ports,
      boolean mayRace,
      Location location,
      Set<Protection> protections) {}

  /** {@code data} is a forward reference until it is known what the array is. */
  private record Read(Value data, Origin origin) {}

  private record Accesses(List<WritingProcess> writers, Map<Value, Read> readsByAddress) {}

  private final ModuleBuilder module;
  private final Circuit circuit;
  private final Map<Signal, Accesses> arrays = new LinkedHashMap<>();

  Memories(ModuleBuilder module) {
    this.module = module;
    circuit = module.circuit();
  }

  /** The bounds of a signal's words, if its declaration lets it be a memory. */
  public static Optional<Range> wordsOf(Signal signal) {
    return !signal.isTemporary()
            && (signal.resolution() == Resolution.MEMORY
                || signal.resolution() == Resolution.VARIABLE)
            && signal.shape() instanceof Shape.Array array
            && !(array.element() instanceof Shape.Bit)
            && signal.width() > 0
            && array.range().size() >= FEWEST_WORDS
            && array.range().low() >= 0
        ? Optional.of(array.range())
        : Optional.empty();
  }

  /** Notes that a variable index names a word, and tells whether a port may still serve it. */
  public boolean admit(Signal array) {
    accesses(array);
    return !array.hasNets() || !module.isDriven(array.nets().get(0));
  }

  /** The word at an unsigned address, as it is outside any process. */
  public Value read(Signal array, Value address) {
    return accesses(array)
        .readsByAddress
        .computeIfAbsent(
            address, first -> new Read(circuit.wire(wordWidth(array)), circuit.origin()))
        .data;
  }

  /** Adds the write ports of a process, which {@code mayRace} if they write at once on an edge. */
  public void write(
      Signal array, int trigger, List<WritePort> ports, boolean mayRace, Location location) {
    accesses(array)
        .writers
        .add(
            new WritingProcess(
                trigger, ports, mayRace, location, module.protectedScopes().ofProcess()));
  }

  /** What some ports do to each bit of an array. */
  public MemoryLogic.Writes asLogic(Signal array, List<WritePort> ports) {
    List<WritePort> joined = WritePorts.joined(circuit, ports, module::canBeTrue);
    return logic(array).write(joined.isEmpty() ? ports : joined);
  }

  public MemoryLogic logic(Signal array) {
    return new MemoryLogic(circuit, wordsOf(array).orElseThrow());
  }

  /** Builds every array, once all its accesses are known. */
  void finish() {
    arrays.forEach(
        (array, accesses) ->
            obstacle(array, accesses.writers)
                .ifPresentOrElse(
                    reason -> buildBits(array, accesses, reason),
                    () -> buildCell(array, accesses)));
    arrays.clear();
  }

  private Accesses accesses(Signal array) {
    return arrays.computeIfAbsent(
        array, first -> new Accesses(new ArrayList<>(), new LinkedHashMap<>()));
  }

  private static int wordWidth(Signal array) {
    return ((Shape.Array) array.shape()).element().width();
  }

  private Optional<String> obstacle(Signal array, List<WritingProcess> writers) {
    if (writers.isEmpty() || (array.hasNets() && array.nets().any(module::isDriven))) {
      return Optional.of(
          "it is written at a constant index or as a whole, as by a reset, or by many ports");
    } else if (writers.size() > 1 && array.resolution() != Resolution.MEMORY) {
      return Optional.of("its type is no array of words, and several processes write it");
    } else if (!isAllWritten(array, writers)) {
      return Optional.of("some of it is never written");
    } else if (array.hasNets() && DirectiveTargets.keepsNet(array.protections(), true)) {
      return Optional.of("a directive keeps its nets, and some are read at a constant index");
    }
    return repeating(array, array::initialValue).isConstant()
        ? Optional.empty()
        : Optional.of("its initial value is not constant");
  }

  private static boolean isAllWritten(Signal array, List<WritingProcess> writers) {
    List<WritePort> ports = writers.stream().flatMap(each -> each.ports.stream()).toList();
    BigInteger last = BigInteger.valueOf(wordsOf(array).orElseThrow().high());
    return ports.stream().anyMatch(port -> port.address().max(false).compareTo(last) >= 0)
        && IntStream.range(0, wordWidth(array))
            .allMatch(bit -> ports.stream().anyMatch(port -> port.enables().get(bit) != Net.ZERO));
  }

  /** The value of one word if all are alike, and else of all. */
  private static Value repeating(Signal array, IntUnaryOperator valueOfBit) {
    int width = wordWidth(array);
    Value word = Value.generate(width, valueOfBit);
    boolean repeats =
        !array.hasStartValues()
            || IntStream.range(width, array.width())
                .allMatch(bit -> valueOfBit.applyAsInt(bit) == word.get(bit % width));
    return repeats ? word : Value.generate(array.width(), valueOfBit);
  }

  private void buildCell(Signal array, Accesses accesses) {
    Shape.Array shape = (Shape.Array) array.shape();
    int width = wordWidth(array);
    Memory memory =
        new Memory(
            shape.range(),
            IntStream.range(0, width).mapToObj(shape.element()::suffix).toList(),
            accesses.writers.stream()
                .map(process -> new Memory.Writer(process.trigger, process.ports))
                .toList(),
            repeating(array, array::initialValue),
            repeating(array, array::typeStart));
    Origin origin =
        Origin.named(array.name(), accesses.writers.get(accesses.writers.size() - 1).location)
            .identifiedAs(ObjectId.Kind.NET)
            .protectedBy(array.protections());
    for (WritingProcess process : accesses.writers) {
      origin = origin.protectedBy(process.protections);
    }
    int token = circuit.netlist().add(memory, origin).get(0);
    noteRaces(array, accesses, Value.of(token));
    accesses.readsByAddress.forEach(
        (address, read) -> {
          circuit.setOrigin(read.origin);
          circuit.netlist().replace(read.data, circuit.add(new MemoryRead(token, address, width)));
        });
    // Those of these ports that nothing reads vanish, so a debugger's view of a word is harmless.
    circuit.setLocation(array.location());
    for (int word = 0; array.hasNets() && word < shape.range().size(); word++) {
      Value address = Value.constant(shape.range().indexAt(word), Integer.SIZE);
      module.drive(
          array.nets().slice(word * width, width),
          circuit.add(new MemoryRead(token, address, width)),
          array.location());
    }
  }

  private void assign(Signal array, WritingProcess process) {
    MemoryLogic.Writes writes = asLogic(array, process.ports);
    int width = wordWidth(array);
    for (int at = 0; at < array.width(); at += width) {
      module
          .assigned()
          .add(
              array,
              at,
              process.trigger,
              writes.next().slice(at, width),
              writes.when().slice(at, width),
              process.location);
    }
  }

  private void noteRaces(Signal array, Accesses accesses, Value written) {
    accesses.writers.stream()
        .filter(WritingProcess::mayRace)
        .forEach(
            process ->
                RaceCheck.noteBlockingWrite(module, written, array.name(), process.location));
  }

  private void buildBits(Signal array, Accesses accesses, String reason) {
    int width = wordWidth(array);
    for (WritingProcess process : accesses.writers) {
      circuit.setLocation(process.location);
      module.protectedScopes().within(process.protections, () -> assign(array, process));
    }
    accesses.readsByAddress.forEach(
        (address, read) -> {
          circuit.setOrigin(read.origin);
          circuit.netlist().replace(read.data, logic(array).read(array.nets(), address));
        });
    if (array.hasNets() && array.nets().any(module::isDriven)) {
      noteRaces(array, accesses, array.nets());
      circuit
          .netlist()
          .annotate(
              new RegisterArray(
                  array.name(), array.width() / width, width, reason, array.location()));
    }
  }
}
