package synth.cli.flow;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.Location;
import synth.base.OutputFiles;
import synth.base.SourceFile;
import synth.base.cache.UserCache;
import synth.cli.files.InputGuard;
import synth.cli.read.Libraries;
import synth.cli.read.Sources;
import synth.cli.report.Summary;
import synth.cli.settings.Setting;
import synth.cli.settings.Settings;
import synth.cli.settings.WarningFilter;
import synth.cli.syntax.UsageException;
import synth.equiv.Conclusion;
import synth.equiv.guide.Guide;
import synth.flow.design.Build;
import synth.flow.design.ScanStyle;
import synth.flow.design.Snapshot;
import synth.frontend.elaborate.Elaboration;
import synth.liberty.Library;
import synth.reports.Reports;
import synth.reports.change.ChangeReport;
import synth.reports.change.EarlierReport;
import synth.reports.change.PatchReport;
import synth.reports.cost.PowerReport;
import synth.reports.cost.SummaryReport;
import synth.sdc.query.QueryState;
import synth.tcl.Host;
import synth.timing.activity.Activity.Totals;

/**
 * One run of the tool: the command line, scripts and Java callers all drive this class. Read the
 * library and the sources, {@link #build}, constrain, {@link #optimize}, and {@link #write}.
 *
 * <p>The calls that read libraries and sources are in {@link SessionInputs}, and those that write
 * files in {@link SessionOutputs}.
 *
 * <p>A step throws {@link InputException} if its input is at fault. A session is for one thread at
 * a time.
 */
@PublicApi
public final class Session implements SessionInputs, SessionOutputs {
  private final long began = System.nanoTime();
  private final Host host;
  private final Diagnostics diagnostics;
  private final Settings settings;
  private final InputGuard guard = new InputGuard();
  private final QueryState queries = new QueryState();
  private final Libraries libraries;
  private final Sources sources;
  private final BuiltDesigns designs;
  private final PhysicalInputs physical;
  private final ReferenceNetlist reference = new ReferenceNetlist(this);
  private Optional<EarlierReport> earlierReport = Optional.empty();
  private Optional<Makefile> makefile = Optional.empty();

  /** A session that tells {@code listener} of each warning and error as it is found. */
  @PublicApi
  public Session(Consumer<Diagnostic> listener) {
    this(Host.ofProcess(), new Settings(), new Diagnostics(listener));
  }

  public Session(Host host, Settings settings, Diagnostics diagnostics) {
    this.settings = settings;
    this.host = host;
    this.diagnostics = diagnostics;
    libraries = new Libraries(UserCache.of(host.environment()), diagnostics);
    sources = new Sources(settings, diagnostics, guard, host::resolve);
    physical = new PhysicalInputs(settings);
    designs = new BuiltDesigns(settings, sources, libraries, diagnostics);
  }

  /** Sets a global, as {@code set_global} does. */
  @PublicApi
  public void set(String global, String value) {
    Setting changed = Setting.named(global);
    settings.set(changed, global, value);
    if (changed == Setting.KEEP_LARGER_THAN || changed == Setting.KEEP_HIERARCHY) {
      designs.keepModules();
    } else if (changed == Setting.MAX_MEMORY_BITS) {
      designs.replanMemories();
    }
  }

  /** Drops later warnings, given as {@code NAME} or {@code NAME@PLACE} like {@code -silence}. */
  @PublicApi
  public void silence(String warnings) {
    diagnostics.silence(WarningFilter.parse(warnings, diagnostics));
  }

  /** Makes later warnings errors, given as for {@link #silence}. */
  @PublicApi
  public void promote(String warnings) {
    diagnostics.promote(WarningFilter.parse(warnings, diagnostics));
  }

  /** Reads the sources of a file list, with its include folders, macros and globals. */
  @PublicApi
  public void readFileList(Path list) {
    readListed(List.of(Setting.FILE_LIST.flagName(), host.nameOf(list)));
  }

  /** Reads the sources that some words name, as if a file list held them. */
  public void readListed(List<String> words) {
    new ListedSources(this).read(words);
  }

  /**
   * Builds a module and makes it the current design. With an empty name, that is the only module
   * that nothing instantiates. Parameters' values are written in the module's own language.
   */
  @PublicApi
  public void build(String top, Map<String, String> parameters) {
    try (Progress progress = Progress.start(host, "building")) {
      designs.build(top, parameters, progress);
    }
  }

  /**
   * Applies an SDC file to the current design. If a command fails, the constraints stay as they
   * were.
   */
  @PublicApi
  public void readSdc(Path file) {
    new ConstraintScope(this).read(file);
  }

  /** Reads the sizes of cells and the pins of macros, for placement. */
  @PublicApi
  public void readLef(Path file) {
    guard.protect(file);
    physical.readLef(file);
  }

  /** Gives the current design a floorplan. The LEF of its fixed cells must have been read. */
  @PublicApi
  public void readDef(Path file) {
    guard.protect(file);
    physical.readDef(file, design().constraints());
  }

  /** Sets the period, in ns, of the registers and ports that no SDC clock covers. */
  @PublicApi
  public void setPeriod(double period) {
    if (!(period > 0 && Double.isFinite(period))) {
      throw new UsageException("the period must be above 0");
    }
    design().constraints().setPeriod(period);
  }

