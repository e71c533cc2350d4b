package synth.cli.flow;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.Workers;
import synth.cli.settings.Setting;
import synth.cli.syntax.UsageException;
import synth.flow.Effort;
import synth.flow.ModuleJob;
import synth.flow.Optimization;
import synth.flow.Stage;
import synth.flow.design.Build;
import synth.flow.design.ScanStyle;
import synth.flow.design.Snapshot;
import synth.flow.store.ModuleCache;
import synth.ir.Design;
import synth.tcl.ExitRequest;

/** Runs the flow with a session's settings, under its progress line and pass watchers. */
public record OptimizationRunner(Session session) {
  /** Runs the whole flow on the current design, or its part in a makefile. */
  public void runAll() {
    String makefile = session.settings().text(Setting.MAKEFILE);
    String cache = session.settings().text(Setting.CACHE);
    String folder = cache.isEmpty() && !makefile.isEmpty() ? makefile + ".cache" : cache;
    session.designs().warnIfKeptTooLate();
    Optional<ModuleJob> job = Makefile.job(session.host());
    run(
        session.design(),
        optimization -> {
          if (!makefile.isEmpty() && !Makefile.isRunning(session.host())) {
            writeMakefile(makefile, optimization.modules());
            throw new ExitRequest(0);
          }
          if (!folder.isEmpty()) {
            optimization.useCache(
                new ModuleCache(
                    session.host().resolve(folder),
                    session.libraries().contents(),
                    session.libraries().setup()));
          }
          if (job.isPresent() && !makefile.isEmpty()) {
            optimization.run(job.get());
            throw new ExitRequest(0);
          }
          session.reference().read().ifPresent(optimization::useReference);
          optimization.runAll();
        });
  }

  private void writeMakefile(String file, List<String> modules) {
    String text =
        session
            .makefile()
            .orElseThrow(
                () ->
                    new UsageException("a makefile needs a command line or a script to run again"))
            .text(modules);
    session.write(session.host().resolve(file), out -> out.write(text));
    session
        .host()
        .out()
        .println(
            "Wrote "
                + file
                + " with the jobs of "
                + modules.size()
                + (modules.size() == 1 ? " module" : " modules")
                + "; run make -j N -f "
                + file);
  }

  void insertScan() {
    run(session.design(), Optimization::insertScan);
  }

  /** Runs one stage alone on the current design. */
  public void run(Stage stage) {
    if (stage.compareTo(Stage.MAPPING) >= 0
        && !session.settings().text(Setting.REFERENCE).isEmpty()) {
      throw new UsageException(
          "a stage alone cannot keep the gates of the reference; run do_optimize or compile");
    }
    run(session.design(), optimization -> optimization.run(stage));
  }

  /** What one stage would make of the design as it was built. The design itself stays as it is. */
  public Snapshot preview(Stage stage) {
    Build scratch = session.designs().scratchCopy();
    run(scratch, optimization -> optimization.run(stage));
    return scratch.views().snapshot(session.library(), session.diagnostics().all());
  }

  /**
   * The design as a quick trial maps it, at low effort and without a word of warning. The design
   * itself stays as it is.
   */
  public Snapshot estimate() {
    return onTrial(new Build(session.design()))
        .views()
        .snapshot(session.library(), session.diagnostics().all());
  }

  /** The gates of such a trial, with the flip-flops that scan would have. */
  Design estimateForScan() {
    Build trial = new Build(session.design());
    trial.setScan(trial.scan().with(ScanStyle.TEST_READY, trial.testPorts().setup().chainCount()));
    return onTrial(trial).current();
  }

  /** The design as the default flow has it before mapping, unless that cannot be built. */
  Optional<Design> optimizedLogic() {
    Build trial = session.designs().scratchCopy();
    Diagnostics unheard = new Diagnostics();
    Optimization optimization =
        new Optimization(
            trial,
            session.library(),
            session.libraries()::technology,
            session.settings().flowOptions(Effort.MEDIUM),
            session.settings().workers(),
            unheard,
            result -> {});
    boolean isBuilt =
        unheard.attempt(
            () -> List.of(Stage.MACHINES, Stage.WORDS, Stage.LOGIC).forEach(optimization::run));
    return isBuilt ? Optional.of(trial.current()) : Optional.empty();
  }

  private Build onTrial(Build trial) {
    trial.setPreservesRegisters(session.settings().isOn(Setting.PRESERVE_REGISTERS));
    session.physical().applyTo(trial.constraints());
    Diagnostics errorsAlone =
        new Diagnostics(
            found -> {
              if (found.severity() == Diagnostic.Severity.ERROR) {
                session.diagnostics().report(found);
              }
            });
    try (Progress progress = Progress.start(session.host(), "estimating")) {
      new Optimization(
              trial,
              session.library(),
              session.libraries()::technology,
              session.settings().flowOptions(Effort.LOW),
              new Workers(session.settings().workers().threads(), progress),
              errorsAlone,
              result -> {})
          .runAll();
    }
    return trial;
  }

  private void run(Build build, Consumer<Optimization> part) {
    build.setPreservesRegisters(session.settings().isOn(Setting.PRESERVE_REGISTERS));
    session.physical().applyTo(build.constraints());
    try (Progress progress = Progress.start(session.host(), "optimising")) {
      PassWatchers watchers = new PassWatchers(session);
      part.accept(
          new Optimization(
              build,
              session.library(),
              session.libraries()::technology,
              session.settings().flowOptions(),
              new Workers(watchers.workers().threads(), progress),
              session.diagnostics(),
              watchers));
    }
    build.renameAgain();
  }
}
