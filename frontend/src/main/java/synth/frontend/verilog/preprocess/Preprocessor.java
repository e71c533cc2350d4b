package synth.frontend.verilog.preprocess;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;
import synth.frontend.elaborate.Limits;
import synth.frontend.verilog.syntax.CompilerSettings;

/** Expands compiler directives and macros. Macros and settings carry over from file to file. */
public final class Preprocessor {
  /** Gives the value of a constant expression, for the extensions. */
  public interface Evaluator {
    BigInteger evaluate(String expression, Location location);
  }

  /** The name of the error for a macro that is not defined. */
  public static final String UNDEFINED_MACRO = "undefined-macro";

  static final String SYNTHESIS = "SYNTHESIS";

  private final Consumer<Path> onOpen;
  final Map<String, Macro> macros = new HashMap<>();
  private final List<Path> includeFolders = new ArrayList<>();
  final Diagnostics diagnostics;
  final Evaluator evaluator;
  CompilerSettings settings = CompilerSettings.DEFAULT;
  boolean extensions;
  Limits limits = Limits.DEFAULT;
  private boolean readsAsSimulator;
  private boolean differsFromSimulator;

  public Preprocessor(Diagnostics diagnostics, Evaluator evaluator, Consumer<Path> onOpen) {
    this.onOpen = onOpen;
    this.diagnostics = diagnostics;
    this.evaluator = evaluator;
    define(SYNTHESIS, "1");
  }

  /** From now on {@code translate_off} hides nothing, and {@code SYNTHESIS} is not defined. */
  public void readAsSimulator() {
    readsAsSimulator = true;
    macros.remove(SYNTHESIS);
  }

  /** Whether a simulator may see other text in the files so far. */
  public boolean differsFromSimulator() {
    return differsFromSimulator;
  }

  /** Tells whether a {@code translate_off} is obeyed. */
  boolean turnOff() {
    differsFromSimulator = true;
    return !readsAsSimulator;
  }

  boolean isDefined(String macro) {
    differsFromSimulator |= macro.equals(SYNTHESIS);
    return macros.containsKey(macro);
  }

  public void define(String name, String body) {
    macros.put(name, Macro.of(body));
  }

  public void addIncludeFolder(Path folder) {
    if (!includeFolders.contains(folder)) {
      includeFolders.add(folder);
    }
  }

  /** Turns on {@code `for}, {@code `if}, {@code `eval} and pasted values. */
  public void setExtensions(boolean enabled) {
    extensions = enabled;
  }

  public void setLimits(Limits limits) {
    this.limits = limits;
  }

  /** The file's text as the scanner is to read it. A file that lacks a macro defines no macro. */
  public ExpandedText expand(SourceFile file, boolean systemVerilog) {
    Map<String, Macro> before = new HashMap<>(macros);
    settings = settings.withSystemVerilog(systemVerilog);
    try {
      return new FileExpansion(this).run(file);
    } catch (InputException fault) {
      if (fault.diagnostic().name().equals(UNDEFINED_MACRO)) {
        macros.clear();
        macros.putAll(before);
      }
      throw fault;
    }
  }

  public SourceFile open(Path path, Location requester) {
    onOpen.accept(path);
    return SourceFile.read(path, requester);
  }

  /** Opens a file from beside the one that names it, an include folder or the working folder. */
  public SourceFile open(String name, Location requester) {
    InputException missing =
        new InputException(
            requester, "missing-file", "cannot find '" + name + "'; add its folder with -I");
    List<Path> candidates = new ArrayList<>();
    try {
      SourceFile file = requester.file();
      if (file != null) {
        candidates.add(Path.of(file.name()).resolveSibling(name));
      }
      includeFolders.forEach(folder -> candidates.add(folder.resolve(name)));
      candidates.add(Path.of(name));
    } catch (InvalidPathException notAPath) {
      throw missing;
    }
    return open(
        candidates.stream().filter(Files::isRegularFile).findFirst().orElseThrow(() -> missing),
        requester);
  }
}
