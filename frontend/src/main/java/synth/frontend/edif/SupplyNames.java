package synth.frontend.edif;

import java.util.List;
import java.util.Locale;
import synth.ir.Net;
import synth.ir.format.EdifSupplies;

/** Tells which constant a net, port or cell stands for. Each answer is 0, 1 or else X. */
final class SupplyNames {
  private static final List<String> POWER = List.of("vdd", "vcc", "logic1", "logic_1");
  private static final List<String> GROUND = List.of("gnd", "vss", "logic0", "logic_0");

  private SupplyNames() {}

  static int byProperty(Form definition) {
    for (Form property : definition.all("property")) {
      if (property.name().equalsIgnoreCase(EdifSupplies.PROPERTY)) {
        return Net.of(property.required("integer").part(0).integer() != 0);
      }
    }
    return Net.X;
  }

  /** By the property if there is one, else by the chosen names and the customary ones. */
  static int of(Form definition, EdifSupplies supplies) {
    String name = definition.name().toLowerCase(Locale.ROOT);
    if (byProperty(definition) != Net.X) {
      return byProperty(definition);
    } else if (name.equalsIgnoreCase(supplies.power()) || POWER.contains(name)) {
      return Net.ONE;
    }
    return name.equalsIgnoreCase(supplies.ground()) || GROUND.contains(name) ? Net.ZERO : Net.X;
  }
}
