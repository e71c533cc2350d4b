package synth.tcl.commands;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.tcl.Arguments;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.commands.data.ListCommands;

/** Commands that end a script early, and those that catch such an end. */
final class ErrorCommands {
  private static final int HANDLER_WORDS = 4;

  private final Interpreter tcl;

  ErrorCommands(Interpreter tcl) {
    this.tcl = tcl;
  }

  void install() {
    tcl.define("return", "?-option value ...? ?result?", ErrorCommands::leave);
    tcl.define(
        "error",
        "message ?errorInfo? ?errorCode?",
        args -> raise(args.text(0), args.textOr(2, "NONE")));
    tcl.define("throw", "type message", args -> raise(args.text(1), args.text(0)));
    tcl.define("catch", "script ?resultVarName? ?optionVarName?", this::catchAll);
    tcl.define("try", "body ?handler ...? ?finally script?", this::attempt);
  }

  private static TclValue raise(String message, String errorCode) {
    throw new TclException(message).withErrorCode(errorCode);
  }

  private static TclValue leave(Arguments args) {
    Map<String, TclValue> options = new LinkedHashMap<>();
    for (int at = 0; at + 1 < args.size(); at += 2) {
      options.putAll(
          args.text(at).equals("-options")
              ? args.get(at + 1).asDictionary()
              : Map.of(args.text(at), args.get(at + 1)));
    }
    int code = code(options.getOrDefault("-code", TclValue.of(TclException.OK)));
    int levels = Math.max(0, options.getOrDefault("-level", TclValue.of(1)).asInt());
    TclValue result = args.size() % 2 == 1 ? args.last() : TclValue.empty();
    if (code == TclException.OK && levels == 0) {
      return result;
    }
    TclException end =
        code == TclException.RETURN
            ? new TclException(TclException.OK, levels + 1, result)
            : new TclException(code, levels, result);
    throw end.withErrorCode(options.getOrDefault("-errorcode", TclValue.of("NONE")).toString());
  }

  private static int code(TclValue word) {
    int named = TclException.CODE_NAMES.indexOf(word.toString());
    if (named < 0 && word.asNumber() == null) {
      throw new TclException(
          "bad completion code \""
              + word
              + "\": must be ok, error, return, break, continue, or an integer");
    }
    return named >= 0 ? named : word.asInt();
  }

  /** How a script ended; a normal end has the code OK. */
  private TclException outcome(TclValue script) {
    try {
      return new TclException(TclException.OK, 0, tcl.evaluate(script));
    } catch (TclException e) {
      if (e.code() == TclException.ERROR) {
        tcl.variables().set("::errorInfo", information(e));
        tcl.variables().set("::errorCode", TclValue.of(e.errorCode()));
      }
      return e;
    }
  }

  private static TclValue information(TclException error) {
    return TclValue.of(error.getMessage() + "\n    at " + error.location().fileAndLine());
  }

  private void store(TclException outcome, List<TclValue> names) {
    Map<String, TclValue> options = new LinkedHashMap<>();
    options.put("-code", TclValue.of(outcome.finalCode()));
    options.put("-level", TclValue.of(outcome.levels()));
    if (outcome.finalCode() == TclException.ERROR) {
      options.put("-errorcode", TclValue.of(outcome.errorCode()));
      options.put("-errorinfo", information(outcome));
      options.put("-errorline", TclValue.of(outcome.location().line()));
    }
    ListCommands.assign(tcl, names, List.of(outcome.value(), TclValue.dictionary(options)), 0);
  }

  private TclValue catchAll(Arguments args) {
    TclException outcome = outcome(args.get(0));
    store(outcome, args.from(1));
    return TclValue.of(outcome.code());
  }

  private TclValue attempt(Arguments args) {
    boolean hasFinally = args.size() >= 3 && args.text(args.size() - 2).equals("finally");
    int end = args.size() - (hasFinally ? 2 : 0);
    if ((end - 1) % HANDLER_WORDS != 0) {
      throw args.misuse();
    }
    TclException outcome = outcome(args.get(0));
    boolean matched = false;
    for (int at = 1; at < end; at += HANDLER_WORDS) {
      matched = matched || handles(args.text(at), args.get(at + 1), outcome);
      if (matched && !args.text(at + 3).equals("-")) {
        store(outcome, args.get(at + 2).asList());
        outcome = outcome(args.get(at + 3));
        break;
      }
    }
    if (hasFinally) {
      tcl.evaluate(args.last());
    }
    if (outcome.code() != TclException.OK) {
      throw outcome;
    }
    return outcome.value();
  }

  private static boolean handles(String kind, TclValue wanted, TclException outcome) {
    if (Arguments.choose(kind, List.of("on", "trap"), "bad handler type").equals("on")) {
      return code(wanted) == outcome.code();
    }
    List<String> prefix = wanted.asStrings();
    List<String> actual = TclValue.of(outcome.errorCode()).asStrings();
    return outcome.code() == TclException.ERROR
        && actual.size() >= prefix.size()
        && actual.subList(0, prefix.size()).equals(prefix);
  }
}
