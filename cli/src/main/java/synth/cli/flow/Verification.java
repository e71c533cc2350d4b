package synth.cli.flow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import synth.base.InputException;
import synth.base.InputFiles;
import synth.base.Location;
import synth.base.OutputFiles.Content;
import synth.base.SourceFile;
import synth.base.Workers;
import synth.cli.files.Format;
import synth.cli.files.TraceFormat;
import synth.cli.syntax.UsageException;
import synth.equiv.Conclusion;
import synth.equiv.Equivalence;
import synth.equiv.guide.Guide;
import synth.equiv.guide.GuideFile;
import synth.equiv.model.Subject;
import synth.flow.design.MemoryPlan;
import synth.ir.Design;

/**
 * Proves netlists equal to the RTL of a session's current design. They are always read from files.
 */
public final class Verification {
  private final Session session;

  public Verification(Session session) {
    this.session = session;
  }

  /** The hints that optimisation has left so far. */
  public Guide guide() {
    return Guide.of(session.design().current());
  }

  public void writeGuide(Path file) {
    Guide guide = guide();
    session.write(file, out -> GuideFile.write(guide, out));
  }

  /** Writes a bench, as Verilog or VHDL, that runs the RTL and its netlist side by side. */
  public void writeTestbench(Path file) {
    String text =
        Testbenches.text(
            session, subject(session.design().memories().withoutMacros()), testbenchFormat(file));
    Content content = out -> out.write(text);
    session.write(file, testbenchFormat(file) == Format.VHDL ? Content.latin1(content) : content);
  }

  /** The language that a test bench's name asks for. */
  public static Format testbenchFormat(Path file) {
    if (Format.of(file) == Format.EDIF) {
      throw new UsageException("a test bench is written in Verilog or VHDL");
    }
    return Format.of(file);
  }

  public Guide readGuide(Path file) {
    session.guard().protect(file);
    return GuideFile.read(SourceFile.read(file, Location.NONE));
  }

  /** Checks the design in some files, which may be gates or RTL. */
  public Conclusion check(List<Path> files, Guide guide) {

    try (Progress progress = Progress.start(session.host(), "proving")) {
      MemoryPlan memories = session.design().memories();
      Subject reference = subject(memories.design());
      Subject candidate =
          new CandidateReader(session, reference.design()).read(files, reference.parameters());
      progress.accept("pairing the registers");
      Conclusion conclusion =
          Equivalence.check(
              reference,
              candidate,
              session.library(),
              guide,
              new Workers(session.settings().workers().threads(), progress));
      conclusion = memories.prove(conclusion);
      session.design().recordProof(conclusion);
      return conclusion;
    }
  }

  private Subject subject(Design rtl) {
    return new Subject(
        rtl, session.design().parameters(), CandidateReader.isVerilog(session.sources()));
  }

  /** Checks the current design, by way of a Verilog file that is then deleted. */
  public Conclusion checkCurrent() {
    try {
      Path file = Files.createTempFile("synth", ".v");
      try {
        session.write(file);
        return check(List.of(file), guide());
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new InputException(
          Location.NONE,
          "unwritable-file",
          "cannot write a temporary netlist: " + InputFiles.reason(e));
    }
  }

  /**
   * Writes the counterexample of a conclusion, if it has one, in the format of each file's name.
   */
  public void writeCounterexample(Conclusion conclusion, List<Path> files) {
    for (Path file : files) {
      TraceFormat format = TraceFormat.of(file);
      conclusion
          .counterexample()
          .ifPresent(trace -> session.write(file, out -> out.write(format.text(trace))));
    }
  }
}
