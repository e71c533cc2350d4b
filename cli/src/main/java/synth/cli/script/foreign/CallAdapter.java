package synth.cli.script.foreign;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import synth.base.InputException;
import synth.base.Spelling;
import synth.tcl.TclValue;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Syntax;

/**
 * Makes every call one that our command takes. The libraries that variables name are read first,
 * and options that mean nothing here are taken out, each with a warning. In a script for another
 * shell a design is built when it is first needed, and a report that cannot be given ends nothing.
 */
record CallAdapter(ForeignShell shell, LibraryVariables libraries) implements CommandTable.Adapter {
  /** The group of the commands that work while the libraries' variables are only half set. */
  static final String SHELL_GROUP = "Shell";

  private static final Set<String> NEED_NO_LIBRARY = Set.of("help", "remove_design");

  /** The commands that leave the design as it is, or change it only by calling others. */
  private static final Pattern CHANGE_NOTHING =
      Pattern.compile(
          "(report|check|write|get|all|syn)_.*|write|compile|synthesize|redirect|date|link");

  @Override
  public TclValue call(
      Syntax syntax, List<TclValue> words, Function<List<TclValue>, TclValue> command) {
    if (!NEED_NO_LIBRARY.contains(syntax.name())
        && !shell.table().find(syntax.name()).orElseThrow().group().equals(SHELL_GROUP)) {
      libraries.readLibraries();
    }
    if (!CHANGE_NOTHING.matcher(syntax.name()).matches()) {
      shell.noteChange();
    }
    List<TclValue> own = ownWords(syntax, words);
    try {
      return callWithDesign(command, own);
    } catch (ArgumentException e) {
      return passOverReport(syntax, e, String.valueOf(e.getMessage()));
    } catch (InputException e) {
      if (!isOutOfOrder(e)) {
        throw e;
      }
      return passOverReport(syntax, e, e.diagnostic().text());
    }
  }

  private TclValue callWithDesign(Function<List<TclValue>, TclValue> command, List<TclValue> own) {
    try {
      return command.apply(own);
    } catch (InputException e) {
      if (!shell.isInUse() || !isOutOfOrder(e) || shell.session().designs().hasCurrent()) {
        throw e;
      }
      shell.buildIfNeeded();
      return command.apply(own);
    }
  }

  private static boolean isOutOfOrder(InputException fault) {
    return fault.diagnostic().name().equals("out-of-order");
  }

  private TclValue passOverReport(Syntax syntax, RuntimeException fault, String reason) {
    if (!isForeignReport(syntax)) {
      throw fault;
    }
    shell.warnOfNoEffect(syntax.name(), reason);
    return TclValue.empty();
  }

  private boolean isForeignReport(Syntax syntax) {
    return shell.isInUse() && MissingCommands.isReport(syntax.name());
  }

  private List<TclValue> ownWords(Syntax syntax, List<TclValue> words) {
    List<TclValue> own = new ArrayList<>();
    for (int at = 0; at < words.size(); at++) {
      String word = words.get(at).toString();
      if (!Syntax.looksLikeOption(word) || word.equals("-help") || word.equals("--")) {
        if (!isDesignOperand(syntax, word)) {
          own.add(words.get(at));
        }
        continue;
      }
      Optional<Syntax.Option> idle = IdleOptions.find(syntax, word);
      Optional<Syntax.Option> known = syntax.lookUp(word);
      if (idle.isPresent()) {
        shell.warnOfNoEffect(syntax.name() + " " + word, "");
        at += idle.get().value().isEmpty() ? 0 : 1;
      } else if (known.isEmpty() && isForeignReport(syntax)) {
        passOverReportOption(syntax, word);
        at += at + 1 < words.size() && isValue(syntax, words.get(at + 1)) ? 1 : 0;
      } else {
        own.add(words.get(at));
        if (known.isPresent() && !known.get().value().isEmpty() && at + 1 < words.size()) {
          own.add(words.get(++at));
        }
      }
    }
    return own;
  }

  private void passOverReportOption(Syntax syntax, String word) {
    // Our reports never split a line.
    if (!"-nosplit".startsWith(word)) {
      shell.warnOfNoEffect(
          syntax.name() + " " + word,
          Spelling.suggestion(word, syntax.optionNames()).replaceFirst("^; ", ""));
    }
  }

  /** Whether the word after an unknown option is its value, and not an operand. */
  private static boolean isValue(Syntax syntax, TclValue next) {
    return !Syntax.looksLikeOption(next.toString())
        && (syntax.operands().isEmpty() || next.asNumber() != null);
  }

  /** Genus names the design in commands that here always work on the current one. */
  private boolean isDesignOperand(Syntax syntax, String word) {
    return shell.isInUse()
        && (syntax.operands().isEmpty() || syntax.name().startsWith("write_sd"))
        && shell.isCurrentDesign(word);
  }
}
