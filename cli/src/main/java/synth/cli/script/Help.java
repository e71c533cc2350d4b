package synth.cli.script;

import java.util.List;
import java.util.TreeSet;
import synth.cli.settings.Setting;
import synth.reports.table.Table;
import synth.tcl.Command;
import synth.tcl.GlobPattern;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;

/** The {@code help} command, from which the manual's command reference is made too. */
record Help(CommandTable table) {
  private static final int WIDTH = 96;

  void install() {
    table.group("Help");
    table.action(
        "help [TOPIC]\nLists the commands. TOPIC is a command, a pattern such as report_*, or globals.\n",
        this::show);
  }

  private void show(Call call) {
    String topic = call.operands().isEmpty() ? "" : call.operand(0).toString();
    call.print(topic.isEmpty() ? overview() : topic.equals("globals") ? globals() : about(topic));
  }

  private String overview() {
    StringBuilder text = new StringBuilder();
    TreeSet<String> others = new TreeSet<>(table.interpreter().commandNames());
    others.removeIf(name -> table.find(name).isPresent() || name.contains("_"));
    for (String group :
        table.entries().stream().map(CommandTable.Entry::group).distinct().toList()) {
      List<String> names =
          table.entries().stream()
              .filter(entry -> entry.group().equals(group))
              .map(entry -> entry.syntax().name())
              .toList();
      text.append(group).append('\n').append(wrapped(names));
    }
    return text
        + "Tcl\n"
        + wrapped(List.copyOf(others))
        + "'help COMMAND' explains one, and 'help globals' the settings.\n";
  }

  private static String wrapped(List<String> words) {
    return ("  " + String.join(" ", words) + " ")
            .replaceAll("(.{1," + WIDTH + "}) ", "$1\n  ")
            .stripTrailing()
        + "\n";
  }

  private static String globals() {
    Table globals = Table.of("globals", "Globals", "name", "values", "default", "meaning");
    for (Setting global : Setting.globals()) {
      globals.add(
          Options.spell(global),
          global.form().label() + (global.form().repeatable() ? "..." : ""),
          global.form().initial(),
          global.help());
    }
    return globals.text();
  }

  private String about(String topic) {
    StringBuilder text = new StringBuilder();
    for (CommandTable.Entry entry : table.entries()) {
      if (GlobPattern.matches(topic, entry.syntax().name()) || entry.aliases().contains(topic)) {
        text.append(text.isEmpty() ? "" : "\n").append(entry.syntax().help());
        text.append(
            entry.aliases().isEmpty()
                ? ""
                : "  Also named " + String.join(", ", entry.aliases()) + ".\n");
      }
    }
    if (!text.isEmpty()) {
      return text.toString();
    }
    Command command = table.interpreter().find(topic);
    if (command == null) {
      throw table.interpreter().unknownCommand(topic);
    }
    return (topic + " " + command.usage()).strip() + "\n";
  }
}
