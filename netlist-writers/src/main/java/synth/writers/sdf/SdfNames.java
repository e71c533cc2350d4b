package synth.writers.sdf;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import synth.ir.Design;
import synth.timing.GateNetwork;
import synth.writers.verilog.WrittenPaths;

/** The paths by which SDF names the gates of a flattened design in its Verilog netlist. */
final class SdfNames {
  private static final Pattern SPECIAL = Pattern.compile("\\W");
  private static final Pattern INDEX = Pattern.compile("\\[-?\\d+]$");

  private final WrittenPaths paths;
  private final Map<String, String> pins = new HashMap<>();

  SdfNames(Design design) {
    paths = new WrittenPaths(design, SdfNames::escape);
  }

  private static String escape(String name) {
    return SPECIAL.matcher(name).replaceAll("\\\\$0");
  }

  /** The path of an instance, or the name of a port's bit. */
  String ofGate(GateNetwork network, int gate) {
    return paths.ofGate(network, gate);
  }

  /** A library cell's pin, of which only the index of a bus's bit stays as it is. */
  String ofPin(String pin) {
    return pins.computeIfAbsent(pin, SdfNames::escapePin);
  }

  private static String escapePin(String pin) {
    String bus = INDEX.matcher(pin).replaceFirst("");
    return escape(bus) + pin.substring(bus.length());
  }
}
