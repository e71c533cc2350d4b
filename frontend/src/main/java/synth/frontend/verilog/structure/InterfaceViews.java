package synth.frontend.verilog.structure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Item;
import synth.ir.Range;

/** Instances of interfaces, and arrays of them, as ports see them. */
final class InterfaceViews {
  private InterfaceViews() {}

  /**
   * The instances in what is connected to a port, from the left, each through the port's modport.
   */
  static List<VerilogSymbol> views(
      @Nullable VerilogSymbol actual, Item.InterfacePort port, Location location) {
    if (actual instanceof VerilogSymbol.Series series) {
      return series.elements().values().stream()
          .flatMap(element -> views(element, port, location).stream())
          .toList();
    }
    VerilogScope.Instance instance =
        actual instanceof VerilogSymbol.Nested nested ? nested.scope().instance() : null;
    String wanted = port.interfaceName();
    if (!(actual instanceof VerilogSymbol.Nested nested)
        || instance == null
        || !(wanted.isEmpty() || wanted.equals(instance.definitionName()))) {
      throw new InputException(
          location,
          "bad-port",
          "the port '"
              + port.name()
              + "' needs an instance of "
              + (wanted.isEmpty() ? "an interface" : "the interface '" + wanted + "'"));
    }
    return List.of(
        port.modport().isEmpty() ? nested : nested.scope().member(port.modport(), port.location()));
  }

  /** Arranges elements, given from the left, under a declarator's dimensions. */
  static VerilogSymbol arrange(
      List<VerilogSymbol> elements, Declarator declarator, VerilogEvaluator evaluator) {
    return arrange(elements, declarator.dimensions().stream().map(evaluator::range).toList());
  }

  private static VerilogSymbol arrange(List<VerilogSymbol> elements, List<Range> ranges) {
    if (ranges.isEmpty()) {
      return elements.get(0);
    }
    Range range = ranges.get(0);
    int stride = elements.size() / range.size();
    Map<Integer, VerilogSymbol> series = new LinkedHashMap<>();
    for (int step = 0; step < range.size(); step++) {
      series.put(
          range.indexAt(range.size() - 1 - step),
          arrange(
              elements.subList(step * stride, (step + 1) * stride),
              ranges.subList(1, ranges.size())));
    }
    return new VerilogSymbol.Series(series);
  }
}
