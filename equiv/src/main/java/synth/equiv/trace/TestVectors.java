package synth.equiv.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.Terminal;
import synth.equiv.model.Ternary;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.annotation.source.VhdlEntity;

/**
 * Seeded random input for a test bench, with the output bits that the reference defines at each
 * step. Those come from a three-valued simulation from an unknown power-up state, since an HDL
 * simulator takes some branch on X, and so would blame a right netlist for taking another.
 */
public final class TestVectors {
  private static final int MOST_CYCLES = 1000;
  private static final int LEAST_CYCLES = 100;
  private static final long GATE_CYCLES = 20_000_000;
  private static final long PORT_BIT_CYCLES = 500_000;
  private static final int RESET_CYCLES = TestSequences.RESET_CYCLES + 1;
  private static final int CYCLES_PER_RESET = 150;
  private static final int MOST_CONTROLS_PER_CYCLE = 4;

  /**
   * One change of the inputs. Both strings have a digit for each bit of each port of their
   * direction, inouts included, the first port's least significant bit last.
   *
   * @param inputs 0 or 1, or z for an inout that the design may drive
   * @param compared 1 for the bits that must agree
   */
  public record Step(String inputs, String compared) {}

  /** One scalar of a port, whose bits must change together to keep to the values of its type. */
  private record Field(Port port, VhdlEntity.Scalar type, int digit, int source, int sink) {}

  private final Model model;
  private final EventSimulator simulator;
  private final ClocksAndResets ports;
  private final BitSet restingLow;
  private final SplittableRandom random = new SplittableRandom(9);
  private final List<Field> observed = new ArrayList<>();
  private final List<Field> clocks = new ArrayList<>();
  private final Map<Field, Boolean> resets = new LinkedHashMap<>();
  private final List<Field> controls = new ArrayList<>();
  private final List<Field> data = new ArrayList<>();
  private final List<Field> inouts = new ArrayList<>();
  private final StringBuilder inputs = new StringBuilder();
  private final List<Step> steps = new ArrayList<>();
  private boolean comparing;

  private TestVectors(Model model) {
    this.model = model;
    simulator = new EventSimulator(model);
    ports = ClocksAndResets.of(model);
    restingLow = ClocksAndResets.restingLow(model);
    BitSet controlSources = ClocksAndResets.controlSources(model);
    Map<String, Integer> sinks = new HashMap<>();
    IntStream.range(0, model.sinks().size())
        .forEach(sink -> sinks.put(model.sinks().get(sink).terminal().path(), sink));
    Map<String, Integer> sources = new HashMap<>();
    IntStream.range(0, model.sources().size())
        .forEach(source -> sources.put(model.sources().get(source).terminal().path(), source));
    for (Port port : model.top().ports()) {
      int position = 0;
      for (VhdlEntity.Scalar type : scalars(model.top(), port)) {
        String name = port.bitName(position);
        add(
            new Field(
                port,
                type,
                inputs.length(),
                sources.getOrDefault(name, -1),
                sinks.getOrDefault(name, -1)),
            controlSources);
        position += type.width();
      }
    }
  }

  /**
   * The steps for a design.
   *
   * @param startsAtZero whether the netlist's cell models start at 0, so that initial values of 0
   *     hold in both
   */
  public static List<Step> of(Model reference, boolean startsAtZero) {
    return new TestVectors(reference).run(startsAtZero);
  }

  /** The scalars of a port, lowest bits first; in Verilog each bit is one. */
  public static List<VhdlEntity.Scalar> scalars(Netlist top, Port port) {
    return top.annotations(VhdlEntity.class).stream()
        .findFirst()
        .map(entity -> entity.ports().get(port.name()))
        .orElseGet(
            () ->
                Collections.nCopies(
                    port.width(),
                    new VhdlEntity.Scalar("", VhdlEntity.Kind.LOGIC, 1, "", 0, 1, List.of())));
  }

  private void add(Field field, BitSet controlSources) {
    Port.Direction direction = field.port.direction();
    if (direction != Port.Direction.INPUT) {
      observed.add(field);
    }
    if (direction == Port.Direction.OUTPUT) {
      return;
    }
    inputs.append((direction == Port.Direction.INOUT ? "z" : "0").repeat(field.type.width()));
    boolean isBit = field.type.width() == 1 && field.type.low() == 0 && field.type.high() > 0;
    Optional<ClocksAndResets.Reset> reset =
        ports.resets().stream().filter(found -> found.source() == field.source).findFirst();
    if (direction == Port.Direction.INOUT) {
      inouts.add(field);
    } else if (isBit && ports.clocks().get(field.source)) {
      clocks.add(field);
    } else if (isBit && reset.isPresent()) {
      resets.put(field, reset.get().level());
    } else {
      (controlSources.get(field.source, field.source + field.type.width()).isEmpty()
              ? data
              : controls)
          .add(field);
    }
  }

