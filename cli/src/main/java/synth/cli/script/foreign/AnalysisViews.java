package synth.cli.script.foreign;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import synth.cli.syntax.UsageException;
import synth.tcl.TclValue;
import synth.tcl.table.Call;

/** Takes the libraries and SDC files from a multi-mode, multi-corner file's first setup view. */
final class AnalysisViews {
  private static final String NAME = "  -name NAME  Its name\n";

  private final ForeignShell shell;

  /** The call that made each object, by the command and the object's name. */
  private final Map<List<String>, Call> objects = new HashMap<>();

  private List<String> constraintFiles = List.of();

  AnalysisViews(ForeignShell shell) {
    this.shell = shell;
  }

  void install() {
    shell.define(
        "read_mmmc FILE\nRuns a file of analysis views.\n",
        call -> shell.call("source", call.operand(0)));
    creates("create_library_set\nNames libraries.\n  -timing FILES  Their Liberty files\n");
    creates("create_timing_condition\nNames library sets.\n  -library_sets NAMES  The sets\n");
    creates(
        """
        create_delay_corner
        Names a corner.
          -timing_condition|-late_timing_condition NAME  Its timing condition
          -library_set|-late_library_set NAME  Or else its library set
        """);
    creates("create_constraint_mode\nNames constraints.\n  -sdc_files FILES  Their files\n");
    creates(
        "create_analysis_view\nNames a view.\n  -constraint_mode NAME  Its constraints\n  -delay_corner NAME  Its corner\n");
    shell.define(
        """
        set_analysis_view
        Reads the libraries of a view. init_design then reads its constraints.
          -setup VIEWS  The first of these is the view
        """,
        this::choose);
  }

  void readConstraints() {
    constraintFiles.forEach(file -> shell.call("read_sdc", file));
    constraintFiles = List.of();
  }

  private void creates(String help) {
    shell.define(
        help + NAME,
        call -> objects.put(List.of(call.command(), call.required("-name").toString()), call));
  }

  private void choose(Call call) {
    List<TclValue> names = call.required("-setup").asList();
    if (names.isEmpty()) {
      throw new UsageException("-setup names no view");
    }
    names.stream()
        .skip(1)
        .forEach(
            name -> shell.warnOfNoEffect("the view " + name, "only the first is optimised for"));
    Call view = find("analysis_view", names.get(0));
    Call corner = find("delay_corner", view.required("-delay_corner"));
    TclValue sets =
        corner
            .value("-timing_condition")
            .map(name -> find("timing_condition", name).required("-library_sets"))
            .orElseGet(() -> corner.required("-library_set"));
    for (TclValue set : sets.asList()) {
      shell.call("read_liberty", find("library_set", set).required("-timing"));
    }
    constraintFiles =
        find("constraint_mode", view.required("-constraint_mode"))
            .required("-sdc_files")
            .asStrings();
  }

  private Call find(String kind, TclValue name) {
    return Optional.ofNullable(objects.get(List.of("create_" + kind, name.toString().strip())))
        .orElseThrow(() -> new UsageException("no " + kind + " is named '" + name + "'"));
  }
}
