package synth.gateopt.template;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.base.cache.Fingerprint;
import synth.base.cache.FlatReader;
import synth.base.cache.UserCache;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;

/** The small circuits that rewiring may put in a gate's place. It is immutable. */
public final class TemplateLibrary {
  private static final String PREPARED = "templates";

  private final List<TemplateIndex> indexes;
  private final GateLibrary gates;

  public TemplateLibrary(GateLibrary library, UserCache cache) {
    gates = library;
    Fingerprint source = TemplateGenerator.fingerprint(library);
    Optional<FlatReader> prepared = cache.read(PREPARED, source);
    if (prepared.isPresent()) {
      indexes = prepared.get().list(() -> TemplateIndex.read(prepared.get(), library));
    } else {
      indexes = generate(library);
      cache.write(PREPARED, source, out -> out.list(indexes, index -> index.write(out)));
    }
  }

  private static List<TemplateIndex> generate(GateLibrary library) {
    TemplateGenerator generator = new TemplateGenerator(library);
    generator.run();
    return IntStream.rangeClosed(2, Gate.MAX_INPUTS)
        .mapToObj(variables -> TemplateIndex.of(variables, generator.templates(variables), library))
        .toList();
  }

  public GateLibrary gates() {
    return gates;
  }

  /** The templates that depend on just that many variables, which must be two or more. */
  public TemplateIndex index(int variables) {
    return indexes.get(variables - 2);
  }
}
