package synth.frontend.vhdl.state;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.signal.Shape;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.IntegerArithmetic;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Behaviour;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.Value;

/** The netlist that is being built, with what all of its processes share. */
public final class ModuleContext {
  private final ModuleBuilder module;
  private final Globals globals;
  private final IntegerArithmetic numbers;
  private final UnaryOperator<String> letterCase;

  private final Map<Integer, Integer> events = new HashMap<>();
  private final Map<String, Integer> nameCounts = new HashMap<>();
  private final Map<Signal, Value> startValues = new HashMap<>();
  private final Map<Location, InputException> unbuildable = new HashMap<>();
  private final IntSet unbuildableNets = new IntOpenHashSet();
  private final List<Runnable> closingSteps = new ArrayList<>();
  private @Nullable VhdlEnvironment packageObjects;

  /** The context of an empty module. */
  public ModuleContext(ModuleBuilder module, Globals globals, UnaryOperator<String> letterCase) {
    this.module = module;
    this.globals = globals;
    this.letterCase = letterCase;

    numbers = new IntegerArithmetic(module.circuit());
    StdLogic.reserveNets(module.circuit());
    module.letValuesKeepStrength();
  }

  public ModuleBuilder module() {
    return module;
  }

  public Globals globals() {
    return globals;
  }

  public IntegerArithmetic numbers() {
    return numbers;
  }

  /** Lets this module, which must be the top, hold the signals and variables of packages. */
  public void holdPackageObjects(VhdlEnvironment outermost) {
    packageObjects = outermost;
  }

  public @Nullable VhdlEnvironment packageObjects() {
    return packageObjects;
  }

  /** A name as the netlist spells it. */
  public String spell(Identifier name) {
    return name.spelling().startsWith("\\") ? name.plain() : letterCase.apply(name.spelling());
  }

  /** The wished name, numbered if something else in this module has it. */
  public String uniqueName(String wish) {
    int earlier = nameCounts.merge(wish.toLowerCase(Locale.ROOT), 1, Integer::sum) - 1;
    return earlier == 0 ? wish : uniqueName(wish + "_" + earlier);
  }

  /** The net that is 1 at the instant when another has changed. */
  public int event(int net) {
    return StdLogic.isStatic(net)
        ? Net.ZERO
        : events.computeIfAbsent(
            net, signal -> module.circuit().add(new Behaviour.Event(signal)).get(0));
  }

  /** The value of each signal and variable before any process has run. */
  public Map<Signal, Value> startValues() {
    return startValues;
  }

  /** A net that a message may show, but that is refused if any gate reads it. */
  public int unbuildable(InputException refusal) {
    Location location = refusal.diagnostic().location();
    unbuildable.put(location, refusal);
    Cell source = new Structure.Bus(Structure.Bus.Resolution.WIRE, Value.EMPTY);
    int net = module.circuit().netlist().add(source, Origin.at(location)).get(0);
    unbuildableNets.add(net);
    return net;
  }

  /** One of a value's nets that is {@linkplain #unbuildable}, or else -1. */
  public int unbuildableIn(Value value) {
    return unbuildableNets.isEmpty()
        ? -1
        : IntStream.of(value.toArray()).filter(unbuildableNets::contains).findFirst().orElse(-1);
  }

  /** Puts off a step until every driver in the module is known. */
  public void atEnd(Runnable step) {
    closingSteps.add(step);
  }

  public Netlist finish() {
    for (int step = 0; step < closingSteps.size(); step++) {
      closingSteps.get(step).run();
    }
    Netlist netlist = module.finish();
    for (int id = 0; id < netlist.cellCount() && !unbuildable.isEmpty(); id++) {
      InputException refusal = unbuildable.get(netlist.origin(id).location());
      if (refusal != null && netlist.cell(id) instanceof Structure.Bus) {
        throw refusal;
      }
    }
    return netlist;
  }

  /** How the bits of a layout are named. */
  public Shape shape(Layout layout) {
    if (layout.width() == 0) {
      return Shape.ofWidth(0);
    } else if (layout instanceof Layout.Array array) {
      return new Shape.Array(array.bounds().toRange(), shape(array.element()));
    } else if (layout instanceof Layout.Struct struct) {
      return new Shape.Struct(
          IntStream.range(0, struct.fields().size())
              .mapToObj(
                  at ->
                      new Shape.Field(
                          spell(struct.type().fields().get(at).name()),
                          shape(struct.fields().get(at))))
              .toList());
    }
    return layout.width() == 1 && layout.type() instanceof VhdlType.Enumerated
        ? Shape.bit()
        : Shape.ofWidth(layout.width());
  }
}
