package synth.cli.launch;

import java.util.LinkedHashMap;
import java.util.Map;
import synth.base.Diagnostic;
import synth.cli.settings.Setting;
import synth.cli.settings.Settings;
import synth.tcl.Host;

/** Shows every error and the first few warnings of each name, and counts the other warnings. */
final class MessageConsole {
  private final Host host;
  private final Settings settings;
  private final Map<String, Integer> seen = new LinkedHashMap<>();
  private final Map<String, Integer> hidden = new LinkedHashMap<>();

  MessageConsole(Host host, Settings settings) {
    this.host = host;
    this.settings = settings;
  }

  void show(Diagnostic diagnostic) {
    String most = settings.text(Setting.MAX_WARNINGS);
    if (diagnostic.severity() == Diagnostic.Severity.WARNING
        && !most.equals("all")
        && seen.merge(diagnostic.name(), 1, Integer::sum) > Integer.parseInt(most)) {
      hidden.merge(diagnostic.name(), 1, Integer::sum);
    } else {
      print(host, diagnostic.render());
    }
  }

  /** Says how many warnings were not shown, and starts to count afresh. */
  void countHidden() {
    hidden.forEach(
        (name, count) ->
            print(
                host,
                "synth: note: "
                    + count
                    + " more of this kind; -log FILE or -max-warnings all shows them ["
                    + name
                    + "]"));
    hidden.clear();
    seen.clear();
  }

  static void print(Host host, String message) {
    host.out().flush();
    host.err().append(message).append('\n').flush();
  }
}
