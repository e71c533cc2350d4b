package synth.cli.launch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.base.ReportedErrors;
import synth.cli.files.Format;
import synth.cli.flow.Session;
import synth.cli.settings.Setting;
import synth.cli.settings.ValueForm;
import synth.cli.syntax.UsageException;
import synth.tcl.ListSyntax;

/** Applies the command line's globals to a session, and reads its design. */
final class DesignOptions {
  /** Files that are read together. */
  private record Batch(Format format, String library) {}

  private final Invocation given;
  private final Session session;
  private final Map<Batch, List<Path>> batches = new LinkedHashMap<>();
  private final Map<String, String> parameters = new LinkedHashMap<>();

  /** Checks the options and sets the globals, but reads nothing yet. */
  DesignOptions(Invocation given, Session session) {
    this.given = given;
    this.session = session;
    given.values().keySet().forEach(this::apply);
    given.all(Setting.SILENCE).forEach(session::silence);
    given.all(Setting.PROMOTE).forEach(session::promote);
    given.all(Setting.PARAMETER).forEach(this::addParameter);
    given.sources().forEach(source -> addSource(source.file(), source.vhdlLibrary()));
    if (batches.isEmpty()) {
      throw new UsageException("no source files are given");
    }
    checkOutputs();
  }

  private void addSource(Path file, String library) {
    Format format = Format.of(file);
    session.guard().protect(file);
    batches
        .computeIfAbsent(
            new Batch(format, format == Format.VHDL ? library : ""), batch -> new ArrayList<>())
        .add(file);
  }

  private void apply(Setting option) {
    if (option.form().kind() == ValueForm.Kind.INPUT) {
      given.paths(option).forEach(session.guard()::protect);
    }
    if (option.isGlobal()) {
      String value =
          option.form().repeatable()
              ? ListSyntax.format(given.all(option))
              : given.last(option).orElseThrow();
      session.settings().set(option, option.flagName(), value);
    }
  }

  /** Finds what would otherwise fail only after the long steps. */
  private void checkOutputs() {
    Set<Path> outputs = new HashSet<>();
    for (Setting option : given.values().keySet()) {
      if (option.form().kind() == ValueForm.Kind.OUTPUT) {
        for (Path file : given.paths(option)) {
          session.guard().checkOutput(file);
          if (!outputs.add(file.toAbsolutePath().normalize())) {
            throw new UsageException("'" + file + "' is given for two outputs");
          }
        }
      }
    }
  }

  private void addParameter(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals <= 0) {
      throw new UsageException("-P takes NAME=VALUE, not '" + assignment + "'");
    }
    parameters.put(assignment.substring(0, equals), assignment.substring(equals + 1));
  }

  /** Reads the libraries and the sources, and builds the top. One fault does not hide the next. */
  void build() {
    given.paths(Setting.LIBRARY).forEach(session::readLiberty);
    given.paths(Setting.MIN_LIBRARY).forEach(session::readMinLiberty);
    given.paths(Setting.MEMORY_MAP).forEach(session::readMemoryMap);
    given.paths(Setting.INCLUDE).forEach(session.sources()::addIncludeFolder);
    given.all(Setting.DEFINE).forEach(session.sources()::define);
    ReportedErrors.run(
        session.diagnostics(),
        () -> {
          int earlier = session.diagnostics().errorCount();
          given
              .paths(Setting.REMAP)
              .forEach(file -> attempt(() -> session.sources().readRemappedLibrary(file)));
          batches.forEach(
              (batch, files) ->
                  attempt(() -> session.sources().read(batch.format, files, batch.library)));
          if (session.diagnostics().errorCount() == earlier) {
            attempt(() -> session.build(given.last(Setting.TOP).orElse(""), parameters));
          }
          attempt(session::library);
        });
  }

  private void attempt(Runnable step) {
    session.diagnostics().attempt(step);
  }
}
