package synth.frontend.verilog.structure;

import java.util.ArrayList;
import java.util.List;
import synth.base.InputException;
import synth.base.Spelling;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.ir.InstanceParameter;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Value;

/** Instances of a module that nothing defines: an error, or black boxes if those are allowed. */
record UndefinedModule(Instantiation instantiation, List<String> paths) {
  void build() {
    Item.Instance instance = instantiation.instance();
    Elaboration elaboration = instantiation.evaluator().workspace().elaboration();
    if (!elaboration.options().allowsBlackBox(instance.module())) {
      String near = Spelling.suggestion(instance.module(), elaboration.knownNames());
      throw new InputException(
          instance.moduleLocation(),
          "unknown-module",
          "there is no module or library cell '"
              + instance.module()
              + "'"
              + (near.isEmpty() ? "; -allow-black-boxes keeps it as a black box" : near));
    } else if (paths.size() > 1
        || instance.connections().stream()
            .anyMatch(port -> !port.isNamed() || port.name().equals(Argument.WILDCARD))) {
      throw new InputException(
          instance.location(),
          "unknown-module",
          "the ports of '"
              + instance.module()
              + "' are not known; declare it, or connect a single instance by name");
    }
    List<InstanceParameter> parameters = instantiation.carried(paths.get(0));
    instantiation.parent().assembly().buildLast(() -> instantiate(parameters));
  }

  /** A port is taken as an output if it is connected to nets that nothing else drives. */
  private void instantiate(List<InstanceParameter> parameters) {
    Item.Instance instance = instantiation.instance();
    VerilogEvaluator evaluator = instantiation.evaluator();
    ModuleBuilder module = evaluator.workspace().module();
    Netlist box =
        new Netlist(
            new Netlist.Header(
                instance.module(),
                instance.module(),
                Netlist.Kind.BLACK_BOX,
                instance.moduleLocation()));
    List<Value> connections = new ArrayList<>();
    for (Argument port : instance.connections()) {
      Expr actual = port.value();
      Value nets = actual == null ? Value.EMPTY : evaluator.bind(actual).value();
      if (actual != null && nets.width() > 0) {
        boolean output =
            new PortConnections(instance, evaluator, 1).isTarget(actual)
                && !nets.any(module::isDriven);
        box.addPort(
            port.name(),
            output ? Port.Direction.OUTPUT : Port.Direction.INPUT,
            nets.width() == 1 ? null : Range.ofWidth(nets.width()),
            false,
            port.location());
        connections.add(nets);
      }
    }
    evaluator
        .workspace()
        .elaboration()
        .build(instance.module(), instance.module(), instance.location(), () -> box);
    module.instances().add(box, instantiation.origin(paths.get(0)), connections, parameters);
  }
}
