package synth.frontend.vhdl.analysis;

import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.Architecture;
import synth.frontend.vhdl.tree.Binding;
import synth.frontend.vhdl.tree.Configuration;
import synth.frontend.vhdl.tree.Connection;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Header;

/** A configuration declaration. */
final class ConfigurationUnit extends Declaration {
  private final Architecture architecture;
  private final Configuration configuration;

  ConfigurationUnit(Identifier name, Architecture architecture, Configuration configuration) {
    super(name);
    this.architecture = architecture;
    this.configuration = configuration;
  }

  Header entity() {
    return architecture.entity();
  }

  Binding.Entity bind(Connection connection) {
    return new Binding.Entity(connection, architecture.name().key(), configuration);
  }
}
