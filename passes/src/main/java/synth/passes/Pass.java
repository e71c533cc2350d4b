package synth.passes;

/**
 * One step of optimisation. It leaves its argument unchanged, and its result refines it. Its
 * options are fields; its name and its place in the order belong to the flow.
 *
 * @param <T> the form of the module that it works on: words, an AIG or gates
 */
@FunctionalInterface
public interface Pass<T> {
  T run(T module, PassContext context);
}
