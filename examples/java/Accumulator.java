import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import synth.base.InputException;
import synth.cli.flow.Session;
import synth.cli.report.Summary;

/** Synthesises the accumulator in the file given, twelve bits wide, and proves the netlist. */
public final class Accumulator {
  public static void main(String[] arguments) {
    Session session = new Session(diagnostic -> System.err.println(diagnostic.render()));
    try {
      session.set("goal", "area");
      session.read(List.of(Path.of(arguments[0])));
      session.build("accumulator", Map.of("WIDTH", "12"));
      session.optimize();
      session.write(Path.of("netlist.v"));
    } catch (InputException fault) {
      System.err.println(fault.diagnostic().text());
      System.exit(1);
    }
    Summary summary = session.summary();
    System.out.println(summary.registers() + " registers, " + session.checkEquivalence().verdict());
  }
}
