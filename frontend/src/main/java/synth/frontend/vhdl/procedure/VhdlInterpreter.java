package synth.frontend.vhdl.procedure;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.process.HdlProcess;
import synth.frontend.vhdl.library.BuiltInSources;
import synth.frontend.vhdl.state.Globals;
import synth.frontend.vhdl.state.ModuleContext;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.state.VhdlEnvironment;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.Choice;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.RangeExpression;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Images;
import synth.frontend.vhdl.value.IntegerArithmetic;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.LayoutConversions;
import synth.ir.Circuit;
import synth.ir.Net;

/**
 * Where elaboration stands: a process, or a constant's evaluation, within an environment. Constants
 * and hardware take this one path. Each kind of construct has a small class of its own, which
 * reaches the others through this one.
 */
public final class VhdlInterpreter {
  private final ProcessContext run;
  private final VhdlEnvironment environment;
  private final String prefix;

  private VhdlInterpreter(ProcessContext run, VhdlEnvironment environment, String prefix) {
    this.run = run;
    this.environment = environment;
    this.prefix = prefix;
  }

  /** An interpreter for a module's declarations, which sees the constants of {@code outer}. */
  public static VhdlInterpreter start(
      ModuleContext context, ModuleCaller moduleCaller, VhdlEnvironment outer, Location location) {
    return new VhdlInterpreter(
        new ProcessContext(context, moduleCaller, location), new VhdlEnvironment(outer, true), "");
  }

  ProcessContext run() {
    return run;
  }

  public VhdlEnvironment environment() {
    return environment;
  }

  public ModuleContext context() {
    return run.context;
  }

  public ModuleBuilder module() {
    return run.context.module();
  }

  public Circuit circuit() {
    return module().circuit();
  }

  IntegerArithmetic numbers() {
    return run.context.numbers();
  }

  HdlProcess process() {
    return run.process;
  }

  /** An interpreter for an inner region. */
  public VhdlInterpreter nested() {
    return new VhdlInterpreter(run, new VhdlEnvironment(environment, false), prefix);
  }

  /** An interpreter for a block or a generate body, whose label starts the names within it. */
  public VhdlInterpreter nested(String label) {
    return new VhdlInterpreter(run, new VhdlEnvironment(environment, false), prefix + label + ".");
  }

  /** An interpreter for a process or another piece that runs apart from this one. */
  public VhdlInterpreter apart(Location location) {
    return new VhdlInterpreter(
        run.another(location), new VhdlEnvironment(environment, false), prefix);
  }

  /** The hierarchical name, new in this module, of something declared here. */
  public String newName(Identifier name) {
    return context().uniqueName(prefix + context().spell(name));
  }

  /** An expression's value; an aggregate takes its bounds from {@code context}, if there is one. */
  public Datum evaluate(Expression expression, @Nullable Layout context) {
    return new VhdlEvaluator(this).evaluate(expression, context);
  }

  public Datum evaluate(Expression expression) {
    return evaluate(expression, null);
  }

  /** An expression's value in a layout, which takes any bounds that it lacks from the value. */
  public Datum evaluateAs(Expression expression, Layout layout) {
    return convert(evaluate(expression, layout), layout, expression.location());
  }

  /** As {@link #evaluateAs}, for a whole expression of a statement, whose slices may vary. */
  Datum evaluateInStatement(Expression expression, @Nullable Layout layout) {
    return run.slices.checked(
        expression, () -> layout == null ? evaluate(expression) : evaluateAs(expression, layout));
  }

  /** A value in a layout. A constant must lie in the range; what varies wraps. */
  public Datum convert(Datum value, Layout layout, Location location) {
    if (layout instanceof Layout.Scalar scalar
        && layout.type().isDiscrete()
        && value.type().isDiscrete()
        && value.isKnown()
        && !layout.type().isLogic()
        && !scalar.range().contains(value.toLong())) {
      fault(
          location,
          "out-of-range",
          Images.image(value) + " is outside the range " + scalar.range());
    }
    Datum converted = LayoutConversions.to(layout, value, location);
    if (value.type().is(VhdlType.Numeric.Kind.INTEGER) && !value.isStatic()) {
      numbers().noteWrapped(converted.number(), value.number());
    }
    return converted;
  }

  public Reference locate(Expression name) {
    return new ObjectAccess(this).locate(name);
  }

  public Layout layout(Subtype subtype) {
    return new Layouts(this).of(subtype);
  }

  public Bounds bounds(RangeExpression span) {
    return new Layouts(this).bounds(span);
  }

  /** Whether a constant value is among some choices. */
  public boolean isAmong(Datum value, List<Choice> choices) {
    return new CaseStatements(this).matches(value, choices, false) == Net.ONE;
  }

  /** What a declaration stands for. Those of packages are elaborated when first asked for. */
  public Object meaning(Declaration declaration, Location use) {
    Object meaning = environment.find(declaration);
    Globals globals = context().globals();
    if (meaning != null) {
      globals.unreadGenerics().remove(declaration);
      return meaning;
    }
    boolean isWired =
        declaration instanceof DataObject object
            && (object.kind() == DataObject.Kind.SIGNAL
                || object.kind() == DataObject.Kind.VARIABLE);
    VhdlEnvironment home = isWired ? context().packageObjects() : globals.packages();
    if (home == null) {
      throw new InputException(
          use,
          "unsupported",
          declaration.name()
              + " is declared outside this entity; only the top can use a package's signals and variables");
    } else if (!globals.inProgress().add(declaration)) {
      throw new InputException(
          use, "circular-definition", declaration.name() + " is defined in terms of itself");
    }
    try {
      if (home.find(declaration) == null) {
        new DeclarationElaborator(new VhdlInterpreter(run.another(use), home, ""))
            .declare(declaration);
      }
    } finally {
      globals.inProgress().remove(declaration);
    }
    return Objects.requireNonNull(home.find(declaration));
  }

  /** Reports what would stop a simulation: an error if it surely happens, and else a warning. */
  void fault(Location location, String name, String text) {
    if (process().pathCondition() == Net.ONE) {
      throw new InputException(location, name, text);
    }
    warn(location, name, text);
  }

  /** Warns once of each cause, however many turns and instances meet it, and not in dead code. */
  public void warn(Location location, String name, String text) {
    Globals globals = context().globals();
    if (run.simulatorOnly == 0
        && !BuiltInSources.holds(location)
        && !globals.hasWarned(location, name)
        && (process().pathCondition() == Net.ONE
            || module().canBeTrue(process().pathCondition()))) {
      globals.noteWarning(location, name);
      module().diagnostics().warning(location, name, text);
    }
  }
}
