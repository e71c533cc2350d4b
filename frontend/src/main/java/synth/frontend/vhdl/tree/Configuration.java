package synth.frontend.vhdl.tree;

import java.util.List;
import java.util.Map;

/**
 * How an architecture, a block or a generate body is configured.
 *
 * @param selectors the iterations of a generate that this applies to; empty for all
 * @param bindings the bindings of component instances, by label
 * @param blocks the configurations of blocks and generate bodies, by the body's scope
 */
public record Configuration(
    List<Choice> selectors,
    Map<Declaration.Label, Binding> bindings,
    Map<VhdlScope, List<Configuration>> blocks) {
  public static final Configuration NONE = new Configuration(List.of(), Map.of(), Map.of());
}
