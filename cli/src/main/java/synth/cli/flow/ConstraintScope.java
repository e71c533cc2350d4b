package synth.cli.flow;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.base.ReportedErrors;
import synth.base.SourceFile;
import synth.ir.Design;
import synth.ir.Origin;
import synth.liberty.Library;
import synth.sdc.SdcCommands;
import synth.sdc.objects.DesignObjects;
import synth.sdc.query.QueryState;
import synth.sdc.query.SdcScope;
import synth.tcl.Command;
import synth.tcl.Host;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.commands.CoreCommands;
import synth.tcl.table.CommandTable;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;

/** What the SDC commands see of a session: its current design and its library. */
public record ConstraintScope(Session session) implements SdcScope {
  /** Runs an SDC file in an interpreter of its own. */
  void read(Path file) {
    Host host = session.host();
    session.guard().protect(file);
    SourceFile text = SourceFile.read(file, Location.NONE);
    CommandTable table =
        new CommandTable(
            CoreCommands.newInterpreter(host), host, diagnostics(), session.guard()::checkOutput);
    SdcCommands.install(table, this);
    constraints()
        .allOrNothing(
            () ->
                ReportedErrors.run(
                    diagnostics(),
                    () -> {
                      try {
                        evaluate(table.interpreter(), text);
                      } catch (TclException e) {
                        diagnostics().report(e.toDiagnostic());
                      }
                    }));
  }

  /** Runs an SDC file in a script's interpreter. If it fails, the constraints stay as they were. */
  public void read(Path file, Interpreter tcl) {
    session.guard().protect(file);
    constraints().allOrNothing(() -> evaluate(tcl, SourceFile.read(file, Location.NONE)));
  }

  /** A file is for the current design, even if its {@code current_design} has an older name. */
  private void evaluate(Interpreter tcl, SourceFile text) {
    String name = "current_design";
    Command select = tcl.find(name);
    if (select == null) {
      queries().withinFile(() -> tcl.evaluate(text));
      return;
    }
    tcl.define(
        name,
        "?arg ...?",
        call -> {
          List<TclValue> words = call.words();
          boolean stale = words.size() == 1 && !session.designs().has(words.get(0).toString());
          if (stale) {
            diagnostics()
                .warning(
                    tcl.location(),
                    "no-match",
                    "there is no design '"
                        + words.get(0)
                        + "'; the constraints are taken for '"
                        + session.design().name()
                        + "'");
          }
          return select.call(call.command(), stale ? List.of() : words);
        });
    try {
      queries().withinFile(() -> tcl.evaluate(text));
    } finally {
      tcl.define(name, select);
    }
  }

  @Override
  public void select(String module) {
    session.designs().select(module);
  }

  @Override
  public boolean hasDesign() {
    return session.designs().hasCurrent();
  }

  @Override
  public Optional<Timer> timer() {
    return session.design().isMapped()
        ? Optional.of(session.design().views().timer(library()))
        : Optional.empty();
  }

  @Override
  public Optional<Design> mapped() {
    return session.design().isMapped() ? Optional.of(session.design().current()) : Optional.empty();
  }

  @Override
  public void setModulesUntouched(List<String> names, boolean on) {
    if (on) {
      session.design().hierarchy().keep(names);
    } else {
      session.design().hierarchy().release(names);
    }
  }

  @Override
  public boolean isKeptUntouched(String moduleOrInstance) {
    return session.design().hierarchy().isKeptUntouched(moduleOrInstance);
  }

  @Override
  public void setDontTouch(List<Target> cells, boolean on) {
    cells.forEach(cell -> session.design().setDontTouch(cell.name(), on));
  }

  @Override
  public void setSizeOnly(List<Target> cells, boolean on) {
    cells.forEach(cell -> session.design().setSizeOnly(cell.name(), on));
  }

  @Override
  public void setDontRetime(List<Target> cells, boolean on) {
    cells.forEach(cell -> session.design().setDontRetime(cell.name(), on));
  }

  @Override
  public Origin withMarks(Target cell, Origin origin) {
    return session.design().marks().applyTo(cell.name(), origin);
  }

  @Override
  public void setCorner(MinMax minMax, String name) {
    session.libraries().setCorner(minMax, name);
  }

  @Override
  public void setDontUse(String pattern, boolean dontUse, Location location) {
    session.libraries().setDontUse(pattern, dontUse, location);
  }

  @Override
  public Library library() {
    return session.libraries().target();
  }

  @Override
  public DesignObjects objects() {
    return session.design().views().objects(library());
  }

  @Override
  public QueryState queries() {
    return session.queries();
  }

  @Override
  public Constraints constraints() {
    return session.design().constraints();
  }

  @Override
  public Diagnostics diagnostics() {
    return session.diagnostics();
  }
}
