package synth.writers.edif;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.ir.Port;
import synth.ir.Range;
import synth.writers.Namespace;

/** The interface of an EDIF cell, and the references that others make to it. */
final class EdifInterface {
  private static final String VIEW = "netlist";

  private record Terminal(String identifier, @Nullable Range range) {}

  private final String cellReference;
  private final StringBuilder head = new StringBuilder();
  private final Namespace identifiers = EdifNames.newScope();
  private final Map<String, Terminal> terminals = new HashMap<>();
  private final Map<Integer, String> supplyPorts = new HashMap<>();

  EdifInterface(String library, String identifier, String name, String properties) {
    cellReference = "(cellRef " + identifier + " (libraryRef " + library + "))";
    head.append(
        "    (cell "
            + EdifNames.define(identifier, name)
            + " (cellType GENERIC)"
            + properties
            + "\n");
    head.append("      (view " + VIEW + " (viewType NETLIST)\n        (interface");
  }

  void addPort(String name, Port.Direction direction, @Nullable Range range) {
    String identifier = identifiers.claim(name);
    terminals.put(name, new Terminal(identifier, range));
    String definition =
        range == null
            ? EdifNames.define(identifier, name)
            : "(array " + EdifNames.define(identifier, name + range) + " " + range.size() + ")";
    // Unmarked, ports named a[1] and a[0] read back as the vector that other tools mean by them.
    boolean likeBit = range == null && name.matches(".*[0-9][\\])>]");
    String mark = likeBit ? " (property SCALAR (integer 1))" : "";
    head.append("\n          (port " + definition + " (direction " + direction + ")" + mark + ")");
  }

  /** Adds the input through which the cell gets a constant. */
  void addSupplyPort(int constant, String name, String property) {
    String identifier = identifiers.claim(name);
    supplyPorts.put(constant, identifier);
    head.append("\n          (port " + identifier + " (direction INPUT)" + property + ")");
  }

  @Nullable String supplyPort(int constant) {
    return supplyPorts.get(constant);
  }

  /** The cell's text up to the end of its interface, which leaves its view open. */
  String head() {
    return head + ")";
  }

  String cellReference() {
    return cellReference;
  }

  String reference() {
    return "(viewRef " + VIEW + " " + cellReference + ")";
  }

  /** One bit of a port, as a reference names it. An array's members count from the left. */
  String bit(String port, int position) {
    Terminal terminal = Objects.requireNonNull(terminals.get(port), port);
    return terminal.range == null
        ? terminal.identifier
        : "(member " + terminal.identifier + " " + (terminal.range.size() - 1 - position) + ")";
  }
}
