package synth.equiv.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import synth.base.Location;
import synth.base.SourceFile;
import synth.ir.InstanceParameter;
import synth.ir.Netlist;
import synth.ir.Value;
import synth.ir.annotation.CaseAssumption;
import synth.liberty.Library;
import synth.liberty.PowerPin;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * A whole design as one graph without loops. Each input of the graph is a source or a stored bit.
 *
 * @param signals the literals of named bits at which the logic of a module starts
 */
public record Model(
    Subject subject,
    Aig aig,
    List<Terminal.Source> sources,
    List<Terminal.Sink> sinks,
    List<StateElement> states,
    List<SharedWire> wires,
    List<SupplyPin> supplyPins,
    Map<String, Integer> signals,
    Declarations declarations,
    Datapath datapath) {
  /** Which side of a comparison a design is on. What is free in one is a fault in the other. */
  public enum Role {
    REFERENCE,
    CANDIDATE
  }

  /** A wire with several drivers; {@code contention} is 1 while two of them disagree. */
  public record SharedWire(String name, Location location, Ternary contention) {
    /** The wire as messages name it. */
    public String describe() {
      return "wire '" + name + "'";
    }

    SharedWire map(UnaryOperator<Ternary> change) {
      return new SharedWire(name, location, change.apply(contention));
    }
  }

  /** A power pin of an instance, and the value of the net that it is on. */
  public record SupplyPin(String name, PowerPin.Supply supply, Location location, Ternary value) {
    SupplyPin map(UnaryOperator<Ternary> change) {
      return new SupplyPin(name, supply, location, change.apply(value));
    }
  }

  /** What the sources say besides logic. */
  public record Declarations(
      List<Box> boxes,
      List<InitialStates> initialStates,
      Set<CaseAssumption> assumptions,
      Set<SourceFile> files) {}

  /** The states, by name and code, in which the source says that some stored bits start. */
  public record InitialStates(List<String> bits, List<String> names, List<Value> codes) {}

  /**
   * An instance of a module or cell whose behaviour is not known.
   *
   * @param isPhysicalOnly whether it can drive no signal, as a fill, tap or antenna cell cannot
   */
  public record Box(
      String name,
      String module,
      List<InstanceParameter> parameters,
      boolean isPhysicalOnly,
      Location location) {}

  /**
   * Flattens an inferred design, library cells included.
   *
   * @param cuts the {@linkplain NameIndex#key keys} of nets at which the other design cuts its
   *     loops
   */
  public static Model of(Subject subject, Role role, Library library, Set<String> cuts) {
    return new ModelResolver(new ModelFlattener(subject.design(), role, library, cuts).flatten())
        .resolve(subject);
  }

  public Netlist top() {
    return subject.design().top();
  }

  public Model withStates(List<StateElement> others) {
    return new Model(
        subject, aig, sources, sinks, others, wires, supplyPins, signals, declarations, datapath);
  }

  /**
   * A model whose logic reads the first stored bit of each group in place of the others. Its graph
   * has the same inputs, in the same order.
   */
  public Model withTied(List<List<Integer>> groups) {
    int[] reads = states.stream().mapToInt(StateElement::output).toArray();
    groups.forEach(
        group -> group.forEach(state -> reads[state] = states.get(group.get(0)).output()));
    return reading(reads);
  }

  /** A model that behaves alike, but in which some bits store their complements. */
  public Model withInverted(BitSet bits) {
    Model inverted =
        reading(
            IntStream.range(0, states.size())
                .map(state -> Aig.literal(Aig.node(states.get(state).output()), bits.get(state)))
                .toArray());
    List<StateElement> others = new ArrayList<>(inverted.states);
    bits.stream()
        .forEach(
            bit ->
                others.set(
                    bit,
                    others
                        .get(bit)
                        .withLogic(
                            others.get(bit).output(),
                            others.get(bit).controls().invertedIf(true))));
    return inverted.withStates(others);
  }

  /** A copy whose logic reads, in place of each stored bit, the given literal of a stored bit. */
  private Model reading(int[] reads) {
    Aig copy = new Aig();
    int[] inputs = Aigs.copyInputs(aig, copy);
    int[] images = inputs.clone();
    IntStream.range(0, reads.length)
        .forEach(
            state ->
                images[Aig.node(states.get(state).output())] = Aigs.image(inputs, reads[state]));
    IntStream.range(1, images.length)
        .filter(aig::isAnd)
        .forEach(node -> images[node] = Aigs.copyAnd(aig, node, images, copy));
    UnaryOperator<Ternary> moved = signal -> signal.image(images);
    Map<String, Integer> named = new LinkedHashMap<>(signals);
    named.replaceAll((name, literal) -> Aigs.image(images, literal));
    return new Model(
        subject,
        copy,
        sources.stream()
            .map(
                source ->
                    new Terminal.Source(source.terminal(), Aigs.image(inputs, source.literal())))
            .toList(),
        sinks.stream().map(sink -> sink.map(moved)).toList(),
        states.stream()
            .map(
                state ->
                    state.withLogic(
                        Aigs.image(inputs, state.output()), state.controls().map(moved)))
            .toList(),
        wires.stream().map(wire -> wire.map(moved)).toList(),
        supplyPins.stream().map(pin -> pin.map(moved)).toList(),
        named,
        declarations,
        datapath.copied(images));
  }

  /** Which input of the graph a literal is. */
  public int inputIndex(int literal) {
    return aig.inputIndex(Aig.node(literal));
  }
}
