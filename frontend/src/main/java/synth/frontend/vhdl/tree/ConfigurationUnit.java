package synth.frontend.vhdl.tree;

import synth.frontend.vhdl.syntax.Identifier;

/** A configuration declaration. */
public final class ConfigurationUnit extends Declaration {
  private final Architecture architecture;
  private final Configuration configuration;

  public ConfigurationUnit(
      Identifier name, Architecture architecture, Configuration configuration) {
    super(name);
    this.architecture = architecture;
    this.configuration = configuration;
  }

  public Header entity() {
    return architecture.entity();
  }

  public Binding.Entity bind(Connection connection) {
    return new Binding.Entity(connection, architecture.name().key(), configuration);
  }
}
