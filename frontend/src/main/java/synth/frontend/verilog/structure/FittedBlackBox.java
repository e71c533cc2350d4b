package synth.frontend.verilog.structure;

import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Range;

/**
 * A black box that only another design declares, as when a netlist is checked against its RTL. How
 * its widths follow from its parameters is not known, so they are taken from the connections.
 */
final class FittedBlackBox {
  private FittedBlackBox() {}

  static Netlist of(Netlist box, Item.Instance instance, VerilogEvaluator evaluator) {
    if (box.header().kind() != Netlist.Kind.BLACK_BOX
        || !instance.declarator().dimensions().isEmpty()) {
      return box;
    }
    Netlist fitted = new Netlist(box.header());
    for (Port port : box.ports()) {
      int width = port.width();
      for (Argument connection : instance.connections()) {
        Expr actual = connection.value();
        if (actual != null && connection.name().equals(port.name())) {
          VerilogOperand operand = evaluator.bind(actual);
          width = operand.statedWidth() == 0 ? width : operand.value().width();
        }
      }
      Range range = width == port.width() ? port.range() : Range.ofWidth(width);
      fitted.addPort(port.name(), port.direction(), range, port.signed(), port.location());
    }
    return fitted;
  }
}
