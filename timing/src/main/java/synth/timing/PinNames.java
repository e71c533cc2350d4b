package synth.timing;

/** The names of a network's pins for people: a port's bit, or {@code instance/PIN}. */
public final class PinNames {
  private PinNames() {}

  /** The output pin or input port that drives a net. */
  public static String ofDriver(GateNetwork network, int net) {
    int gate = network.driver(net);
    if (network.kind(gate) == GateNetwork.Kind.BUS) {
      int first = network.input(gate, 0);
      return network.driver(first) == GateNetwork.NONE ? "" : ofDriver(network, first);
    }
    String name = network.origin(gate).name();
    return network.isCell(gate)
        ? name + "/" + network.cell(gate).outputs().get(network.outputOf(net)).name()
        : name;
  }

  /** An input pin, or an output port. */
  public static String ofReader(GateNetwork network, int pin) {
    int gate = network.gateOf(pin);
    String name = network.origin(gate).name();
    return network.isCell(gate)
        ? name + "/" + network.cell(gate).inputs().get(network.inputOf(pin)).name()
        : name;
  }
}
