package synth.gateopt.template;

import java.util.ArrayList;
import java.util.List;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;

/** The small circuits that rewiring may put in a gate's place. It is immutable. */
public final class TemplateLibrary {
  private final List<TemplateIndex> indexes = new ArrayList<>();

  private final GateLibrary gates;

  public TemplateLibrary(GateLibrary library) {
    gates = library;
    TemplateGenerator generator = new TemplateGenerator(library);
    generator.run();
    for (int variables = 2; variables <= Gate.MAX_INPUTS; variables++) {
      indexes.add(new TemplateIndex(variables, generator.templates(variables)));
    }
  }

  public GateLibrary gates() {
    return gates;
  }

  /** The templates that depend on just that many variables, which must be two or more. */
  public TemplateIndex index(int variables) {
    return indexes.get(variables - 2);
  }
}
