package synth.frontend.vhdl.tree;

import synth.frontend.vhdl.syntax.Identifier;

/** An architecture of an entity; {@code self} carries its attributes. */
public record Architecture(Declaration self, Header entity, Concurrent.Body body) {
  public Identifier name() {
    return self.name();
  }
}
