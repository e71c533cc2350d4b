package synth.frontend.vhdl.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.signal.Shape;
import synth.frontend.vhdl.procedure.ModuleCaller;
import synth.frontend.vhdl.procedure.VhdlInterpreter;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.VhdlDirective;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;

/** Builds the instance that {@code map_to_module} makes of a call. */
record MappedCalls(VhdlHierarchy hierarchy) implements ModuleCaller {
  @Override
  public List<Datum> call(
      VhdlInterpreter site,
      Subprogram callee,
      List<Datum> arguments,
      @Nullable Layout result,
      Location location) {
    VhdlDirective mapping = Objects.requireNonNull(callee.directive("map_to_module"));
    String module = mapping.argument();
    Netlist child =
        ForeignInstances.find(hierarchy, module, List.of(), location)
            .orElseThrow(() -> ForeignInstances.unknown(hierarchy, module, mapping.location(), ""));
    int resultPort = result == null ? -1 : resultPort(callee, child);
    if (child.ports().size() != arguments.size() + (result == null ? 0 : 1)) {
      throw new InputException(
          mapping.location(),
          "bad-directive",
          "'"
              + module
              + "' needs one port for each parameter of "
              + callee.name()
              + ", and one for any result");
    }
    String name = site.newName(Identifier.of(module + "_call", location));
    List<Value> nets = new ArrayList<>();
    List<Datum> values = new ArrayList<>();
    for (Port port : child.ports()) {
      Value own =
          site.module()
              .declare(
                  name + "." + port.name(), Shape.ofWidth(port.width()), Resolution.WIRE, location)
              .nets();
      if (nets.size() != resultPort) {
        Datum argument = arguments.get(values.size());
        if (port.direction() == Port.Direction.INPUT) {
          own =
              argument.type() instanceof VhdlType.Numeric
                  ? argument.number().resize(port.width())
                  : ForeignInstances.checked(port, argument.plain(), location);
          values.add(argument);
        } else {
          values.add(read(port, own, argument.layout(), location));
        }
      }
      nets.add(own);
    }
    if (result != null) {
      values.add(read(child.ports().get(resultPort), nets.get(resultPort), result, location));
    }
    site.module().instances().add(child, Origin.named(name, location), nets);
    return values;
  }

  private static Datum read(Port port, Value nets, Layout layout, Location location) {
    if (layout.type() instanceof VhdlType.Numeric) {
      return new Datum(layout, nets.resize(layout.width(), port.signed()));
    }
    Layout full =
        layout instanceof Layout.Array array && array.range() == null
            ? array.with(Bounds.ofWidth(port.width()))
            : layout;
    ForeignInstances.checked(port, Value.filled(Net.X, Math.max(0, full.width())), location);
    return new Datum(full, nets);
  }

  /** The port that the directive names, or else the last one. */
  private static int resultPort(Subprogram callee, Netlist child) {
    VhdlDirective named = callee.directive("return_port_name");
    int position =
        named == null
            ? child.ports().size() - 1
            : ForeignInstances.position(child, Identifier.of(named.argument(), named.location()));
    if (position < 0 || child.ports().get(position).direction() != Port.Direction.OUTPUT) {
      throw new InputException(
          callee.location(),
          "bad-directive",
          "'return_port_name' must name an output of '" + child.name() + "'");
    }
    return position;
  }
}
