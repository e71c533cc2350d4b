package synth.frontend.verilog;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;
import synth.base.Workers;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Limits;
import synth.frontend.elaborate.Unit;
import synth.frontend.elaborate.UnitSource;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.parse.VerilogSourceParser;
import synth.frontend.verilog.preprocess.ExpandedText;
import synth.frontend.verilog.preprocess.Preprocessor;
import synth.frontend.verilog.procedure.ContinuousExecution;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.structure.Compilation;
import synth.frontend.verilog.structure.ParsedSources;
import synth.frontend.verilog.syntax.CompilerSettings;
import synth.frontend.verilog.syntax.ConfigDeclaration;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.SourceText;
import synth.ir.Netlist;

/** The Verilog and SystemVerilog files that have been read. */
public final class VerilogLibrary implements UnitSource {
  /**
   * How files are read.
   *
   * @param defines macros and their text
   * @param extensions whether {@code `for}, {@code `if} and {@code `eval} are known
   */
  public record Options(
      List<Path> includeFolders,
      Map<String, String> defines,
      boolean extensions,
      Limits limits,
      Workers workers) {
    public static final Options DEFAULT =
        new Options(List.of(), Map.of(), false, Limits.DEFAULT, Workers.SINGLE);
  }

  private record Expanded(SourceFile file, ExpandedText text) {}

  private record Parsed(@Nullable SourceText text, Diagnostics findings) {}

  private final Diagnostics diagnostics;
  private final Preprocessor preprocessor;
  private final List<SourceText> texts = new ArrayList<>();
  private final Map<String, Definition> modules = new LinkedHashMap<>();
  private final Map<String, Definition> packages = new HashMap<>();
  private final Map<String, ConfigDeclaration> configurations = new LinkedHashMap<>();

  /** The modules that only library files and folders define. */
  private final Set<String> onDemand = new HashSet<>();

  /** The names of the files that are SystemVerilog whatever their extension. */
  private final Set<String> declaredSystemVerilog = new HashSet<>();

  private final Set<Path> searched = new HashSet<>();
  private List<Path> libraryFolders = List.of();
  private List<String> libraryExtensions = List.of();
  private List<String> wantedElsewhere = List.of();
  private final ParsedSources sources = new ReadSources();
  private @Nullable Compilation compilation;

  /**
   * A library that tells {@code onOpen} of every file it opens, includes and memory contents too.
   */
  public VerilogLibrary(Diagnostics diagnostics, Consumer<Path> onOpen) {
    this.diagnostics = diagnostics;
    preprocessor = new Preprocessor(diagnostics, this::evaluate, onOpen);
  }

  public Preprocessor preprocessor() {
    return preprocessor;
  }

  /** Takes a file as SystemVerilog when it is read, whatever its extension. */
  public void declareSystemVerilog(Path file) {
    declaredSystemVerilog.add(file.toString());
  }

  /** Reads files, and reports their errors. A module that an earlier call read is replaced. */
  public void read(List<Path> paths, Options options) {
    List<SourceFile> files = new ArrayList<>();
    paths.forEach(
        path -> diagnostics.attempt(() -> files.add(preprocessor.open(path, Location.NONE))));
    readSources(files, options);
  }

  /**
   * Reads sources whose names end in {@code .sv} or {@code .svh} as SystemVerilog, and others as
   * Verilog.
   */
  public void readSources(List<SourceFile> files, Options options) {
    configure(options);
    compilation = null;
    Map<String, Definition> added = new HashMap<>();
    for (Parsed parsed : options.workers().map(expand(files), this::parse)) {
      parsed.findings.all().forEach(diagnostics::report);
      if (parsed.text != null) {
        add(parsed.text, added);
      }
    }
  }

  private void configure(Options options) {
    options.includeFolders().forEach(preprocessor::addIncludeFolder);
    options.defines().forEach(preprocessor::define);
    preprocessor.setExtensions(options.extensions());
    preprocessor.setLimits(options.limits());
  }

