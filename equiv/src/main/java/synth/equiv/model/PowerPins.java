package synth.equiv.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import synth.ir.Structure;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.PowerPin;

/** Tells the power pins of an instance from its signal pins, by the library's {@code pg_pin}s. */
public final class PowerPins {
  private final Library library;

  /** A name stands for the same supply throughout a library. */
  private final Map<String, PowerPin.Supply> byName = new HashMap<>();

  public PowerPins(Library library) {
    this.library = library;
    library
        .cells()
        .forEach(
            cell -> cell.powerPins().forEach(pin -> byName.putIfAbsent(pin.name(), pin.supply())));
  }

  /** The supply of the power pins with this name, if the library has any. */
  public Optional<PowerPin.Supply> named(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /** Whether an instance has no signal pins. Liberty files leave out such fill and tap cells. */
  public boolean isFiller(Structure.Instance instance) {
    return instance.pins().stream().allMatch(pin -> byName.containsKey(pin.name()));
  }

  /** The supply that a pin of a library cell or a filler takes; empty for a signal pin. */
  public Optional<PowerPin.Supply> of(Structure.Instance instance, String pin) {
    if (!byName.containsKey(pin)) {
      return Optional.empty();
    }
    Optional<LibraryCell> cell = library.cell(instance.module());
    boolean isPower =
        cell.isPresent()
            ? cell.get().ports().stream().noneMatch(port -> port.name().equals(pin))
            : isFiller(instance);
    return isPower ? named(pin) : Optional.empty();
  }
}
