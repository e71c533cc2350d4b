package synth.techmap.netlist;

import static synth.techmap.gates.MappingParameters.TUNED;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.RegisterFate;
import synth.liberty.LibraryCell;
import synth.liberty.Storage.Kind;
import synth.logic.aig.Aig;
import synth.passes.lower.LogicModule;
import synth.techmap.gates.GateLibrary;
import synth.techmap.storage.PinLiteral;
import synth.techmap.storage.StorageCell;
import synth.techmap.storage.StorageCells;
import synth.techmap.storage.StorageCells.Choice;
import synth.techmap.storage.StorageCells.Need;
import synth.techmap.storage.StorageCells.Phase;

/**
 * Replaces the registers, latches and tri-state drivers of a shell by library cells. Whatever
 * inversions and gates their pins need join the AIG, where mapping can absorb them.
 */
public final class CellBinder {
  private record Controls(int trigger, int data, int clear, int preset) {}

  private record Driver(LibraryCell cell, PinLiteral data, PinLiteral disable) {}

  private final GateLibrary library;
  private final StorageCells storageCells;
  private final ModuleEditor editor;
  private final Aig aig;
  private final Map<Need, Optional<Choice>> choices = new HashMap<>();
  private final Map<Boolean, Optional<Driver>> drivers = new HashMap<>();

  private CellBinder(LogicModule module, GateLibrary library, StorageCells storageCells) {
    this.library = library;
    this.storageCells = storageCells;
    editor = new ModuleEditor(module);
    aig = editor.aig;
  }

  /** The module with instances for storage and drivers; what no cell can build is refused. */
  public static LogicModule bind(LogicModule module, GateLibrary library, StorageCells cells) {
    CellBinder binder = new CellBinder(module, library, cells);
    for (int id = 0; id < module.shell().cellCount(); id++) {
      if (module.shell().cell(id) instanceof Structure.Storage storage) {
        binder.bindStorage(id, storage);
      } else if (module.shell().cell(id) instanceof Structure.TriState driver) {
        binder.bindDriver(id, driver);
      }
    }
    return binder.editor.finish();
  }

  private void bindStorage(int id, Structure.Storage storage) {
    Origin origin = editor.shell.origin(id);
    Kind kind = storage instanceof Structure.Register ? Kind.FLIP_FLOP : Kind.LATCH;

    Controls controls =
        new Controls(
            editor.literal(storage.trigger()),
            editor.literal(storage.data()),
            editor.literal(storage.clear()),
            editor.literal(storage.preset()));
    boolean mayInvert = storage.initial() == Net.X && origin.mayInvert();
    Optional<Choice> choice = choose(kind, controls, mayInvert);
    if (choice.isEmpty() && kind == Kind.LATCH) {
      controls = withoutSetAndClear(controls, editor.literal(editor.shell.firstNet(id)));
      choice = choose(kind, controls, mayInvert);
    }
    if (choice.isEmpty()) {
      throw missing(origin, describe(kind, controls));
    }
    Origin bound = mayInvert ? origin : origin.protectedBy(Set.of(Protection.NO_INVERT));
    build(id, bound, choice.get(), controls);
  }

  private Optional<Choice> choose(Kind kind, Controls controls, boolean mayInvert) {
    Need need =
        new Need(
            kind,
            phaseOf(controls.trigger),
            phaseOf(controls.clear),
            phaseOf(controls.preset),
            mayInvert);
    return choices.computeIfAbsent(need, storageCells::choose);
  }

  /**
   * Opens the latch to set or clear it. Its data falls back to its own state, so it does not matter
   * whether the gate or the data is quicker when a control ends.
   */
  private Controls withoutSetAndClear(Controls latch, int state) {
    int held = aig.or(aig.mux(latch.trigger, latch.data, state), aig.and(latch.data, state));
    return new Controls(
        aig.or(latch.trigger, aig.or(latch.clear, latch.preset)),
        aig.and(Aig.not(latch.clear), aig.or(latch.preset, held)),
        Aig.FALSE,
        Aig.FALSE);
  }

