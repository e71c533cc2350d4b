package synth.frontend.vhdl.tree;

import org.jspecify.annotations.Nullable;

/** What an instance stands for. */
public sealed interface Binding {
  /**
   * An entity, connected to the instance or to its component's generics and ports.
   *
   * @param architecture the key of the architecture, or empty for the one analysed last
   */
  record Entity(Connection connection, String architecture, @Nullable Configuration configuration)
      implements Binding {}

  /** A module from another language, which the component is joined to by name. */
  record Foreign(String module) implements Binding {}

  /** Nothing: {@code use open}. */
  record Open() implements Binding {}
}
