package synth.cli.flow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.Location;
import synth.base.OutputFiles;
import synth.base.ReportedErrors;
import synth.base.SourceFile;
import synth.base.Spelling;
import synth.cli.files.Format;
import synth.cli.files.InputGuard;
import synth.cli.files.ReportFormat;
import synth.cli.read.Libraries;
import synth.cli.read.RemappedCells;
import synth.cli.read.Sources;
import synth.cli.report.Summary;
import synth.cli.settings.Global;
import synth.cli.settings.Settings;
import synth.cli.settings.WarningFilter;
import synth.equiv.Conclusion;
import synth.flow.Optimization;
import synth.flow.Stage;
import synth.flow.design.Build;
import synth.flow.design.Hierarchy;
import synth.flow.design.Snapshot;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Parameter;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.passes.fsm.StateMachines;
import synth.passes.infer.Inference;
import synth.passes.infer.analysis.Conditions;
import synth.reports.SummaryReport;
import synth.sdc.DesignObjects;
import synth.sdc.SdcCommands;
import synth.sdc.SdcScope;
import synth.tcl.Host;
import synth.tcl.TclException;
import synth.tcl.commands.CoreCommands;
import synth.tcl.table.CommandTable;
import synth.timing.constraints.Constraints;

/**
 * One run of the tool: the command line, scripts and Java callers all drive this class. Read the
 * library and the sources, {@link #build}, constrain, {@link #optimize}, and {@link #write}.
 *
 * <p>A step throws {@link InputException} if its input is at fault, and then leaves the design as
 * it was. A session is for one thread at a time.
 */
@PublicApi
public final class Session implements SdcScope {
  private final Host host;
  private final Diagnostics diagnostics;
  private final Settings settings;
  private final InputGuard guard = new InputGuard();
  private final Libraries libraries;
  private final Sources sources;
  private final Map<String, Build> builds = new LinkedHashMap<>();
  private @Nullable Build current;

  /** A session that tells {@code listener} of each warning and error as it is found. */
  @PublicApi
  public Session(Consumer<Diagnostic> listener) {
    this(Host.ofProcess(), new Settings(), new Diagnostics(listener));
  }

  public Session(Host host, Settings settings, Diagnostics diagnostics) {
    this.settings = settings;
    this.host = host;
    this.diagnostics = diagnostics;
    libraries = new Libraries(diagnostics);
    sources = new Sources(settings, diagnostics, guard);
  }

  /** Sets a global, as {@code set_global} does. */
  @PublicApi
  public void set(String global, String value) {
    settings.set(Global.named(global), global, value);
    if (Global.named(global) == Global.KEEP_HIERARCHY && settings.isOn(Global.KEEP_HIERARCHY)) {
      builds.values().forEach(build -> build.reshape(this::keepModules));
    }
  }

  /** Drops later warnings, given as {@code NAME} or {@code NAME@PLACE} like {@code -silence}. */
  @PublicApi
  public void silence(String warnings) {
    diagnostics.silence(WarningFilter.parse(warnings));
  }

  /** Makes later warnings errors, given as for {@link #silence}. */
  @PublicApi
  public void promote(String warnings) {
    diagnostics.promote(WarningFilter.parse(warnings));
  }

  /**
   * Adds a Liberty file to the target library. Its faults show when a later step needs its cells.
   */
  @PublicApi
  public void readLiberty(Path file) {
    guard.protect(file);
    libraries.startReading(file, settings.workers());
  }

  /** Reads sources, each in the language of its extension. VHDL goes into library {@code work}. */
  @PublicApi
  public void read(List<Path> files) {
    sources.read(files);
  }

  /**
   * Builds a module and makes it the current design. With an empty name, that is the only module
   * that nothing instantiates. Parameters' values are written in the module's own language.
   */
  @PublicApi
  public void build(String top, Map<String, String> parameters) {
    List<Parameter> given = new ArrayList<>();
    parameters.forEach((name, value) -> given.add(new Parameter(name, new Parameter.Typed(value))));
    try (Progress progress = Progress.start(host, "building")) {
      Design elaborated = ReportedErrors.check(diagnostics, () -> elaboration().run(top, given));
      progress.finished("elaboration");
      adopt(elaborated);
    } catch (CompletionException e) {
      throw e.getCause() instanceof ReportedErrors inLibrary ? inLibrary : e;
    }
  }

  /** Applies an SDC file to the current design. */
  @PublicApi
  public void readSdc(Path file) {
    guard.protect(file);
    SourceFile text = SourceFile.read(file, Location.NONE);
    CommandTable table =
        new CommandTable(CoreCommands.newInterpreter(host), host, diagnostics, guard::checkOutput);
    SdcCommands.install(table, this);
    ReportedErrors.run(
        diagnostics,
        () -> {
          try {
            table.interpreter().evaluate(text);
          } catch (TclException e) {
            diagnostics.report(e.toDiagnostic());
          }
        });
  }

