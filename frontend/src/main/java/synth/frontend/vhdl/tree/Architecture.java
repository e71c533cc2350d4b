package synth.frontend.vhdl.tree;

import synth.frontend.vhdl.syntax.Identifier;

/** An architecture of an entity; {@code self} carries its attributes. */
public record Architecture(Declaration self, Header entity, ConcurrentStatement.Body body) {
  public Identifier name() {
    return self.name();
  }
}
