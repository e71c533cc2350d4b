package synth.tcl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.base.Location;
import synth.base.SourceFile;
import synth.base.Spelling;

/** Runs Tcl scripts. It starts with no commands at all. */
public final class Interpreter {
  /** How deeply calls, brackets and formulas may nest. */
  static final int MAX_NESTING = 3000;

  private final Map<String, Command> commands = new HashMap<>();
  private final Variables variables = new Variables();
  private final MathFunctions mathFunctions = new MathFunctions();
  private Location location = Location.NONE;
  private String scriptName = "";
  private int nesting;

  public Variables variables() {
    return variables;
  }

  MathFunctions mathFunctions() {
    return mathFunctions;
  }

  public void define(String name, String usage, Command.Body body) {
    define(name, Command.of(usage, body));
  }

  public void define(String name, Command command) {
    commands.put(name, command);
  }

  public void undefine(String name) {
    commands.remove(name);
  }

  public Set<String> commandNames() {
    return Collections.unmodifiableSet(commands.keySet());
  }

  /** The full name of the command that {@code name} means here: its namespace's, else global. */
  public String resolve(String name) {
    String qualified = variables.qualify(name);
    return commands.containsKey(qualified) ? qualified : name;
  }

  public @Nullable Command find(String name) {
    return commands.get(resolve(name));
  }

  /** Where the innermost running command that a file holds stands. */
  public Location location() {
    return location;
  }

  /** The name of the file that is being run, or an empty string. */
  public String scriptName() {
    return scriptName;
  }

  public TclValue evaluate(TclValue script) {
    return run(script.asScript());
  }

  /**
   * Runs a loop's body once, hands on its result unless it continued, and tells whether to go on.
   */
  public boolean iterate(TclValue body, Consumer<TclValue> results) {
    try {
      results.accept(evaluate(body));
      return true;
    } catch (TclException e) {
      if (e.code() != TclException.BREAK && e.code() != TclException.CONTINUE) {
        throw e;
      }
      return e.code() == TclException.CONTINUE;
    }
  }

  /** Runs a file, which a {@code return} ends. */
  public TclValue evaluate(SourceFile file) {
    String outer = scriptName;
    scriptName = file.name();
    try {
      return evaluate(TclValue.ofFile(file));
    } catch (TclException e) {
      return e.leaveProcedure();
    } finally {
      scriptName = outer;
    }
  }

  /** The value of a formula of {@code expr}. */
  public TclValue calculate(TclValue formula) {
    TclValue result = formula.asExpression().evaluate(this);
    Number number = result.asNumber();
    return number == null ? result : TclValue.ofNumber(number);
  }

  /** Makes those substitutions in {@code text} that start with one of the characters given. */
  public TclValue substitute(String text, String kinds) {
    return new ScriptParser(Span.of(text)).substitution(kinds).evaluate(this);
  }

  /** Whether a script leaves no brace, bracket or quote open. */
  public static boolean isComplete(String script) {
    Script.Fault fault = TclValue.of(script).asScript().fault();
    return fault == null || !fault.incomplete();
  }

  /** Calls the command that the first word names. */
  public TclValue invoke(List<TclValue> words) {
    String name = words.get(0).toString();
    Command command = find(name);
    if (command != null) {
      return command.call(name, words.subList(1, words.size()));
    }
    Command fallback = find("unknown");
    if (fallback != null) {
      return fallback.call("unknown", words);
    }
    throw unknownCommand(name);
  }

  public TclValue invoke(String... words) {
    return invoke(TclValue.strings(List.of(words)).asList());
  }

  /** The error for a name that is no command, with advice. */
  public TclException unknownCommand(String name) {
    String hint = Spelling.suggestion(name, commands.keySet());
    int stray = name.codePoints().filter(c -> c > '~').findFirst().orElse(0);
    if (stray != 0) {
      hint = "; it holds " + Spelling.describe(stray);
    }
    return new TclException("invalid command name \"" + name + "\"")
        .named("unknown-command")
        .withHint(hint);
  }

  TclValue run(Script script) {
    Budget.checkInterrupt();
    if (nesting >= MAX_NESTING) {
      throw new TclException("too many nested evaluations (infinite loop?)");
    }
    Location outer = location;
    nesting++;
    try {
      TclValue result = TclValue.empty();
      for (Script.Call call : script.calls()) {
        location = call.location().isKnown() ? call.location() : outer;
        result = run(call);
      }
      if (script.fault() != null) {
        throw new TclException(script.fault().message()).at(script.fault().location());
      }
      return result;
    } catch (TclException e) {
      throw e.at(location);
    } finally {
      nesting--;
      location = outer;
    }
  }

  private TclValue run(Script.Call call) {
    List<TclValue> words = new ArrayList<>(call.words().size());
    for (Script.Word word : call.words()) {
      TclValue value = word.value().evaluate(this);
      if (word.expands()) {
        words.addAll(value.asList());
      } else {
        words.add(value);
      }
    }
    return words.isEmpty() ? TclValue.empty() : invoke(words);
  }
}
