package synth.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** The cells around the logic: ports, storage, drivers and instances. */
public sealed interface Structure extends Cell {
  @Override
  Structure map(IntUnaryOperator change);

  /** What arrives at an input or inout port. */
  record Input(int width) implements Structure {
    @Override
    public Value inputs() {
      return Value.EMPTY;
    }

    @Override
    public <R> R accept(CellVisitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Input map(IntUnaryOperator change) {
      return this;
    }

    @Override
    public boolean endsPaths() {
      return true;
    }
  }

  /**
   * A forward reference, to be {@linkplain Netlist#replace replaced} by its driver. Compaction
   * removes it; a bit that was never replaced becomes X.
   */
  record Wire(int width) implements Structure {
    @Override
    public Value inputs() {
      return Value.EMPTY;
    }

    @Override
    public <R> R accept(CellVisitor<R> visitor) {
      throw new IllegalStateException("a wire has outlived compaction");
    }

    @Override
    public Wire map(IntUnaryOperator change) {
      return this;
    }
  }

  /**
   * One stored bit, named by its origin as the RTL names it: {@code core.count[3]}. Controls are
   * active high; {@code clear} and {@code preset} act for as long as they are 1, and clear wins.
   * {@code initial} is X unless the source gave a value. That is not built, but such a bit keeps
   * its polarity and is not folded to the other constant.
   */
  sealed interface Storage extends Structure {
    int enable();

    int data();

    int clear();

    int preset();

    int initial();

    /** The clock of a flip-flop, or the enable of a latch. */
    default int trigger() {
      return this instanceof Register register ? register.clock() : enable();
    }

    @Override
    default <R> R accept(CellVisitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    default int width() {
      return 1;
    }

    @Override
    default boolean endsPaths() {
      return true;
    }
  }

  /**
   * Takes {@code data} when {@code clock} rises while enabled. A falling edge is an inverted clock.
   */
  record Register(int clock, int enable, int data, int clear, int preset, int initial)
      implements Storage {
    @Override
    public Value inputs() {
      return Value.of(clock, enable, data, clear, preset);
    }

    @Override
    public Register map(IntUnaryOperator change) {
      Value nets = inputs().map(change);
      return new Register(nets.get(0), nets.get(1), nets.get(2), nets.get(3), nets.get(4), initial);
    }

    /** The reset or set that overrides everything else at a clock edge, if the source gave one. */
    public Optional<SynchronousReset> synchronousReset(Netlist netlist) {
      return SynchronousReset.of(this, netlist);
    }
  }

  /** Follows {@code data} while enabled. */
  record Latch(int enable, int data, int clear, int preset, int initial) implements Storage {
    @Override
    public Value inputs() {
      return Value.of(enable, data, clear, preset);
    }

    @Override
    public Latch map(IntUnaryOperator change) {
      Value nets = inputs().map(change);
      return new Latch(nets.get(0), nets.get(1), nets.get(2), nets.get(3), initial);
    }
  }

  /** Drives {@code data} while enabled, and floats otherwise. */
  record TriState(int enable, int data) implements Structure {
    @Override
    public int width() {
      return 1;
    }

    @Override
    public Value inputs() {
      return Value.of(enable, data);
    }

    @Override
    public <R> R accept(CellVisitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public TriState map(IntUnaryOperator change) {
      return new TriState(change.applyAsInt(enable), change.applyAsInt(data));
    }
  }

  /**
   * One wire with its drivers. After inference only {@code WIRE} is left, and each driver is a
   * {@link TriState}, a {@link Barrier} with a buffer or an instance output that nothing else
   * reads.
   */
  record Bus(Resolution resolution, Value drivers) implements Structure {
    /** How the drivers combine. */
    public enum Resolution {
      WIRE,
      AND,
      OR,
      PULL_DOWN,
      PULL_UP,
      /** Keeps its last value while nothing drives it. */
      CHARGE,
      /** A variable that several processes write: refused unless unread or tri-state. */
      VARIABLE,
      /** A memory bit with write ports in several processes. */
      MEMORY,
      /**
       * One driver, at a strength. On a wire the strongest drivers that are not Z decide, and any
       * net that states no strength is {@code STRONG}. Strength passes through multiplexers.
       */
      SUPPLY,
      STRONG,
      PULL,
      WEAK,
      /** What logic reads from the whole wire that its one driver is a piece of; it is strong. */
      VALUE,
      /** One driver, whose 1 is Z. */
      OPEN_DRAIN,
      /** One driver, whose 0 is Z. */
      OPEN_SOURCE;

      /** The strengths, strongest first. */
      public static final List<Resolution> STRENGTHS = List.of(SUPPLY, STRONG, PULL, WEAK);
    }

    @Override
    public int width() {
      return 1;
    }

    @Override
    public Value inputs() {
      return drivers;
    }

    @Override
    public <R> R accept(CellVisitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Bus map(IntUnaryOperator change) {
      return new Bus(resolution, drivers.map(change));
    }
  }

