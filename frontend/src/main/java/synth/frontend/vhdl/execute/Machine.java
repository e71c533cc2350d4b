package synth.frontend.vhdl.execute;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.Shape;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.Type;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.Logic;
import synth.frontend.vhdl.value.Numbers;
import synth.ir.Behaviour;
import synth.ir.Net;
import synth.ir.Netlist;

/** The netlist that is being built, with what all of its processes share. */
public final class Machine {
  private final ModuleBuilder module;
  private final Globals globals;
  private final Numbers numbers;
  private final UnaryOperator<String> letterCase;
  private final ModuleCaller moduleCaller;
  private final Map<Integer, Integer> events = new HashMap<>();
  private final Map<String, Integer> nameCounts = new HashMap<>();
  private final List<Runnable> closingSteps = new ArrayList<>();
  private @Nullable Environment packageObjects;

  /** Builds the instance that stands for a call of a subprogram with {@code map_to_module}. */
  public interface ModuleCaller {
    /**
     * The nets of each port but the result's, in order, and then those of the result if any.
     *
     * @param arguments a value for each input; for each output, any value of its layout
     */
    List<Datum> call(
        Interpreter site,
        Subprogram callee,
        List<Datum> arguments,
        @Nullable Layout result,
        Location location);
  }

  /** A machine for an empty module. */
  public Machine(
      ModuleBuilder module,
      Globals globals,
      UnaryOperator<String> letterCase,
      ModuleCaller moduleCaller) {
    this.module = module;
    this.globals = globals;
    this.letterCase = letterCase;
    this.moduleCaller = moduleCaller;
    numbers = new Numbers(module.circuit());
    Logic.reserveNets(module.circuit());
  }

  public ModuleBuilder module() {
    return module;
  }

  Globals globals() {
    return globals;
  }

  Numbers numbers() {
    return numbers;
  }

  ModuleCaller moduleCaller() {
    return moduleCaller;
  }

  /** An interpreter for this module's declarations, which sees the constants of {@code outer}. */
  public Interpreter start(Environment outer, Location location) {
    return new Interpreter(new Run(this, location), new Environment(outer, true), "");
  }

  /** Lets this module, which must be the top, hold the signals and variables of packages. */
  public void holdPackageObjects(Environment outermost) {
    packageObjects = outermost;
  }

  @Nullable Environment packageObjects() {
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
  int event(int net) {
    return Logic.isStatic(net)
        ? Net.ZERO
        : events.computeIfAbsent(
            net, signal -> module.circuit().add(new Behaviour.Event(signal)).get(0));
  }

  /** Puts off a step until every driver in the module is known. */
  void atEnd(Runnable step) {
    closingSteps.add(step);
  }

  public Netlist finish() {
    for (int step = 0; step < closingSteps.size(); step++) {
      closingSteps.get(step).run();
    }
    return module.finish();
  }

  /** How the bits of a layout are named. */
  Shape shape(Layout layout) {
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
    return layout.width() == 1 && layout.type() instanceof Type.Enumerated
        ? Shape.bit()
        : Shape.ofWidth(layout.width());
  }
}
