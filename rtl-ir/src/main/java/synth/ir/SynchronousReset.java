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
        int loaded = Operator.Mux.chosen(netlist, register.data(), last.select(), level);
        if (Net.isKnown(loaded)
            && Operator.Mux.chosen(netlist, register.enable(), last.select(), level) == Net.ONE) {
          return Optional.of(new SynchronousReset(last.select(), level, loaded == Net.ONE));
        }
      }
    }
    return Optional.empty();
  }
}
