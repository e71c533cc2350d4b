package synth.frontend.verilog.value;

import synth.base.Location;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.verilog.syntax.DriveStrength;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;

/** Builds the drivers that give a value a drive strength. */
public final class StrengthDrivers {
  private StrengthDrivers() {}

  /** Drives {@code target} from {@code source} at a strength. */
  public static void drive(
      ModuleBuilder module, Value target, Value source, DriveStrength strength, Location location) {
    Netlist netlist = module.circuit().netlist();
    Origin origin = Origin.at(location);
    if (strength.zero().equals(strength.one())) {
      module.drive(target, at(strength.zero(), source, netlist, origin), location);
    } else {
      Value zeros = through(Resolution.OPEN_DRAIN, source, netlist, origin);
      Value ones = through(Resolution.OPEN_SOURCE, source, netlist, origin);
      module.drive(target, at(strength.zero(), zeros, netlist, origin), location);
      module.drive(target, at(strength.one(), ones, netlist, origin), location);
    }
  }

  private static Value at(String level, Value source, Netlist netlist, Origin origin) {
    return switch (level) {
      case "highz" -> Value.filled(Net.Z, source.width());
      case "supply" -> through(Resolution.SUPPLY, source, netlist, origin);
      case "pull" -> through(Resolution.PULL, source, netlist, origin);
      case "weak" -> through(Resolution.WEAK, source, netlist, origin);
      default -> source;
    };
  }

  private static Value through(Resolution kind, Value source, Netlist netlist, Origin origin) {
    return source.map(net -> netlist.add(new Bus(kind, Value.of(net)), origin).get(0));
  }
}
