package synth.ir;

import java.util.Optional;

/**
 * While {@code control} is at {@code activeLevel}, each clock edge loads {@code value}. Inference
 * leaves such a reset as the last multiplexer before a register's enable and data, and it is read
 * from there, so a pass that knows nothing of resets cannot lose one.
 */
public record SynchronousReset(int control, boolean activeLevel, boolean value) {
  static Optional<SynchronousReset> of(Structure.Register register, Netlist netlist) {
    int selected = register.enable() == Net.ONE ? register.data() : register.enable();
    if (netlist.driver(selected) instanceof Operator.Mux last) {
      for (boolean level : new boolean[] {true, false}) {
        int loaded = under(last.select(), level, register.data(), netlist);
        if (Net.isKnown(loaded)
            && under(last.select(), level, register.enable(), netlist) == Net.ONE) {
          return Optional.of(new SynchronousReset(last.select(), level, loaded == Net.ONE));
        }
      }
    }
    return Optional.empty();
  }

  /** A multiplexer between 0 and 1 has been folded to its select, or the complement of that. */
  private static int under(int control, boolean level, int net, Netlist netlist) {
    Cell driver = netlist.driver(net);
    if (driver instanceof Operator.Mux mux && mux.select() == control) {
      return (level ? mux.whenTrue() : mux.whenFalse()).get(netlist.bitOf(net));
    } else if (driver instanceof Operator.Not not
        && not.operand().get(netlist.bitOf(net)) == control) {
      return Net.of(!level);
    }
    return net == control ? Net.of(level) : net;
  }
}
