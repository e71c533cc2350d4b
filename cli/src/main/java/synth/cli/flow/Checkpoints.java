package synth.cli.flow;

import java.nio.file.Path;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;
import synth.flow.store.Checkpoint;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.ir.annotation.ScanChains;
import synth.ir.format.RecordText;

/** Saves a session's current design with its constraints, and takes it up again. */
record Checkpoints(Session session) {
  void write(Path file) {
    String text =
        RecordText.withSources(Checkpoint.of(session.design(), session.libraries().setup()));
    session.write(file, out -> out.write(text));
  }

  void read(Path file) {
    SourceFile text = SourceFile.read(file, Location.NONE);
    Checkpoint checkpoint = RecordText.read(text, Checkpoint.class, place -> place);
    String wanted = checkpoint.library().name();
    if (!wanted.equals(session.library().name())) {
      throw wrongLibrary(
          text, "was made with library '" + wanted + "', not '" + session.library().name() + "'");
    }
    Design mapped = checkpoint.design().mapped();
    if (mapped != null) {
      mapped.netlists().forEach(module -> requireCells(text, module, mapped));
    }
    session.libraries().restore(checkpoint.library());
    session.designs().restore(checkpoint);
    if (mapped != null && ScanChains.of(mapped).isPresent()) {
      // As after insert_dft, optimising again must not lose the chains.
      session.set("scan", "true");
    }
  }

  private void requireCells(SourceFile text, Netlist module, Design design) {
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Structure.Instance instance
          && design
              .find(instance.module())
              .filter(known -> known.header().kind() != Netlist.Kind.LIBRARY_CELL)
              .isEmpty()
          && session.library().cell(instance.module()).isEmpty()) {
        throw wrongLibrary(
            text, "has the cell '" + instance.module() + "', which the library lacks");
      }
    }
  }

  private static InputException wrongLibrary(SourceFile text, String problem) {
    return new InputException(
        Location.NONE,
        "out-of-order",
        "the checkpoint '" + text.name() + "' " + problem + "; read its libraries first");
  }
}
