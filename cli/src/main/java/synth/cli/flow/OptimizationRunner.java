package synth.cli.flow;

import java.util.function.Consumer;
import synth.base.Workers;
import synth.cli.settings.Setting;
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
