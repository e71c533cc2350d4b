package synth.cli.flow;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import synth.base.Location;
import synth.cli.syntax.UsageException;
import synth.flow.design.Build;
import synth.flow.design.DesignActivity;
import synth.ir.Origin;
import synth.tcl.GlobPattern;
import synth.timing.activity.Activity;
import synth.timing.activity.Activity.Totals;

/** Gives a session's current design its switching activity. */
public record PowerSetup(Session session) {
  void readActivity(Path file, String scope) {
    session.guard().protect(file);
    DesignActivity design = design();
    design.read(file, scope);
    Activity activity = session.design().activity();
    Set<String> inputs = design.names().inputs();
    List<String> missing = inputs.stream().filter(name -> !activity.isRecorded(name)).toList();
    if (!missing.isEmpty()) {
      session
          .diagnostics()
          .warning(
              Location.NONE,
              "no-match",
              "'%s' has no values for %d of %d inputs, such as '%s'; they are given random ones"
                  .formatted(file, missing.size(), inputs.size(), missing.get(0)));
    }
  }

  public DesignActivity design() {
    return new DesignActivity(session.design(), session.library());
  }

  /** Sets the activity of the inputs and registers that match some patterns. */
  public void set(List<String> patterns, Totals totals, Location location) {
    DesignActivity.Names names = design().names();
    Map<String, Totals> found = new HashMap<>();
    for (String pattern : patterns) {
      List<String> bits =
          Stream.concat(names.inputs().stream(), names.registers().stream())
              .filter(bit -> matches(pattern, bit))
              .toList();
      bits.forEach(bit -> found.put(bit, totals));
      if (bits.isEmpty()) {
        session
            .diagnostics()
            .warning(location, "no-match", "no input or register matches '" + pattern + "'");
      }
    }
    session.design().constraints().clocks().stream()
        .filter(clock -> clock.sources().stream().anyMatch(port -> found.containsKey(port.name())))
        .forEach(
            clock ->
                session
                    .diagnostics()
                    .warning(
                        location,
                        "no-effect",
                        "the activity of clock '" + clock.name() + "' follows from its waveform"));
    setBits(found.keySet(), totals);
  }

  /** By the name of the bit, its signal, its register's cell or that cell's output. */
  private static boolean matches(String pattern, String bit) {
    Origin origin = Origin.named(bit, Location.NONE);
    String dotted = pattern.replace('/', '.');
    return Stream.of(bit, origin.signalName(), origin.registerName(), origin.registerName() + ".Q")
        .anyMatch(name -> GlobPattern.matchesName(dotted, name));
  }

  public void setBits(Collection<String> bits, Totals totals) {
    if (!(totals.probability() >= 0 && totals.probability() <= 1)) {
      throw new UsageException("a static probability must be from 0 to 1");
    } else if (!(totals.toggleRate() >= 0 && Double.isFinite(totals.toggleRate()))) {
      throw new UsageException("a toggle rate must be 0 or more");
    }
    Build build = session.design();
    build.setActivity(build.activity().withAsserted(bits, totals));
  }
}