  /** Files may come in any order, so one that lacks a macro is tried again after the others. */
  private List<Expanded> expand(List<SourceFile> files) {
    List<Expanded> expanded = new ArrayList<>();
    Map<SourceFile, Diagnostic> waiting = new LinkedHashMap<>();
    for (List<SourceFile> round = files; ; round = List.copyOf(waiting.keySet())) {
      waiting.clear();
      for (SourceFile file : round) {
        try {
          expanded.add(new Expanded(file, preprocessor.expand(file, isSystemVerilog(file))));
        } catch (InputException fault) {
          if (fault.diagnostic().name().equals(Preprocessor.UNDEFINED_MACRO)) {
            waiting.put(file, fault.diagnostic());
          } else {
            diagnostics.report(fault.diagnostic());
          }
        }
      }
      if (waiting.size() == round.size()) {
        waiting.values().forEach(diagnostics::report);
        return expanded;
      }
    }
  }

  private boolean isSystemVerilog(SourceFile file) {
    return declaredSystemVerilog.contains(file.name())
        || file.name().toLowerCase(Locale.ROOT).matches(".*\\.svh?(\\.gz)?");
  }

  /** A Verilog file that parses only as SystemVerilog is taken as that. */
  private Parsed parse(Expanded source) {
    Parsed named = parse(source.text, false);
    if (named.findings.errorCount() == 0 || isSystemVerilog(source.file)) {
      return named;
    }
    Parsed other = parse(source.text, true);
    other.findings.warning(
        source.file.locate(0),
        "systemverilog-file",
        "this file is read as SystemVerilog, though its name does not end in .sv");
    return other.findings.errorCount() == 0 ? other : named;
  }

  private static Parsed parse(ExpandedText text, boolean forceSystemVerilog) {
    Diagnostics findings = new Diagnostics();
    try {
      return new Parsed(VerilogSourceParser.parse(text, findings, forceSystemVerilog), findings);
    } catch (InputException fault) {
      findings.report(fault.diagnostic());
      return new Parsed(null, findings);
    }
  }

  private void add(SourceText text, Map<String, Definition> added) {
    texts.add(0, text);
    text.configurations()
        .forEach(configuration -> configurations.put(configuration.name(), configuration));
    for (Definition definition : text.units()) {
      boolean isPackage = definition.kind() == Definition.Kind.PACKAGE;
      Definition earlier = added.put(definition.name() + (isPackage ? "::" : ""), definition);
      if (earlier != null
          && !earlier.location().fileAndLine().equals(definition.location().fileAndLine())) {
        diagnostics.error(
            definition.location(),
            "duplicate-name",
            "'"
                + definition.name()
                + "' is already defined, at "
                + earlier.location().fileAndLine());
      }
      (isPackage ? packages : modules).put(definition.name(), definition);
      onDemand.remove(definition.name());
    }
  }

  /**
   * Says where to look for modules that the sources do not define. None of them becomes the top.
   *
   * @param folders hold each module in a file of its name, with one of the extensions
   */
  public void setLibraries(
      List<Path> files, List<Path> folders, List<String> extensions, Options options) {
    configure(options);
    libraryFolders = List.copyOf(folders);
    libraryExtensions = List.copyOf(extensions);
    files.forEach(this::readLibrary);
  }

