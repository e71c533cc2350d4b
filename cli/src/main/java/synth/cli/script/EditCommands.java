package synth.cli.script;

import java.util.ArrayList;
import java.util.List;
import synth.base.Location;
import synth.cli.flow.ConstraintScope;
import synth.cli.flow.Session;
import synth.flow.design.edit.DesignEditor;
import synth.ir.InstancePath;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.liberty.LibraryCell;
import synth.sdc.objects.DesignObject;
import synth.sdc.objects.DesignObject.LibCell;
import synth.sdc.objects.NetGraph;
import synth.sdc.query.ObjectFinder;
import synth.tcl.TclValue;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.timing.constraints.Target.Kind;

/** The commands that change a mapped design by hand. None changes what it computes. */
record EditCommands(Session session) {
  void install(CommandTable table) {
    table.group("Editing");
    table.query(
        "size_cell CELLS LIBRARY_CELL\nGives cells another library cell of the same function, and gives 1.\n",
        this::resize,
        "replace_cell");
    table.query(
        """
        insert_buffer OBJECTS LIBRARY_CELL
        Puts a buffer before each input pin or output port, or between each driver or net and all its readers. It gives the new cells, which later steps may size but not remove.
          -no_of_cells N  A chain of this many
          -new_cell_names NAMES  Their names, in the order of the signal
        """,
        this::insertBuffers);
  }

  private ObjectFinder finder() {
    session.design().requireMapped();
    return new ObjectFinder(new ConstraintScope(session));
  }

  private LibraryCell libraryCell(Call call) {
    List<DesignObject> cells = finder().objects(call, call.operand(1), Kind.LIBRARY_CELL);
    if (cells.size() != 1) {
      throw new ArgumentException("'" + call.operand(1) + "' must name one library cell");
    }
    return ((LibCell) cells.get(0)).cell();
  }

  private List<DesignObject> objects(Call call, Kind... kinds) {
    List<DesignObject> objects = finder().objects(call, call.operand(0), kinds);
    if (objects.isEmpty()) {
      throw new ArgumentException("'" + call.operand(0) + "' names nothing");
    }
    return objects;
  }

  private TclValue resize(Call call) {
    LibraryCell size = libraryCell(call);
    DesignEditor editor = new DesignEditor(session.design().marked());
    objects(call, Kind.CELL).forEach(cell -> editor.resize(cell.name(), size, session.library()));
    session.design().setMapped(editor.result());
    return TclValue.of(true);
  }

  private TclValue insertBuffers(Call call) {
    LibraryCell buffer = libraryCell(call);
    if (!buffer.isBuffer()) {
      throw new ArgumentException("'" + buffer + "' is no buffer");
    }
    List<String> names = call.value("-new_cell_names").map(TclValue::asStrings).orElse(List.of());
    DesignEditor editor = new DesignEditor(session.design().marked());
    List<String> added = new ArrayList<>();
    for (DesignObject object : objects(call, Kind.PORT, Kind.PIN, Kind.NET)) {
      List<String> readers = readersBehind(object);
      for (int count = call.options().count("-no_of_cells").orElse(1); count > 0; count--) {
        String wish = added.size() < names.size() ? names.get(added.size()) : "eco_buffer";
        added.add(
            editor.bufferReaders(
                readers, buffer, wish, EditCommands::usersCell, session.library()));
      }
    }
    session.design().setMapped(editor.result());
    return ObjectFinder.collection(
        added.stream().flatMap(name -> finder().find(Kind.CELL, name).stream()).toList());
  }

  private static Origin usersCell(String name) {
    return Origin.of(ObjectId.instance(InstancePath.TOP, name), Location.NONE)
        .protectedBy(Protection.SIZE_ONLY);
  }

  private List<String> readersBehind(DesignObject object) {
    NetGraph wires = new ConstraintScope(session).objects().connectivity();
    List<DesignObject> terminals = wires.terminalsOn(wires.wireOf(object));
    if (wires.needsPlainWire(wires.wireOf(object))) {
      throw new ArgumentException(
          "'" + object.name() + "' can float or leaves a pad, so no buffer can stand there");
    } else if (object.kind() != Kind.NET && !NetGraph.drives(object)) {
      return List.of(object.name());
    }
    List<String> readers =
        terminals.stream().filter(NetGraph::reads).map(DesignObject::name).toList();
    if (readers.isEmpty()) {
      throw new ArgumentException("nothing reads '" + object.name() + "'");
    }
    return readers;
  }
}