  /** Passes one net on unchanged, but optimisation does not look through it. */
  record Barrier(Reason reason, int source) implements Structure {
    /** Why the net must exist in the netlist, under its origin's name. */
    public enum Reason {
      /** The source asks for it; it stays even if nothing reads it. */
      KEEP,
      /** It cuts a combinational loop. */
      LOOP,
      /**
       * It keeps a gate apart from the logic before it: a synchronous reset, or a gate in a loop.
       */
      ORDER,
      /** It is one of several plain drivers of a bus, and is built as a buffer of its own. */
      BUFFER
    }

    @Override
    public int width() {
      return 1;
    }

    @Override
    public Value inputs() {
      return Value.of(source);
    }

    @Override
    public <R> R accept(CellVisitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Barrier map(IntUnaryOperator change) {
      return new Barrier(reason, change.applyAsInt(source));
    }

    @Override
    public boolean endsPaths() {
      return true;
    }
  }

  /**
   * An instance of a module, black box or library cell, named by its origin. Its outputs are those
   * of its output and inout pins, in order.
   *
   * @param parameters what the source passes to a black box or a library cell, in its order; those
   *     of a module are already built into its netlist
   */
  record Instance(String module, List<Pin> pins, List<InstanceParameter> parameters)
      implements Structure {
    public Instance(String module, List<Pin> pins) {
      this(module, pins, List.of());
    }

    /**
     * False for a black box whose ports, under other parameters, are not those of this instance.
     */
    public boolean fits(Netlist declared) {
      return declared.hasBody()
          || pins.stream()
              .allMatch(
                  pin ->
                      declared
                          .port(pin.name)
                          .filter(port -> port.width() == pin.width)
                          .isPresent());
    }

    /** The name of a bit of a pin, by the bounds of the module's port if that is declared. */
    public String bitName(Pin pin, int bit, Optional<Netlist> declared) {
      return declared
          .flatMap(netlist -> netlist.port(pin.name))
          .filter(port -> port.width() == pin.width)
          .map(port -> port.bitName(bit))
          .orElse(pin.width == 1 ? pin.name : pin.name + "[" + bit + "]");
    }

    public Instance withModule(String newModule) {
      return new Instance(newModule, pins, parameters);
    }

    public Instance withPins(List<Pin> newPins) {
      return new Instance(module, newPins, parameters);
    }

    /** Another gate of the same cell, with these {@link #inputs}. Not for long lists of pins. */
    public Instance withInputs(Value newInputs) {
      return withPins(new PackedPins(pinsApartFromNets(), newInputs));
    }

    private List<Pin> pinsApartFromNets() {
      return pins instanceof PackedPins packed ? packed.model : pins;
    }

    /**
     * One port of the instance. An input reads {@code input}; an output has an empty one. An inout
     * reads the resolved wire as {@code input}, and its output bits are drivers of that wire.
     */
    public record Pin(String name, Port.Direction direction, int width, Value input) {
      public static Pin in(String name, Value input) {
        return new Pin(name, Port.Direction.INPUT, input.width(), input);
      }

      public static Pin out(String name, int width) {
        return new Pin(name, Port.Direction.OUTPUT, width, Value.EMPTY);
      }

      public int outputWidth() {
        return direction == Port.Direction.INPUT ? 0 : width;
      }
    }

    /** One bit of a pin. */
    public record PinBit(Pin pin, int bit) {}

    /** Where one of the instance's output bits comes out. */
    public PinBit outputAt(int outputBit) {
      int rest = outputBit;
      for (Pin pin : pins) {
        if (rest < pin.outputWidth()) {
          return new PinBit(pin, rest);
        }
        rest -= pin.outputWidth();
      }
      throw new IndexOutOfBoundsException(module + " has no output bit " + outputBit);
    }

    /** Splits the instance's output nets by pin; input pins get an empty value. */
    public List<Value> outputsByPin(Value outputs) {
      List<Value> parts = new ArrayList<>(pins.size());
      int offset = 0;
      for (Pin pin : pinsApartFromNets()) {
        parts.add(outputs.slice(offset, pin.outputWidth()));
        offset += pin.outputWidth();
      }
      return parts;
    }

    @Override
    public int width() {
      int width = 0;
      for (Pin pin : pinsApartFromNets()) {
        width += pin.outputWidth();
      }
      return width;
    }

    @Override
    public Value inputs() {
      if (pins instanceof PackedPins packed) {
        return packed.inputs;
      }
      List<Value> parts = new ArrayList<>(pins.size());
      for (int pin = 0; pin < pins.size(); pin++) {
        parts.add(pins.get(pin).input);
      }
      return Value.join(parts);
    }

    @Override
    public <R> R accept(CellVisitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Instance map(IntUnaryOperator change) {
      if (pins instanceof PackedPins packed) {
        return withInputs(packed.inputs.map(change));
      }
      Pin[] changed = new Pin[pins.size()];
      for (int index = 0; index < changed.length; index++) {
        Pin pin = pins.get(index);
        changed[index] =
            pin.input.width() == 0
                ? pin
                : new Pin(pin.name, pin.direction, pin.width, pin.input.map(change));
      }
      return withPins(List.of(changed));
    }

    @Override
    public boolean endsPaths() {
      return true;
    }
  }
}
