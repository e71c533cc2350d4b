package synth.cli.flow;

import java.util.function.Consumer;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.Workers;
import synth.cli.settings.Setting;
import synth.flow.Effort;
import synth.flow.Optimization;
import synth.flow.Stage;
import synth.flow.design.Build;
import synth.flow.design.Snapshot;

/** Runs the flow with a session's settings, under its progress line and pass watchers. */
public record OptimizationRunner(Session session) {
  /** Runs one stage alone on the current design. */
  public void run(Stage stage) {
    run(session.design(), optimization -> optimization.run(stage));
  }

  /** What one stage would make of the design as it was built. The design itself stays as it is. */
  public Snapshot preview(Stage stage) {
    Build scratch = session.designs().scratchCopy();
    run(scratch, optimization -> optimization.run(stage));
    return scratch.snapshot(session.library(), session.diagnostics().all());
  }

  /**
   * The design as a quick trial maps it, at low effort and without a word of warning. The design
   * itself stays as it is.
   */
  public Snapshot estimate() {
    Build trial = new Build(session.design());
    trial.setPreservesRegisters(session.settings().isOn(Setting.PRESERVE_REGISTERS));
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
    return trial.snapshot(session.library(), session.diagnostics().all());
  }

  void run(Build build, Consumer<Optimization> part) {
    build.setPreservesRegisters(session.settings().isOn(Setting.PRESERVE_REGISTERS));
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
  }
}
