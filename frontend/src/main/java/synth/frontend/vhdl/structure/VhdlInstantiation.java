package synth.frontend.vhdl.structure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.frontend.directive.DirectiveTargets;
import synth.frontend.vhdl.procedure.VhdlInterpreter;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.tree.Binding;
import synth.frontend.vhdl.tree.Connection;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.value.Datum;
import synth.ir.InstanceParameter;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Structure;
import synth.ir.Value;

/** Instantiates an entity, directly or through a component. */
record VhdlInstantiation(VhdlHierarchy hierarchy, VhdlInterpreter in, Declaration.Label label) {
  void entity(Binding.Entity binding) {
    VhdlInterpreter formals = in.nested();
    VhdlConnections connections = new VhdlConnections(in, formals, label);
    connections.bindGenerics(binding.connection());
    List<Value> nets =
        binding.connection().ports().stream()
            .map(connections::join)
            .map(Datum::bits)
            .filter(bits -> bits.width() > 0)
            .toList();
    Netlist child =
        new EntityElaborator(hierarchy).variant(binding, formals.environment(), label.location());
    add(
        child,
        nets,
        new ForeignInstances(hierarchy, formals, label)
            .carried(child, binding.connection().header()));
  }

  /** The component's generics and ports become names for their actuals, for the binding to use. */
  void component(Connection connection, Binding binding) {
    VhdlInterpreter locals = in.nested();
    VhdlConnections connections = new VhdlConnections(in, locals, label);
    connections.bindGenerics(connection);
    Map<DataObject, Datum> ports = new LinkedHashMap<>();
    connection.ports().forEach(port -> ports.put(port.formal(), connections.join(port)));
    ports.forEach(
        (port, joined) ->
            locals
                .environment()
                .bind(
                    port,
                    Reference.whole(
                        in.circuit(), new Store.Joined(joined.bits()), joined.layout())));
    Netlist netlist = in.circuit().netlist();
    int cellsBefore = netlist.cellCount();
    if (binding instanceof Binding.Entity entity) {
      new VhdlInstantiation(hierarchy, locals, label).entity(entity);
    } else if (binding instanceof Binding.Foreign foreign) {
      new ForeignInstances(hierarchy, locals, label)
          .component(connection.header(), foreign.module(), ports);
    } else {
      in.warn(
          label.location(),
          "unbound",
          "instance " + label.name() + " is bound to nothing, so it drives nothing");
    }
    Set<Protection> ofComponent =
        DirectiveTargets.ofInstance(new SynthesisAttributes(in).protections(connection.header()));
    for (int id = cellsBefore; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Structure.Instance) {
        netlist.setOrigin(id, netlist.origin(id).protectedBy(ofComponent));
      }
    }
  }

  /** Adds the instance, with nets for each port of the child. */
  void add(Netlist child, List<Value> nets, List<InstanceParameter> parameters) {
    Origin origin =
        Origin.named(in.newName(label.name()), label.location())
            .protectedBy(
                DirectiveTargets.ofInstance(new SynthesisAttributes(in).protections(label)));
    in.module().instances().add(child, origin, nets, parameters);
  }
}