  private List<Step> run(boolean startsAtZero) {
    for (int state = 0; state < model.states().size() && startsAtZero; state++) {
      StateElement bit = model.states().get(state);
      // Any other clock may have an edge as the simulation begins.
      boolean waits =
          clocks.stream()
              .anyMatch(
                  clock ->
                      bit.controls()
                          .clock()
                          .equals(Ternary.known(model.sources().get(clock.source).literal())));
      if (bit.startsAt(false) && waits) {
        simulator.setState(state, TernaryWord.of(0));
      }
    }
    clocks.forEach(clock -> set(clock, 0));
    Stream.concat(controls.stream(), data.stream()).forEach(field -> draw(field, 0.5));
    long size =
        Math.max(
            model.aig().nodeCount() * PORT_BIT_CYCLES / GATE_CYCLES,
            inputs.length() + observed.size() + 1L);
    long cycles = Math.max(LEAST_CYCLES, Math.min(MOST_CYCLES, PORT_BIT_CYCLES / size));
    for (int cycle = 0; cycle < cycles; cycle++) {
      comparing = cycle >= RESET_CYCLES;
      cycle(cycle < RESET_CYCLES || cycle % CYCLES_PER_RESET == 0);
    }
    return steps;
  }

  /**
   * Whatever can clock, open or force a stored bit changes in a step of its own, so that nothing
   * races.
   */
  private void cycle(boolean resetting) {
    resets.forEach((reset, level) -> set(reset, level == resetting ? 1 : 0));
    step();
    for (Field control : some(controls, MOST_CONTROLS_PER_CYCLE)) {
      draw(control, 0.5);
      step();
    }
    changeData();
    for (Field clock : some(clocks, comparing ? MOST_CONTROLS_PER_CYCLE : clocks.size())) {
      toggle(clock);
      if (random.nextInt(4) == 0) {
        changeData();
      }
      toggle(clock);
      // One of several clocks may gate another or be read as data, so it rests at either level.
      if (clocks.size() > 1 && !restingLow.get(clock.source) && random.nextBoolean()) {
        toggle(clock);
      }
    }
  }

  private void toggle(Field clock) {
    set(clock, inputs.charAt(clock.digit) == '0' ? 1 : 0);
    step();
  }

  private List<Field> some(List<Field> fields, int count) {
    List<Field> shuffled = new ArrayList<>(fields);
    Collections.shuffle(shuffled, new Random(random.nextLong()));
    return shuffled.subList(0, Math.min(count, fields.size()));
  }

  /** Some words are mostly 0 or mostly 1, which excites wide gates and long carries. */
  private void changeData() {
    double ones = random.nextInt(4) > 0 ? 0.5 : random.nextBoolean() ? 0.1 : 0.9;
    data.forEach(field -> draw(field, ones));
    step();
  }

  private void draw(Field field, double ones) {
    VhdlEntity.Scalar type = field.type;
    boolean isBit = type.kind() == VhdlEntity.Kind.LOGIC || type.kind() == VhdlEntity.Kind.BIT;
    set(
        field,
        isBit
            ? (random.nextDouble() < ones ? 1 : 0)
            : random.nextLong(type.low(), type.high() + 1));
  }

  /** The bench gets the position of an enumeration's literal, and the model its code. */
  private void set(Field field, long value) {
    List<String> codes = field.type.codes();
    int width = field.type.width();
    for (int bit = 0; bit < width; bit++) {
      char digit = (value >> bit & 1) == 0 ? '0' : '1';
      inputs.setCharAt(field.digit + bit, digit);
      char code = codes.isEmpty() ? digit : codes.get((int) value).charAt(width - 1 - bit);
      simulator.setSource(
          field.source + bit, new TernaryWord(code == '1' ? -1 : 0, code == '0' ? -1 : 0));
    }
  }

  /**
   * Inouts follow in a second step: the bench drives one only while the design certainly does not.
   */
  private void step() {
    String before = reversed(inputs);
    if (!steps.isEmpty() && steps.get(steps.size() - 1).inputs.equals(before)) {
      return;
    }
    simulator.settle();
    for (Field inout : inouts) {
      Terminal.Sink sink = model.sinks().get(inout.sink);
      if (inout.type.kind() == VhdlEntity.Kind.LOGIC && simulator.value(sink.driven()).low() != 0) {
        draw(inout, 0.5);
      } else {
        inputs.setCharAt(inout.digit, 'z');
        IntStream.range(0, inout.type.width())
            .forEach(
                bit ->
                    simulator.setSource(
                        inout.source + bit,
                        simulator.value(model.sinks().get(inout.sink + bit).value())));
      }
    }
    if (!inouts.isEmpty()) {
      simulator.settle();
    }
    String compared = compared();
    if (!before.equals(reversed(inputs))) {
      steps.add(new Step(before, "0".repeat(compared.length())));
    }
    steps.add(new Step(reversed(inputs), compared));
  }

  private String compared() {
    StringBuilder digits = new StringBuilder();
    for (Field field : observed) {
      boolean isDefined =
          comparing
              && model.sinks().subList(field.sink, field.sink + field.type.width()).stream()
                  .allMatch(
                      sink ->
                          (simulator.value(sink.value()).known()
                                  | simulator.value(sink.driven()).low())
                              != 0);
      digits.append((isDefined ? "1" : "0").repeat(field.type.width()));
    }
    return reversed(digits);
  }

  private static String reversed(StringBuilder digits) {
    return new StringBuilder(digits).reverse().toString();
  }
}