  private void build(int id, Origin origin, Choice choice, Controls controls) {
    StorageCell cell = choice.cell();
    boolean inverted = choice.inverted();
    int preset =
        cell.settlesAt(inverted) || controls.clear == Aig.FALSE
            ? controls.preset
            : aig.and(controls.preset, Aig.not(controls.clear));
    int[] literals = new int[cell.cell().inputs().size()];
    connect(literals, cell.trigger(), controls.trigger);
    connect(literals, cell.data(), inverted ? Aig.not(controls.data) : controls.data);
    connect(literals, cell.clear(), inverted ? preset : controls.clear);
    connect(literals, cell.preset(), inverted ? controls.clear : preset);
    Value outputs = add(cell.cell(), literals, origin.asRegisterCell());
    PinLiteral output = cell.output(inverted);
    editor.substitute(id, outputs.get(output.index()), output.inverted() != inverted);
    if (inverted) {
      editor.shell.annotate(RegisterFate.inverted(origin.id()));
    }
  }

  private void bindDriver(int id, Structure.TriState triState) {
    Origin origin = editor.shell.origin(id);
    int disable = Aig.not(editor.literal(triState.enable()));
    Driver driver =
        drivers
            .computeIfAbsent(Aig.isComplemented(disable), this::cheapestDriver)
            .orElseThrow(() -> missing(origin, "tri-state driver"));
    int[] literals = new int[2];
    connect(literals, driver.data, editor.literal(triState.data()));
    connect(literals, driver.disable, disable);
    editor.substitute(id, add(driver.cell, literals, origin.withName("")).get(0), false);
  }

  private Optional<Driver> cheapestDriver(boolean disableInverted) {
    Driver best = null;
    double least = Double.POSITIVE_INFINITY;
    for (LibraryCell cell : library.cells().usableCells()) {
      if (cell.outputs().size() != 1 || cell.inputs().size() != 2 || cell.isSequential()) {
        continue;
      }
      PinLiteral data = PinLiteral.of(cell.function(0), cell);
      PinLiteral disable = PinLiteral.of(cell.outputs().get(0).threeState(), cell);
      if (data != null && disable != null && data.index() != disable.index()) {
        double inverters =
            (data.inverted() ? 1 : 0)
                + (disable.inverted() != disableInverted ? TUNED.enableInverterCost() : 0);
        double cost = cell.area() + inverters * library.inverter().area();
        if (cost < least) {
          least = cost;
          best = new Driver(cell, data, disable);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private Value add(LibraryCell cell, int[] literals, Origin origin) {
    return editor.shell.add(CellInstances.of(cell, pin -> editor.wire(literals[pin])), origin);
  }

  private static void connect(int[] literals, @Nullable PinLiteral pin, int literal) {
    if (pin != null) {
      literals[pin.index()] = pin.adapt(literal);
    }
  }

  private static Phase phaseOf(int literal) {
    return literal == Aig.FALSE
        ? Phase.ABSENT
        : Aig.isComplemented(literal) ? Phase.INVERTED : Phase.PLAIN;
  }

  private static String describe(Kind kind, Controls controls) {
    if (kind == Kind.LATCH) {
      return "latch";
    } else if (controls.clear != Aig.FALSE && controls.preset != Aig.FALSE) {
      return "flip-flop with both asynchronous set and reset";
    }
    return controls.clear == Aig.FALSE && controls.preset == Aig.FALSE
        ? "flip-flop"
        : "flip-flop with an asynchronous set or reset";
  }

  private InputException missing(Origin origin, String what) {
    String user = origin.name().isEmpty() ? "the design" : "'" + origin.name() + "'";
    return new InputException(
        origin.location(),
        "missing-cell",
        user
            + " needs a "
            + what
            + ", and library '"
            + library.cells().name()
            + "' has no usable one");
  }
}
