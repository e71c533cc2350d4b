package synth.tcl.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import synth.tcl.Arguments;
import synth.tcl.ExitRequest;
import synth.tcl.Interpreter;
import synth.tcl.Switches;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.commands.data.ListCommands;
import synth.tcl.commands.data.SearchCommands;

/** Branches, loops and the commands that evaluate text. */
final class ControlCommands {
  /** A regular expression that matches nothing. */
  private static final String NEVER = "(?!)";

  private final Interpreter tcl;

  ControlCommands(Interpreter tcl) {
    this.tcl = tcl;
  }

  void install() {
    tcl.define("if", "expr ?then? body ?elseif expr body ...? ?else body?", this::branch);
    tcl.define("switch", "?-option ...? string ?pattern body ...? ?default body?", this::select);
    tcl.define("while", "test command", args -> loop(args.get(0), args.get(1), TclValue.empty()));
    tcl.define("for", "start test next command", this::forLoop);
    tcl.define("foreach", "varList list ?varList list ...? command", this::forEach);
    tcl.define("lmap", "varList list ?varList list ...? command", this::map);
    tcl.define("break", "", args -> raise(TclException.BREAK));
    tcl.define("continue", "", args -> raise(TclException.CONTINUE));
    tcl.define("eval", "arg ?arg ...?", args -> tcl.evaluate(args.joined(0)));
    tcl.define("expr", "arg ?arg ...?", args -> tcl.calculate(args.joined(0)));
    tcl.define("subst", "?-nobackslashes? ?-nocommands? ?-novariables? string", this::substitute);
    tcl.define("time", "command ?count?", this::time);
    tcl.define("after", "milliseconds", ControlCommands::pause);
    tcl.define("exit", "?returnCode?", ControlCommands::exit);
  }

  private static TclValue raise(int code) {
    throw new TclException(code, 0, TclValue.empty());
  }

  private static TclValue pause(Arguments args) {
    try {
      Thread.sleep(Math.max(0, args.get(0).asInt()));
    } catch (InterruptedException e) {
      throw new CancellationException();
    }
    return TclValue.empty();
  }

  private static TclValue exit(Arguments args) {
    throw new ExitRequest(args.has(0) ? args.get(0).asInt() : 0);
  }

  private TclValue branch(Arguments args) {
    int at = 0;
    while (true) {
      TclValue condition = args.get(at++);
      at += args.text(at).equals("then") ? 1 : 0;
      TclValue body = args.get(at++);
      if (tcl.calculate(condition).asBoolean()) {
        return tcl.evaluate(body);
      } else if (!args.has(at)) {
        return TclValue.empty();
      } else if (!args.text(at).equals("elseif")) {
        at += args.text(at).equals("else") ? 1 : 0;
        if (at != args.size() - 1) {
          throw args.misuse();
        }
        return tcl.evaluate(args.last());
      }
      at++;
    }
  }

  private TclValue select(Arguments all) {
    Switches switches =
        new Switches(all, 2, "-exact", "-glob", "-indexvar=", "-matchvar=", "-nocase", "-regexp");
    Arguments args = switches.rest();
    List<TclValue> arms = args.has(2) ? args.from(1) : args.get(1).asList();
    if (arms.size() % 2 != 0) {
      throw new TclException("extra switch pattern with no body");
    }
    boolean matched = false;
    for (int arm = 0; arm < arms.size(); arm += 2) {
      String pattern = arms.get(arm).toString();
      boolean last = arm == arms.size() - 2;
      if (!matched) {
        boolean isDefault = last && pattern.equals("default");
        matched =
            isDefault || SearchCommands.matcher(switches, "-exact", pattern).test(args.text(0));
        if (matched) {
          setMatchVariables(switches, isDefault ? NEVER : pattern);
        }
      }
      if (!arms.get(arm + 1).toString().equals("-")) {
        if (matched) {
          return tcl.evaluate(arms.get(arm + 1));
        }
      } else if (last) {
        throw new TclException("no body specified for pattern \"" + pattern + "\"");
      }
    }
    return TclValue.empty();
  }

  private void setMatchVariables(Switches switches, String pattern) {
    String prefix = switches.has("-nocase") ? "(?i)" : "";
    String text = switches.rest().text(0);
    TclValue groups = switches.value("-matchvar");
    TclValue indices = switches.value("-indexvar");
    if (groups != null) {
      tcl.variables()
          .set(groups.toString(), tcl.invoke("regexp", "-inline", "--", prefix + pattern, text));
    }
    if (indices != null) {
      tcl.variables()
          .set(
              indices.toString(),
              tcl.invoke("regexp", "-inline", "-indices", "--", prefix + pattern, text));
    }
  }

  private TclValue time(Arguments args) {
    int count = args.has(1) ? args.get(1).asInt() : 1;
    long start = System.nanoTime();
    for (int round = 0; round < count; round++) {
      tcl.evaluate(args.get(0));
    }
    return TclValue.of(
        (System.nanoTime() - start) / 1000 / Math.max(1, count) + " microseconds per iteration");
  }

  private TclValue forLoop(Arguments args) {
    tcl.evaluate(args.get(0));
    return loop(args.get(1), args.get(3), args.get(2));
  }

  private TclValue loop(TclValue test, TclValue body, TclValue next) {
    while (tcl.calculate(test).asBoolean() && tcl.iterate(body, result -> {})) {
      tcl.evaluate(next);
    }
    return TclValue.empty();
  }

  private TclValue forEach(Arguments args) {
    walk(args, result -> {});
    return TclValue.empty();
  }

  private TclValue map(Arguments args) {
    List<TclValue> results = new ArrayList<>();
    walk(args, results::add);
    return TclValue.list(results);
  }

  private void walk(Arguments args, Consumer<TclValue> results) {
    if (args.size() % 2 == 0) {
      throw args.misuse();
    }
    int rounds = 0;
    for (int pair = 0; pair < args.size() - 1; pair += 2) {
      int stride = args.get(pair).asList().size();
      if (stride == 0) {
        throw new TclException(args.command() + " varlist is empty");
      }
      rounds = Math.max(rounds, (args.get(pair + 1).asList().size() + stride - 1) / stride);
    }
    for (int round = 0; round < rounds; round++) {
      for (int pair = 0; pair < args.size() - 1; pair += 2) {
        List<TclValue> names = args.get(pair).asList();
        ListCommands.assign(tcl, names, args.get(pair + 1).asList(), round * names.size());
      }
      if (!tcl.iterate(args.last(), results)) {
        return;
      }
    }
  }

  private TclValue substitute(Arguments args) {
    Switches switches = new Switches(args, 1, "-nobackslashes", "-nocommands", "-novariables");
    String kinds =
        (switches.has("-nobackslashes") ? "" : "\\")
            + (switches.has("-nocommands") ? "" : "[")
            + (switches.has("-novariables") ? "" : "$");
    return tcl.substitute(args.last().toString(), kinds);
  }
}