  /**
   * Takes the current design's switching activity from a VCD or SAIF file of its RTL or its
   * netlist. The scope is the top's instance there; if it is empty, that is looked for.
   */
  @PublicApi
  public void readActivity(Path file, String scope) {
    new PowerSetup(this).readActivity(file, scope);
  }

  /** Sets the edges per ns, and the share of time at 1, of the inputs and registers that match. */
  @PublicApi
  public void setSwitchingActivity(String pattern, double toggleRate, double probability) {
    new PowerSetup(this).set(List.of(pattern), new Totals(toggleRate, probability), Location.NONE);
  }

  /** The power of the mapped design, in µW. */
  @PublicApi
  public double power() {
    design().requireMapped();
    return new PowerReport(snapshot()).total();
  }

  /**
   * Optimises the current design and maps it to the library's cells. If the global {@code
   * reference} names a netlist, its gates are kept where they still serve, and the result is
   * proved.
   */
  @PublicApi
  public void optimize() {
    new OptimizationRunner(this).runAll();
    reference.requireProof();
  }

  /** The cells that differ from those of the reference netlist, as text; empty without one. */
  @PublicApi
  public String patchReport() {
    return reference.report().map(PatchReport::text).orElse("");
  }

  /** Joins the current design's flip-flops in scan chains, and maps it first if need be. */
  @PublicApi
  public void insertScan() {
    new ScanSteps(this).insert();
  }

  /** Writes the scan chains as DEF. */
  @PublicApi
  public void writeScanDef(Path file) {
    write(file, new ScanSteps(this).definition());
  }

  /** Proves the current design, as it would be written, equal to its RTL. */
  @PublicApi
  public Conclusion checkEquivalence() {
    return verification().checkCurrent();
  }

  /**
   * Proves the design in some files equal to the current design's RTL, with a guide if there is
   * one.
   */
  @PublicApi
  public Conclusion checkEquivalence(List<Path> netlist, Optional<Path> guide) {
    Verification verification = verification();
    return verification.check(netlist, guide.map(verification::readGuide).orElse(Guide.NONE));
  }

  @Override
  public OutputFiles.Content placement() {
    physical.applyTo(design().constraints());
    return outputs().placement();
  }

  /** Saves the current design with its constraints, as text, or packed if the name ends in .gz. */
  @PublicApi
  public void writeCheckpoint(Path file) {
    new Checkpoints(this).write(file);
  }

  /** Makes a saved design the current one. Its libraries must have been read. */
  @PublicApi
  public void readCheckpoint(Path file) {
    new Checkpoints(this).read(file);
  }

  /** Reads an earlier JSON report. Later reports say what has changed since. */
  @PublicApi
  public void compareWith(Path report) {
    guard.protect(report);
    earlierReport = Optional.of(EarlierReport.read(SourceFile.read(report, Location.NONE)));
  }

  /**
   * What has changed since the report given to {@link #compareWith}, as text; empty without one.
   */
  @PublicApi
  public String changes() {
    return earlierReport.map(report -> new ChangeReport(report, snapshot()).text()).orElse("");
  }

  /** The main figures of the current design. */
  @PublicApi
  public Summary summary() {
    return SummaryReport.of(snapshot());
  }

  /** The main figures of a quick trial mapping, which leaves the current design as it is. */
  @PublicApi
  public Summary estimate() {
    return SummaryReport.of(new OptimizationRunner(this).estimate());
  }

  // The parts, for the command line and scripts.

  public Build design() {
    Build build = designs.current();
    String chains = settings.text(Setting.SCAN_CHAINS);
    build.setScan(
        build
            .scan()
            .with(
                settings.isOn(Setting.SCAN)
                    ? ScanStyle.CHAINS
                    : settings.isOn(Setting.TEST_READY) ? ScanStyle.TEST_READY : ScanStyle.NONE,
                chains.equals("auto") ? 0 : Integer.parseInt(chains)));
    return build;
  }

  public Library library() {
    return libraries.target();
  }

  public Elaboration elaboration() {
    return designs.elaboration();
  }

  public Snapshot snapshot() {
    return design().views().snapshot(library(), diagnostics.all());
  }

  @Override
  public Outputs outputs() {
    return new Outputs(design(), library(), settings);
  }

  @Override
  public Verification verification() {
    return new Verification(this);
  }

  @Override
  public Reports reports() {
    return new Reports(
        snapshot(),
        earlierReport,
        reference.report(),
        settings.isOn(Setting.REPORT_RUN_TIMES)
            ? Optional.of(design().runTimes().after(Duration.ofNanos(System.nanoTime() - began)))
            : Optional.empty());
  }

  public ReferenceNetlist reference() {
    return reference;
  }

  @Override
  public BuiltDesigns designs() {
    return designs;
  }

  @Override
  public Libraries libraries() {
    return libraries;
  }

  @Override
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  /** Says how this run was started, so that the jobs of a makefile can start it again. */
  public void setCommandLine(List<String> words) {
    makefile = Optional.of(new Makefile(host.directory(), words));
  }

  Optional<Makefile> makefile() {
    return makefile;
  }

  PhysicalInputs physical() {
    return physical;
  }

  QueryState queries() {
    return queries;
  }

  Host host() {
    return host;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Sources sources() {
    return sources;
  }

  @Override
  public InputGuard guard() {
    return guard;
  }
}
