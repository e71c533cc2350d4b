package synth.equiv.model;

import java.util.List;
import java.util.function.UnaryOperator;
import synth.base.Location;
import synth.ir.Origin;
import synth.logic.aig.Aig;

/**
 * One stored bit of a {@link Model}.
 *
 * @param output the input literal of the model's graph that stands for the stored value
 * @param initial the value that the source gives it at the start, or X
 */
public record StateElement(
    Kind kind, Identity identity, int output, Controls controls, Ternary initial) {
  /** A loop is a net that depends on itself: a latch that is always open. */
  public enum Kind {
    FLIP_FLOP,
    LATCH,
    LOOP
  }

  /** What holds a stored bit in the source. */
  public enum Holder {
    VARIABLE,
    NET,
    LIBRARY_CELL
  }

  /**
   * What a stored bit is called.
   *
   * @param name its hierarchical RTL name, or the name of the library cell that holds it
   * @param aliases the names of the nets that it drives
   * @param pins the outputs of its library cell that show it; empty for a variable of the RTL
   */
  public record Identity(
      String name, Holder holder, List<String> aliases, List<Pin> pins, Location location) {}

  /** An output pin, by its hierarchical name, that shows the stored value or its complement. */
  public record Pin(String path, boolean inverted) {}

  /**
   * What changes the bit. {@code clear} and {@code preset} exclude each other. Only flip-flops have
   * them and a clock; those of a latch are part of its enable and data.
   *
   * @param next the data while enabled, and otherwise the stored value
   */
  public record Controls(
      boolean isClocked,
      Ternary clock,
      Ternary enable,
      Ternary data,
      Ternary next,
      Ternary clear,
      Ternary preset) {
    public Controls map(UnaryOperator<Ternary> change) {
      return new Controls(
          isClocked,
          change.apply(clock),
          change.apply(enable),
          change.apply(data),
          change.apply(next),
          change.apply(clear),
          change.apply(preset));
    }

    /** The controls of a bit that stores the complement. */
    public Controls invertedIf(boolean inverted) {
      return inverted
          ? new Controls(
              isClocked,
              clock,
              enable,
              data.not(),
              next.not(),
              /* clear= */ preset,
              /* preset= */ clear)
          : this;
    }

    /** What the bit holds once the asynchronous controls have acted on {@code otherwise}. */
    public Ternary forced(Aig aig, Ternary otherwise) {
      return clear.choose(aig, Ternary.ZERO, preset.choose(aig, Ternary.ONE, otherwise));
    }

    /** Whether this is a flip-flop whose clock is constant. */
    public boolean isFrozen() {
      return isClocked && Aig.node(clock.value()) == 0 && clock.unknown() == Aig.FALSE;
    }

    public List<Ternary> signals() {
      return List.of(clock, next, clear, preset);
    }
  }

  public String signalName() {
    return Origin.named(name(), Location.NONE).signalName();
  }

  public String name() {
    return identity.name();
  }

  public boolean isClocked() {
    return kind == Kind.FLIP_FLOP;
  }

  /** Whether the source starts the bit at this value. */
  public boolean startsAt(boolean value) {
    return initial.equals(Ternary.ZERO.invertedIf(value));
  }

  StateElement withIdentity(Identity other) {
    return new StateElement(kind, other, output, controls, initial);
  }

  StateElement withLogic(int otherOutput, Controls otherControls) {
    return new StateElement(kind, identity, otherOutput, otherControls, initial);
  }

  /** The bit as messages name it. */
  public String describe() {
    String noun =
        switch (kind) {
          case FLIP_FLOP -> "register";
          case LATCH -> "latch";
          case LOOP -> "looped net";
        };
    return noun + " '" + name() + "'";
  }
}
