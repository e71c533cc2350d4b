package synth.sdc;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import synth.sdc.objects.DesignObject;
import synth.sdc.objects.DesignObject.Instance;
import synth.sdc.query.ObjectFinder;
import synth.sdc.query.Relations;
import synth.sdc.query.SdcScope;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/** The commands that tell optimisation what to leave alone, and what more to do. */
record DirectiveCommands(SdcScope scope) {
  private static final List<String> ON = List.of("true", "1");
  private static final List<String> OFF = List.of("false", "0");

  void install(CommandTable table) {
    table.action(
        "set_dont_touch OBJECTS...\nKeeps registers and instances as they are, and nets with no buffers; a module stays a module, and its library cells stay as they are. A last word false takes the mark off; off a module, only before optimisation.\n",
        this::setDontTouch);
    table.action(
        "set_dont_touch_network OBJECTS...\nAdds no buffers to the nets from some ports, pins or clocks on, through buffers and inverters.\n  -no_propagate  Only to their own nets\n",
        this::setDontTouchNetwork);
    table.action(
        "set_size_only CELLS...\nKeeps registers and library cells, but lets them change size. A last word false takes the mark off.\n  -all_instances  Every instance has marks of its own\n",
        call ->
            scope.setSizeOnly(
                leafCells(finder().objects(call, objects(call), Kind.CELL)), isOn(call)));
    table.action(
        "set_dont_retime OBJECTS...\nKeeps registers, or those inside instances and modules, from being retimed. A last word false takes the mark off.\n",
        this::setDontRetime);
    table.action(
        "set_dont_use PATTERNS...\nBans library cells, or allows them again if the last word is false.\n",
        call ->
            objects(call).asList().stream()
                .flatMap(word -> word.asStrings().stream())
                .forEach(pattern -> scope.setDontUse(pattern, isOn(call), call.location())));
    table.action(
        "set_fix_hold CLOCKS...\nHas optimisation end by repairing the hold checks of these clocks, as far as their setup checks allow.\n",
        call -> {
          List<Target> clocks = finder().resolve(call, objects(call), Kind.CLOCK);
          clocks.forEach(clock -> mark(Mark.Kind.FIX_HOLD, List.of(clock), isOn(call)));
        });
  }

  /** Clock networks are left alone in any case. Later tools get the command as it was read. */
  private void setDontTouchNetwork(Call call) {
    List<Target> targets =
        finder().resolve(call, objects(call), Kind.CLOCK, Kind.PORT, Kind.PIN, Kind.NET);
    mark(
        call.has("-no_propagate") ? Mark.Kind.DONT_TOUCH : Mark.Kind.DONT_TOUCH_NETWORK,
        targets.stream().filter(target -> target.kind() != Kind.CLOCK).toList(),
        /* on= */ true);
    for (Kind kind : targets.stream().map(Target::kind).distinct().toList()) {
      scope
          .constraints()
          .add(
              new Constraint.Unused(
                  call.has("-no_propagate")
                      ? List.of(call.command(), "-no_propagate")
                      : List.of(call.command()),
                  targets.stream().filter(target -> target.kind() == kind).toList()));
    }
  }

  private ObjectFinder finder() {
    return new ObjectFinder(scope);
  }

  private static String lastWord(Call call) {
    return call.operands().size() > 1 ? call.operand(call.operands().size() - 1).toString() : "";
  }

  private static boolean isOn(Call call) {
    return !OFF.contains(lastWord(call));
  }

  /** The operands without a closing true or false. */
  private static TclValue objects(Call call) {
    boolean hasFlag = ON.contains(lastWord(call)) || !isOn(call);
    return TclValue.list(call.operands().subList(0, call.operands().size() - (hasFlag ? 1 : 0)));
  }

  private void mark(Mark.Kind kind, List<Target> targets, boolean on) {
    if (!on) {
      scope.constraints().unmark(kind, targets);
    } else if (!targets.isEmpty()) {
      scope.constraints().add(new Mark(kind, targets));
    }
  }

  /** The cells, with each instance of a module replaced by those inside it. */
  private List<Target> leafCells(List<DesignObject> cells) {
    return finder().leaves(cells.stream().map(DesignObject::target).toList());
  }

  /** A module's exact name means the module, and a pattern means cells before anything else. */
  private List<DesignObject> untouchable(Call call) {
    List<DesignObject> found = new ArrayList<>();
    ObjectFinder.forEachName(
        objects(call),
        name -> {
          boolean isModule =
              name.referent() == null && finder().find(Kind.DESIGN, name.toString()).isPresent();
          found.addAll(
              isModule
                  ? finder().objects(call, name, Kind.DESIGN)
                  : finder()
                      .objects(call, name, Kind.CELL, Kind.NET, Kind.DESIGN, Kind.LIBRARY_CELL));
        });
    return found;
  }

  private void setDontRetime(Call call) {
    List<DesignObject> cells =
        finder().objects(call, objects(call), Kind.CELL, Kind.DESIGN).stream()
            .<DesignObject>flatMap(this::cellsOf)
            .toList();
    scope.setDontRetime(leafCells(cells), isOn(call));
  }

  /** A cell itself, or the instances of a module. The top has none, and stands for all cells. */
  private Stream<? extends DesignObject> cellsOf(DesignObject object) {
    if (object.kind() != Kind.DESIGN) {
      return Stream.of(object);
    }
    List<? extends DesignObject> instances = new Relations(scope).of(object, Kind.CELL).toList();
    return (instances.isEmpty() ? scope.objects().all(Kind.CELL) : instances).stream();
  }

  private void setDontTouch(Call call) {
    List<String> modules = new ArrayList<>();
    List<Target> cells = new ArrayList<>();
    List<Target> nets = new ArrayList<>();
    List<DesignObject> objects = untouchable(call);
    if (!scope.hasDesign()
        && objects.stream().allMatch(object -> object.kind() == Kind.LIBRARY_CELL)) {
      // There is no instance to mark yet, and those that sources will bring stay in any case.
      return;
    }
    for (DesignObject object : objects) {
      if (object.kind() == Kind.DESIGN
          || (object instanceof Instance cell && cell.isHierarchical())) {
        modules.add(object.name());
      } else if (object.kind() == Kind.LIBRARY_CELL) {
        new Relations(scope).of(object, Kind.CELL).map(DesignObject::target).forEach(cells::add);
      } else {
        (object.kind() == Kind.NET ? nets : cells).add(object.target());
      }
    }
    mark(Mark.Kind.DONT_TOUCH, nets, isOn(call));
    scope.setDontTouch(cells, isOn(call));
    scope.setModulesUntouched(modules, isOn(call));
    if (!isOn(call) && modules.stream().anyMatch(scope::isKeptUntouched)) {
      scope
          .diagnostics()
          .warning(
              call.location(),
              CommandTable.NO_EFFECT,
              "taking the mark off a module has no effect after optimisation; ungroup flattens a kept one");
    }
  }
}
