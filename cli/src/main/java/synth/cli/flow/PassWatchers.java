package synth.cli.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import synth.base.Workers;
import synth.cli.settings.Setting;
import synth.cli.settings.Settings;
import synth.flow.runner.PassCheck;
import synth.flow.runner.PassResult;
import synth.flow.runner.PassStatistics;
import synth.ir.format.NetlistText;
import synth.reports.ProofReport;

/** Logs, dumps and proves the result of each pass, as far as the settings ask for that. */
final class PassWatchers implements Consumer<PassResult> {
  private final Session session;
  private final List<Consumer<PassResult>> watchers = new ArrayList<>();
  private int dumped;

  PassWatchers(Session session) {
    this.session = session;
    Settings settings = session.settings();
    if (settings.isOn(Setting.LOG_PASSES)) {
      watchers.add(result -> print(PassStatistics.of(result, session.library()).text() + "\n"));
    }
    if (!settings.text(Setting.DUMP_PASSES).isEmpty()) {
      watchers.add(this::dump);
    }
    if (settings.isOn(Setting.VERIFY_PASSES)) {
      watchers.add(
          new PassCheck(
              session.design().rtl(),
              session.library(),
              (subject, conclusion) -> print(ProofReport.text(subject, conclusion))));
    }
  }

  /** Watched passes run on one thread, so that they come in the same order in every run. */
  Workers workers() {
    return watchers.isEmpty() ? session.settings().workers() : Workers.SINGLE;
  }

  @Override
  public void accept(PassResult result) {
    watchers.forEach(watcher -> watcher.accept(result));
  }

  private void dump(PassResult result) {
    String name = String.format(Locale.ROOT, "%03d-%s.ir", ++dumped, result.pass());
    session.write(
        session.host().resolve(session.settings().text(Setting.DUMP_PASSES)).resolve(name),
        out -> out.write(NetlistText.of(result.netlist().get())));
  }

  private void print(String text) {
    session.host().out().append(text).flush();
  }
}
