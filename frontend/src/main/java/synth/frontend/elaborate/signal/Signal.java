package synth.frontend.elaborate.signal;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.frontend.elaborate.ModuleBuilder;
import synth.ir.Net;
import synth.ir.Protection;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;

/** A net, variable or signal of the module being built, or a temporary of one process. */
public final class Signal {
  private final int id;
  private final String name;
  private final Shape shape;
  private final int width;
  private final Location location;
  private final @Nullable Function<Signal, Value> newNets;
  private @Nullable Value nets;
  private final Resolution resolution;
  private int @Nullable [] initial;
  private @Nullable Value undriven;
  private boolean twoState;
  private Set<Protection> protections = Set.of();

  /** {@code newNets} makes its nets when they are first needed, and is null for a temporary. */
  public Signal(
      int id,
      String name,
      Shape shape,
      Resolution resolution,
      @Nullable Function<Signal, Value> newNets,
      Location location) {
    this.id = id;
    this.name = name;
    this.shape = shape;
    this.width = shape.width();
    this.resolution = resolution;
    this.newNets = newNets;
    this.location = location;
  }

  /** Unique in its module. */
  public int id() {
    return id;
  }

  public String name() {
    return name;
  }

  public String bitName(int bit) {
    return name + shape.suffix(bit);
  }

  public Shape shape() {
    return shape;
  }

  public int width() {
    return width;
  }

  public Location location() {
    return location;
  }

  /** Its value outside any process, and the target for {@link ModuleBuilder#drive}. */
  public Value nets() {
    if (nets == null) {
      nets = newNets == null ? Value.EMPTY : newNets.apply(this);
    }
    return nets;
  }

  /** False for an array that only ports have read and written. */
  public boolean hasNets() {
    return nets != null;
  }

  /** Whether it never reaches hardware, and so has no nets. */
  public boolean isTemporary() {
    return newNets == null && width > 0;
  }

  public Resolution resolution() {
    return resolution;
  }

  /** Some bits of its initial value; X where it has none. */
  public Value initial(int offset, int count) {
    int[] bits = initial;
    return bits == null
        ? Value.filled(Net.X, count)
        : Value.generate(count, bit -> bits[offset + bit]);
  }

  /** Gives bits an initial value, which they keep for ever if nothing drives them. */
  public void setInitial(int offset, Value value) {
    if (initial == null) {
      initial = new int[width];
      Arrays.fill(initial, Net.X);
    }
    System.arraycopy(value.toArray(), 0, initial, offset, value.width());
  }

  /** Gives the value of bits that nothing drives, without making it an initial value of storage. */
  public void setUndrivenValue(Value value) {
    undriven = value;
  }

  /**
   * Says that its type has no X, so that it reads as 0 where nothing drives it, though that is a
   * slip.
   */
  public void setTwoState() {
    twoState = true;
  }

  public boolean isTwoState() {
    return twoState;
  }

  /** Whether bits may differ in their initial or undriven values. */
  public boolean hasStartValues() {
    return initial != null || undriven != null;
  }

  public int initialValue(int bit) {
    return initial == null ? Net.X : initial[bit];
  }

  /**
   * What a simulator starts a bit at, by its type if it has no initial value; X if neither says.
   */
  public int typeStart(int bit) {
    int start = undrivenValue(bit);
    return Net.isKnown(start) ? start : twoState ? Net.ZERO : Net.X;
  }

  /** The value of a bit if nothing drives it; X if it has none. */
  public int undrivenValue(int bit) {
    int start = initialValue(bit);
    return undriven == null || start != Net.X ? start : undriven.get(bit);
  }

  /** The same as a driver, which keeps the strength of a weak initial value. */
  int undrivenDriver(int bit) {
    return undriven != null && !Net.isConstant(undriven.get(bit))
        ? undriven.get(bit)
        : undrivenValue(bit);
  }

  public Set<Protection> protections() {
    return protections;
  }

  /** Protects the net, or the storage that holds it, as its directives ask. */
  public void protect(Set<Protection> asked) {
    if (!asked.isEmpty()) {
      Set<Protection> all = EnumSet.copyOf(asked);
      all.addAll(protections);
      protections = all;
    }
  }
}
