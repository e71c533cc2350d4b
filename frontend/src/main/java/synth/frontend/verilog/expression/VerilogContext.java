package synth.frontend.verilog.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.value.TwoStateValues;
import synth.ir.Netlist;
import synth.ir.Value;

/** The netlist that expressions add their logic to, and what they need to know of the design. */
public final class VerilogContext {

  private final ModuleBuilder module;
  private final Elaboration elaboration;
  private final CompilationUnit environment;
  private final Set<String> generatedNames = new HashSet<>();
  private final Map<List<Object>, VerilogSymbol.Variable> staticVariables = new HashMap<>();
  private final List<Runnable> initialisers = new ArrayList<>();
  private final Map<Value, RealArithmetic.Choice> realChoices = new HashMap<>();
  private final TwoStateValues twoStateValues;
  private boolean netsAreKnown;
  private int generatedCount;
  private int depth;

  public VerilogContext(
      Netlist.Header header, Elaboration elaboration, CompilationUnit environment) {
    this.elaboration = elaboration;
    this.environment = environment;
    module = new ModuleBuilder(header, elaboration.options(), elaboration.diagnostics());
    twoStateValues = new TwoStateValues(module.circuit());
  }

  public ModuleBuilder module() {
    return module;
  }

  public Elaboration elaboration() {
    return elaboration;
  }

  public CompilationUnit environment() {
    return environment;
  }

  public void warn(Location location, String name, String text) {
    module.warn(location, name, text);
  }

  Map<Value, RealArithmetic.Choice> realChoices() {
    return realChoices;
  }

  TwoStateValues twoStateValues() {
    return twoStateValues;
  }

  public boolean isLenient() {
    return elaboration.options().allowances().lenient();
  }

  /** Refuses a fault that other tools pass over, unless the run is lenient; then it warns. */
  public void reject(Location location, String name, String text) {
    if (!isLenient()) {
      throw new InputException(location, name, text + " (-lenient makes this a warning)");
    }
    warn(location, name, text);
  }

  /** A name for something that the source leaves unnamed: the stem, numbered if it is taken. */
  public String freshName(VerilogScope scope, String stem) {
    String name = stem;
    while (scope.declares(name) || !generatedNames.add(scope.qualify(name))) {
      name = stem + "_" + ++generatedCount;
    }
    return name;
  }

  /** The one signal that a static variable of a subroutine has in this netlist. */
  public VerilogSymbol.Variable staticVariable(
      VerilogScope scope, Declarator name, Supplier<VerilogSymbol.Variable> create) {
    return staticVariables.computeIfAbsent(List.of(scope, name), key -> create.get());
  }

  /**
   * Gives a variable the value of its initialiser, once the constant nets that it reads are known.
   */
  public void initialise(Signal signal, Value value, Location location) {
    if (value.isConstant()) {
      signal.setInitial(0, value);
    } else {
      initialisers.add(
          () -> module.startValues().set(signal, 0, module.startValues().of(value), location));
      if (netsAreKnown) {
        settleInitialisers();
      }
    }
  }

  public void settleInitialisers() {
    netsAreKnown = true;
    initialisers.forEach(Runnable::run);
    initialisers.clear();
  }

  /** Runs something that may recur without end. */
  public <T> T nested(String what, Location location, Supplier<T> body) {
    module.steps().call(depth, location);
    module.limits().checkRecursion(depth + 1, what, location);
    depth++;
    try {
      return body.get();
    } finally {
      depth--;
    }
  }

  /** A value that only simulation has. It is refused if any logic that is kept reads it. */
  public Value unbuildable(int width, Location location, String what) {
    return module.unbuildable(width, location, what + " cannot feed logic");
  }

  /** The error for a construct without a hardware meaning. */
  public static InputException refusal(Location location, String what) {
    return new InputException(location, "not-synthesizable", what + " cannot be synthesised");
  }
}
