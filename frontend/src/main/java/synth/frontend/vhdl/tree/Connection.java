package synth.frontend.vhdl.tree;

import java.util.List;

/** An entity or a component, with an association for each generic constant and each port. */
public record Connection(Header header, List<Association> generics, List<Association> ports) {}
