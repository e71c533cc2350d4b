package synth.equiv.model;

import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.base.Location;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Value;
import synth.liberty.Library;
import synth.logic.aig.Aig;

/**
 * A whole design as one graph without loops. Each input of the graph is a source or a stored bit.
 *
 * @param signals the literals of named bits at which the logic of a module starts
 */
public record Model(
    Netlist top,
    Aig aig,
    List<Terminal.Source> sources,
    List<Terminal.Sink> sinks,
    List<StateElement> states,
    List<Box> boxes,
    Map<String, Integer> signals,
    List<InitialStates> initialStates,
    Datapath datapath) {
  /** The states, by name and code, in which the source says that some stored bits start. */
  public record InitialStates(List<String> bits, List<String> names, List<Value> codes) {}

  /** An instance of a module or cell whose behaviour is not known. */
  public record Box(String name, String module, Location location) {}

  /**
   * Flattens an inferred design, library cells included.
   *
   * @param cuts the {@linkplain NameIndex#key keys} of nets at which the other design cuts its
   *     loops
   */
  public static Model of(Design design, Library library, Set<String> cuts) {
    return new ModelResolver(new ModelFlattener(design, library, cuts).flatten())
        .resolve(design.top());
  }

  public Model withStates(List<StateElement> others) {
    return new Model(top, aig, sources, sinks, others, boxes, signals, initialStates, datapath);
  }

  /** Which input of the graph a literal is. */
  public int inputIndex(int literal) {
    return aig.inputIndex(Aig.node(literal));
  }
}