  /** Optimises the current design and maps it to the library's cells. */
  @PublicApi
  public void optimize() {
    optimize(Optimization::runAll);
  }

  /** Runs one stage of {@link #optimize} alone. */
  public void run(Stage stage) {
    optimize(optimization -> optimization.run(stage));
  }

  /** Writes the current design in the format of the file's extension. */
  @PublicApi
  public void write(Path netlist) {
    write(netlist, outputs().netlist(Format.of(netlist)));
  }

  /** Writes the report on the current design, as {@code .txt}, {@code .json} or {@code .html}. */
  @PublicApi
  public void writeReport(Path file) {
    write(file, Outputs.report(ReportFormat.of(file), snapshot()));
  }

  /** What can be written of the current design. */
  public Outputs outputs() {
    return new Outputs(design(), library(), settings);
  }

  /** Proves the current design, as it would be written, equal to its RTL. */
  @PublicApi
  public Conclusion checkEquivalence() {
    return new Verification(this).checkCurrent();
  }

  /** Writes a file safely: whole or not at all, and never in place of an input. */
  public void write(Path file, OutputFiles.Content content) {
    guard.checkOutput(file);
    OutputFiles.write(file, content);
  }

  /** The main figures of the current design. */
  @PublicApi
  public Summary summary() {
    return SummaryReport.of(snapshot());
  }

  /** What reports are made from. */
  public Snapshot snapshot() {
    return design().snapshot(library(), diagnostics.all());
  }

  /** Makes current a design that was built, or a module inside the current one. */
  @Override
  public void select(String module) {
    if (builds.containsKey(module)) {
      current = builds.get(module);
      return;
    }
    List<String> known = new ArrayList<>();
    for (Build build : builds.values()) {
      if (build.elaborated().find(module).filter(Netlist::hasBody).isPresent()) {
        adopt(Hierarchy.below(build.elaborated(), module));
        return;
      }
      build.elaborated().netlists().forEach(netlist -> known.add(netlist.name()));
    }
    throw new InputException(
        Location.NONE,
        "unknown-module",
        "no module named '" + module + "' has been built" + Spelling.suggestion(module, known));
  }

  /** The current design. */
  public Build design() {
    if (current == null) {
      throw new InputException(
          Location.NONE,
          "out-of-order",
          "no design has been built; read the sources and run do_build_generic first");
    }
    return current;
  }

  /** A fresh view of the sources that have been read. */
  public Elaboration elaboration() {
    return new Elaboration(
        sources.all(),
        new Elaboration.Options(
            libraries.signatures(),
            settings.isOn(Global.ALLOW_BLACK_BOXES),
            settings.limits(),
            netlist -> new Conditions(netlist)::canBeTrue),
        diagnostics);
  }

  private void optimize(Consumer<Optimization> part) {
    try (Progress progress = Progress.start(host, "optimising")) {
      PassWatchers watchers = new PassWatchers(this);
      part.accept(
          new Optimization(
              design(),
              library(),
              libraries::technology,
              settings.flowOptions(),
              watchers.workers(),
              diagnostics,
              watchers.andThen(result -> progress.finished(result.pass()))));
    }
  }

  private void adopt(Design elaborated) {
    Build build =
        new Build(
            settings.isOn(Global.KEEP_HIERARCHY) ? keepModules(elaborated) : elaborated,
            this::infer);
    build.rtl();
    builds.put(build.name(), build);
    current = build;
  }

  private Design keepModules(Design design) {
    return Hierarchy.keep(design, module -> !sources.remapped().contains(module.name()));
  }

  private Design infer(Design elaborated) {
    return ReportedErrors.check(
            diagnostics,
            () ->
                Inference.run(
                    elaborated,
                    false,
                    StateMachines::inReachableStates,
                    name -> CellBehaviour.find(library(), name),
                    diagnostics))
        .transform(RemappedCells::nameRegisters);
  }

  @Override
  public void setDontTouch(List<String> names) {
    design().keep(names);
  }

  @Override
  public void setDontUse(String pattern, boolean dontUse, Location location) {
    libraries.setDontUse(pattern, dontUse, location);
  }

  @Override
  public Library library() {
    return libraries.target();
  }

  @Override
  public DesignObjects objects() {
    return design().objects(library());
  }

  @Override
  public Constraints constraints() {
    return design().constraints();
  }

  @Override
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  Host host() {
    return host;
  }

  public Settings settings() {
    return settings;
  }

  public Sources sources() {
    return sources;
  }

  public InputGuard guard() {
    return guard;
  }
}