  /** Has the folders searched too for the modules that units of other languages lack. */
  public void serve(List<Unit> foreign) {
    Set<String> defined = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    foreign.forEach(unit -> defined.add(unit.name()));
    wantedElsewhere =
        foreign.stream()
            .flatMap(unit -> unit.instantiatedNames().stream())
            .filter(name -> !defined.contains(name))
            .flatMap(
                name ->
                    Stream.of(name, name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT)))
            .distinct()
            .toList();
  }

  private void readLibrary(Path path) {
    if (!searched.add(path)) {
      return;
    }
    compilation = null;
    for (Expanded file : expand(List.of(preprocessor.open(path, Location.NONE)))) {
      Parsed parsed = parse(file);
      parsed.findings.all().forEach(diagnostics::report);
      if (parsed.text != null) {
        texts.add(parsed.text);
        for (Definition definition : parsed.text.units()) {
          if (definition.kind() == Definition.Kind.PACKAGE) {
            packages.putIfAbsent(definition.name(), definition);
          } else if (modules.putIfAbsent(definition.name(), definition) == null) {
            onDemand.add(definition.name());
          }
        }
      }
    }
  }

  /**
   * The modules of the sources and those that they need, which are read from folders as they turn
   * up.
   */
  private Set<String> usedModules() {
    Set<String> used = new HashSet<>();
    Deque<String> wanted = new ArrayDeque<>(modules.keySet());
    wanted.removeIf(onDemand::contains);
    wanted.addAll(wantedElsewhere);
    while (!wanted.isEmpty()) {
      String name = wanted.removeFirst();
      if (used.add(name)) {
        libraryFolders.stream()
            .filter(folder -> !modules.containsKey(name) && name.matches("[\\w$]+"))
            .flatMap(
                folder ->
                    libraryExtensions.stream().map(extension -> folder.resolve(name + extension)))
            .filter(Files::isRegularFile)
            .findFirst()
            .ifPresent(this::readLibrary);
        sources.module(name).ifPresent(definition -> wanted.addAll(definition.instantiatedNames()));
      }
    }
    return used;
  }

  @Override
  public List<Unit> units() {
    Set<String> used =
        onDemand.isEmpty() && libraryFolders.isEmpty() ? modules.keySet() : usedModules();
    Set<String> bound = new HashSet<>();
    Consumer<Item> noteBound =
        item -> bound.add(item instanceof Item.Bind bind ? bind.instance().module() : "");
    texts.forEach(text -> text.items().forEach(noteBound));
    modules.values().forEach(definition -> definition.forEachItem(noteBound));
    List<Unit> units = new ArrayList<>();
    configurations
        .values()
        .forEach(configuration -> units.add(new ConfigUnit(configuration, this::compilation)));
    modules.forEach(
        (name, definition) ->
            units.add(
                new ModuleUnit(
                    definition,
                    !used.contains(name)
                        ? ModuleUnit.Use.NONE
                        : onDemand.contains(name) || bound.contains(name)
                            ? ModuleUnit.Use.INSTANCE
                            : ModuleUnit.Use.ANY,
                    configurations.values(),
                    this::compilation)));
    return units;
  }

  private Compilation compilation(Elaboration elaboration) {
    if (compilation == null || compilation.elaboration() != elaboration) {
      compilation = new Compilation(sources, elaboration);
    }
    return compilation;
  }

  /** The value of a constant expression in a directive of the preprocessor. */
  private BigInteger evaluate(String expression, Location location) {
    try {
      Elaboration none = new Elaboration(List.of(), Elaboration.Options.PLAIN, diagnostics);
      VerilogContext workspace =
          new VerilogContext(
              Netlist.Header.module("directive"), none, new Compilation(sources, none));
      return ContinuousExecution.evaluator(workspace, VerilogScope.outermost())
          .number(sources.parseExpression(expression, diagnostics));
    } catch (InputException fault) {
      throw new InputException(
          location,
          fault.diagnostic().name(),
          "in '" + expression.strip() + "': " + fault.diagnostic().text());
    }
  }

  private final class ReadSources implements ParsedSources {
    @Override
    public List<SourceText> texts() {
      return texts;
    }

    @Override
    public Optional<Definition> module(String name) {
      return Optional.ofNullable(modules.get(name));
    }

    @Override
    public Optional<Definition> findPackage(String name) {
      return Optional.ofNullable(packages.get(name));
    }

    @Override
    public boolean isOnDemand(String name) {
      return onDemand.contains(name);
    }

    @Override
    public SourceFile readData(String name, Location use) {
      return preprocessor.open(name, use);
    }

    @Override
    public Expr parseExpression(String text, Diagnostics found) {
      return VerilogSourceParser.parseExpression(
          ExpandedText.of(
              new SourceFile("<expression>", text),
              CompilerSettings.DEFAULT.withSystemVerilog(true)),
          found);
    }
  }
}
