package synth.cli.flow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.cli.files.Format;
import synth.cli.read.FileLists;
import synth.cli.settings.Setting;
import synth.cli.settings.Subcommand;
import synth.cli.settings.ValueForm;
import synth.cli.syntax.UsageException;
import synth.tcl.Host;
import synth.tcl.TclValue;
import synth.tcl.table.Options;

/** Reads a file list for a script or a Java caller, who give the top and the library themselves. */
record ListedSources(Session session) {
  void read(List<String> listed) {
    Host host = session.host();
    List<Path> files = new ArrayList<>();
    Map<String, List<Path>> vhdl = new LinkedHashMap<>();
    String library = "work";
    Iterator<String> words =
        new FileLists(Subcommand.CHECK, host, session.guard()).expand(listed).iterator();
    while (words.hasNext()) {
      String word = words.next();
      if (word.equals(Setting.WORK.flagName())) {
        library = value(word, words);
      } else if (word.startsWith("-") || word.startsWith("+")) {
        apply(word, words);
      } else if (Format.of(host.resolve(word)) == Format.VHDL) {
        vhdl.computeIfAbsent(library, absent -> new ArrayList<>()).add(host.resolve(word));
      } else {
        files.add(host.resolve(word));
      }
    }
    session.read(files);
    vhdl.forEach(session::readVhdl);
  }

  private void apply(String flag, Iterator<String> words) {
    Setting option =
        Setting.flagsOf(Subcommand.CHECK).stream()
            .filter(each -> each.flagName().equals(flag))
            .filter(each -> each.isGlobal() || each == Setting.INCLUDE || each == Setting.DEFINE)
            .findFirst()
            .orElseThrow(() -> new UsageException("this file list cannot hold '" + flag + "'"));
    String value = option.form().kind() == ValueForm.Kind.SWITCH ? "true" : value(flag, words);
    if (option == Setting.INCLUDE) {
      session.addIncludeFolder(session.host().resolve(value));
    } else if (option == Setting.DEFINE) {
      session.define(value);
    } else {
      session.set(
          Options.spell(option),
          option.form().repeatable()
              ? TclValue.of(session.settings().text(option)).appended(TclValue.of(value)).toString()
              : value);
    }
  }

  private static String value(String flag, Iterator<String> words) {
    if (!words.hasNext()) {
      throw new UsageException("option " + flag + " needs a value");
    }
    return words.next();
  }
}
