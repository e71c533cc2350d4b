package synth.cli.flow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import synth.base.InputException;
import synth.base.InputFiles;
import synth.base.Location;
import synth.base.OutputFiles.Content;
import synth.base.SourceFile;
import synth.base.Workers;
import synth.cli.files.Format;
import synth.cli.files.TraceFormat;
import synth.cli.flow.CandidateReader.Candidate;
import synth.cli.syntax.UsageException;
import synth.equiv.Conclusion;
import synth.equiv.Conclusion.Verdict;
import synth.equiv.Equivalence;
import synth.equiv.SupplyWires;
import synth.equiv.guide.Guide;
import synth.equiv.guide.GuideFile;
import synth.equiv.model.PowerPins;
import synth.equiv.model.Subject;
import synth.flow.design.rtl.MemoryPlan;
import synth.frontend.elaborate.Allowances.Overlap;
import synth.ir.Behaviour;
import synth.ir.Design;
import synth.ir.annotation.CaseAssumption;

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
      Conclusion conclusion = new Comparison(files, guide, progress).run();
      if (conclusion.verdict() == Verdict.UNDECIDED && guide.equals(Guide.NONE)) {
        conclusion = proofWithFreshHints(files, progress).orElse(conclusion);
      }
      session.design().views().recordProof(conclusion);
      return conclusion;
    }
  }

  /** Dead registers need a hint, which synthesis can give again. Like any other, it is checked. */
  private Optional<Conclusion> proofWithFreshHints(List<Path> files, Progress progress) {
    return new OptimizationRunner(session)
        .optimizedLogic()
        .map(Guide::of)
        .filter(hints -> !hints.dead().isEmpty())
        .map(hints -> new Comparison(files, hints, progress).run())
        .filter(conclusion -> conclusion.verdict() == Verdict.PROVED);
  }

  private final class Comparison {
    private final List<Path> files;
    private final Guide guide;
    private final Progress progress;

    Comparison(List<Path> files, Guide guide, Progress progress) {
      this.files = files;
      this.guide = guide;
      this.progress = progress;
    }

    /**
     * A sequence that breaks the claim that a case is parallel would not replay, so then the
     * reference may also do what a simulator does, and the netlist does just that.
     */
    Conclusion run() {
      MemoryPlan rtl = session.design().memories();
      Candidate candidate = read(rtl, Overlap.ALL_ACT);
      Conclusion strict = compare(rtl, candidate);
      if (strict.counterexample().isEmpty()
          || !(claimsParallel(rtl.design()) || claimsParallel(candidate.subject().design()))) {
        return strict;
      }
      Optional<MemoryPlan> lenient =
          claimsParallel(rtl.design())
              ? session.designs().rtlWith(Overlap.EITHER)
              : Optional.of(rtl);
      return lenient
          .map(either -> compare(either, read(either, Overlap.FIRST_ACTS)))
          .orElseGet(
              () ->
                  strict.doubted(
                      "the sequence may break a claim that a case is parallel; to tell, build the design from its sources again"));
    }

    private Candidate read(MemoryPlan rtl, Overlap overlap) {
      return new CandidateReader(session, rtl.design())
          .read(files, session.design().parameters(), overlap);
    }

    private Conclusion compare(MemoryPlan rtl, Candidate candidate) {
      progress.accept("pairing the registers");
      Workers workers = new Workers(session.settings().workers().threads(), progress);
      return SupplyWires.findShort(candidate.elaborated(), new PowerPins(session.library()))
          .orElseGet(
              () ->
                  rtl.prove(
                      Equivalence.check(
                          subject(rtl.design()),
                          candidate.subject(),
                          session.library(),
                          guide,
                          workers)));
    }
  }

  private static boolean claimsParallel(Design design) {
    return design.netlists().stream()
        .flatMap(module -> module.annotations(CaseAssumption.class).stream())
        .anyMatch(claim -> claim.kind() == Behaviour.Claim.Kind.PARALLEL);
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
