package synth.frontend.verilog.expression;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.verilog.scope.VerilogScope;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.Value;

/** The netlist that expressions add their logic to, and what they need to know of the design. */
public final class ModuleContext {
  /** Starts the names of cells that stand for a value that hardware cannot have. */
  private static final String UNBUILDABLE = "\0";

  private final ModuleBuilder module;
  private final Elaboration elaboration;
  private final CompilationUnit environment;
  private final Set<String> generatedNames = new HashSet<>();
  private int generatedCount;
  private int depth;

  public ModuleContext(
      Netlist.Header header, Elaboration elaboration, CompilationUnit environment) {
    this.elaboration = elaboration;
    this.environment = environment;
    module = new ModuleBuilder(header, elaboration.options(), elaboration.diagnostics());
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
    module.diagnostics().warning(location, name, text);
  }

  /** A name for something that the source leaves unnamed: the stem, numbered if it is taken. */
  public String freshName(VerilogScope scope, String stem) {
    String name = stem;
    while (scope.declares(name) || !generatedNames.add(scope.qualify(name))) {
      name = stem + "_" + ++generatedCount;
    }
    return name;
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
    Structure.Bus undriven = new Structure.Bus(Structure.Bus.Resolution.WIRE, Value.EMPTY);
    return Value.generate(
        width,
        bit ->
            module
                .circuit()
                .netlist()
                .add(undriven, Origin.named(UNBUILDABLE + what, location))
                .get(0));
  }

  public Netlist finish() {
    Netlist netlist = module.finish();
    for (int id = 0; id < netlist.cellCount(); id++) {
      Origin origin = netlist.origin(id);
      if (origin.name().startsWith(UNBUILDABLE)) {
        module
            .diagnostics()
            .error(
                origin.location(),
                "not-synthesizable",
                origin.name().substring(1) + " cannot feed logic");
      }
    }
    return netlist;
  }

  /** The error for a construct without a hardware meaning. */
  public static InputException refusal(Location location, String what) {
    return new InputException(location, "not-synthesizable", what + " cannot be synthesised");
  }
}
