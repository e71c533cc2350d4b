package synth.cli.launch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.base.ReportedErrors;
import synth.cli.files.Format;
import synth.cli.flow.Session;
import synth.cli.settings.Global;
import synth.tcl.Host;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Options;

/** Applies the {@linkplain Usage#READING options that read a design} to a session. */
final class DesignOptions {
  /** Files that are read together. */
  private record Batch(Format format, String library) {}

  private final Options options;
  private final Session session;
  private final Host host;
  private final Map<Batch, List<Path>> batches = new LinkedHashMap<>();
  private final Map<String, String> parameters = new LinkedHashMap<>();

  /** Checks the options and sets the globals, but reads nothing yet. */
  DesignOptions(Options options, Session session, Host host) {
    this.options = options;
    this.session = session;
    this.host = host;
    String library = "work";
    for (Options.Given given : options.given()) {
      library = given.name().equals("-work") ? given.value() : library;
      if (given.name().equals(Options.OPERAND)) {
        addSource(host.resolve(given.value()), library);
      } else {
        apply(given.name(), given.value());
      }
    }
    if (batches.isEmpty()) {
      throw new ArgumentException("no source files are given");
    }
  }

  private void addSource(Path file, String library) {
    Format format = Format.of(file);
    session.guard().protect(file);
    batches
        .computeIfAbsent(
            new Batch(format, format == Format.VHDL ? library : ""), batch -> new ArrayList<>())
        .add(file);
  }

  private void apply(String option, String value) {
    switch (option) {
      case "-silence" -> session.diagnostics().silence(value);
      case "-promote" -> session.diagnostics().promote(value);
      case "-lib", "-remap", "-sdc", "-netlist" -> session.guard().protect(host.resolve(value));
      case "-P" -> addParameter(value);
      case "-vpp" -> session.settings().set(Global.HDL_VERILOG_VPP, option, "true");
      case "-vhdl-std" -> session.settings().set(Global.HDL_VHDL_READ_VERSION, option, value);
      default -> {
        // The other options that stand for globals share their names.
        for (Global global : Global.values()) {
          if (option.equals("-" + Options.spell(global).replace('_', '-'))) {
            session.settings().set(global, option, global.isFlag() ? "true" : value);
          }
        }
      }
    }
  }

  private void addParameter(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals <= 0) {
      throw new ArgumentException("-P takes NAME=VALUE, not '" + assignment + "'");
    }
    parameters.put(assignment.substring(0, equals), assignment.substring(equals + 1));
  }

  List<Path> paths(String option) {
    return options.all(option).stream().map(host::resolve).toList();
  }

  /** Reads the libraries and the sources, and builds the top. One fault does not hide the next. */
  void build() {
    paths("-lib").forEach(session::readLiberty);
    paths("-I").forEach(session.sources()::addIncludeFolder);
    options.all("-D").forEach(session.sources()::define);
    ReportedErrors.run(
        session.diagnostics(),
        () -> {
          int earlier = session.diagnostics().errorCount();
          paths("-remap")
              .forEach(file -> attempt(() -> session.sources().readRemappedLibrary(file)));
          batches.forEach(
              (batch, files) ->
                  attempt(() -> session.sources().read(batch.format, files, batch.library)));
          if (session.diagnostics().errorCount() == earlier) {
            attempt(() -> session.build(options.text("-top").orElse(""), parameters));
          }
          attempt(session::library);
        });
  }

  private void attempt(Runnable step) {
    ReportedErrors.attempt(session.diagnostics(), step);
  }
}
