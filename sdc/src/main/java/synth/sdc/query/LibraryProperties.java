package synth.sdc.query;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.sdc.objects.DesignObject.LibCell;
import synth.sdc.objects.DesignObject.LibPin;
import synth.sdc.query.Properties.Getter;
import synth.timing.constraints.Target.Kind;

/** The attributes of the library's cells and pins. */
record LibraryProperties(SdcScope scope, Properties properties) {
  void install() {
    addLibraryCells();
    addLibraryPins();
  }

  private void addLibraryCells() {
    addLibraryCell("area", LibraryCell::area);
    addLibraryCell("is_sequential", LibraryCell::isSequential);
    addLibraryCell("is_combinational", LibraryCell::isCombinational);
    addLibraryCell("is_buffer", LibraryCell::isBuffer);
    addLibraryCell("is_inverter", LibraryCell::isInverter);
    addLibraryCell("is_three_state", LibraryCell::isThreeState);
    addLibraryCell("is_black_box", LibraryCell::isBlackBox);
    addLibraryCell("is_pad_cell", cell -> cell.has(LibraryCell.Mark.PAD));
    addLibraryCell("dont_use", cell -> scope.library().isBanned(cell));
    addLibraryCell("number_of_pins", cell -> new LibCell(cell).pins().size());
  }

  private void addLibraryCell(String names, Getter<LibraryCell> getter) {
    properties.add(Kind.LIBRARY_CELL, LibCell.class, names, cell -> getter.of(cell.cell()));
  }

  private void addLibraryPins() {
    properties.add(Kind.LIBRARY_PIN, LibPin.class, "direction pin_direction", LibPin::direction);
    addLibraryPin(
        "capacitance pin_capacitance",
        pin -> pin.capacitance() / scope.library().header().capacitanceUnit());
    addLibraryPin("fanout_load", Pin::fanoutLoad);
    addLibraryPin(
        "is_clock_pin", pin -> pin.role() == Pin.Role.CLOCK || pin.role() == Pin.Role.GATE_CLOCK);
    addLibraryPin("function", pin -> pin.function() == null ? null : pin.function().toString());
    addLimit(
        "max_capacitance",
        limits -> limits.capacitance() / scope.library().header().capacitanceUnit());
    addLimit("max_transition", limits -> limits.transition() / scope.library().header().timeUnit());
    addLimit("max_fanout", Pin.Limits::fanout);
  }

  private void addLibraryPin(String names, Getter<Pin> getter) {
    properties.add(Kind.LIBRARY_PIN, LibPin.class, names, pin -> getter.of(pin.pin()));
  }

  private void addLimit(String name, ToDoubleFunction<Pin.Limits> limit) {
    addLibraryPin(
        name,
        pin ->
            Optional.of(limit.applyAsDouble(pin.limits())).filter(Double::isFinite).orElse(null));
  }
}
