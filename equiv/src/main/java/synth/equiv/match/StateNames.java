package synth.equiv.match;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import synth.base.Location;
import synth.equiv.model.Model;
import synth.equiv.model.NameIndex;
import synth.equiv.model.StateElement;
import synth.ir.Origin;

/** Finds the stored bits of a model by their own names, or else by those of their nets. */
public final class StateNames {
  private final NameIndex<Integer> own = new NameIndex<>();
  private final NameIndex<Integer> nets = new NameIndex<>();

  public StateNames(Model model) {
    for (int index = 0; index < model.states().size(); index++) {
      StateElement state = model.states().get(index);
      own.put(state.name(), index);
      for (String alias : state.identity().aliases()) {
        nets.put(alias, index);
      }
    }
  }

  /** All that a stored bit may be called in another design. */
  static List<String> of(StateElement state) {
    List<String> names = new ArrayList<>(List.of(state.name(), instanceName(state.name())));
    names.addAll(state.identity().aliases());
    return names;
  }

  private static String instanceName(String name) {
    return Origin.named(name, Location.NONE).registerName();
  }

  /** The bit with this RTL name, or the cell that is named after it. */
  public Optional<Integer> find(String name) {
    return own.findExactly(instanceName(name))
        .or(() -> own.findExactly(name))
        .or(() -> own.find(instanceName(name)))
        .or(() -> own.find(name));
  }

  /** The bit that drives a net with one of the names of another design's bit. */
  Optional<Integer> findByNet(StateElement state) {
    return Stream.concat(Stream.of(state.name()), state.identity().aliases().stream())
        .flatMap(name -> nets.find(name).or(() -> find(name)).stream())
        .findFirst();
  }

  /** The bit with exactly this name. */
  public Optional<Integer> findOwn(String name) {
    return own.findExactly(name);
  }
}
