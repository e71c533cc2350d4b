package synth.frontend.vhdl.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.elaborate.InputDefault;
import synth.frontend.elaborate.Parameter;
import synth.frontend.elaborate.signal.PortUse;
import synth.frontend.vhdl.procedure.ObjectAccess;
import synth.frontend.vhdl.procedure.VhdlInterpreter;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.ConcurrentStatement;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.DataObject.Mode;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Header;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Images;
import synth.frontend.vhdl.value.IntegerOperand;
import synth.frontend.vhdl.value.Layout;
import synth.ir.InstanceParameter;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Value;

/**
 * Instantiates what is not VHDL: a module of another language, a library cell or a black box. A
 * name matches exactly if it can, and else in any letter case.
 */
record ForeignInstances(VhdlHierarchy hierarchy, VhdlInterpreter in, Declaration.Label label) {
  private static final int INTEGER_WIDTH = 32;

  void direct(ConcurrentStatement.ForeignInstance instance) {
    List<Parameter> parameters = new ArrayList<>();
    for (ConcurrentStatement.Argument generic : instance.generics()) {
      if (generic.actual() != null) {
        parameters.add(
            parameter(
                generic.formal() == null ? "" : generic.formal().plain(),
                in.evaluate(generic.actual())));
      }
    }
    Identifier name = instance.module();
    Netlist child =
        find(hierarchy, name.plain(), parameters, name.location())
            .orElseThrow(() -> unknown(hierarchy, name.plain(), name.location(), ""));
    List<Value> nets = open(child);
    List<PortUse.Entry> declared = PortUse.of(child);
    for (int at = 0; at < instance.ports().size(); at++) {
      ConcurrentStatement.Argument argument = instance.ports().get(at);
      int position = argument.formal() == null ? at : position(child, argument.formal());
      if (position >= nets.size()) {
        throw new InputException(
            argument.location(), "association", name + " has only " + nets.size() + " ports");
      } else if (argument.actual() != null) {
        nets.set(
            position,
            nets(
                child.ports().get(position), declared.get(position).declared(), argument.actual()));
      }
    }
    List<InstanceParameter> carried =
        child.hasBody()
            ? List.of()
            : parameters.stream().map(each -> each.carried(label.location())).toList();
    new VhdlInstantiation(hierarchy, in, label).add(child, nets, carried);
  }

  private Value nets(Port port, Port.Direction declared, Expression actual) {
    Location location = actual.location();
    if (declared != Port.Direction.INPUT) {
      return checked(
          port, new ObjectAccess(in).netsToDrive(in.locate(actual), port, location), location);
    }
    Layout vector =
        actual.root() == null && actual instanceof Expression.ArrayAggregate
            ? Datum.vector(actual.type(), Value.filled(Net.Z, port.width())).layout()
            : null;
    Datum value = in.evaluate(actual, vector);
    return checked(
        port,
        value.type() instanceof VhdlType.Numeric
            ? value.number().resize(port.width())
            : value.plain(),
        location);
  }

  /** Instantiates a component's namesake, given the nets of the component's ports. */
  void component(Header component, String module, Map<DataObject, Datum> ports) {
    List<Parameter> parameters =
        component.genericConstants().stream()
            .map(
                generic ->
                    parameter(
                        generic.name().plain(), (Datum) in.meaning(generic, label.location())))
            .toList();
    Netlist child =
        find(hierarchy, module, parameters, label.location())
            .filter(found -> !isOtherVariant(found, module, ports))
            .orElseGet(() -> blackBox(component, module, ports));
    List<Value> nets = open(child);
    List<PortUse.Entry> declared = PortUse.of(child);
    ports.forEach(
        (local, joined) -> {
          if (joined.width() > 0) {
            int position = position(child, local.name());
            Port port = child.ports().get(position);
            if (declared.get(position).declared() != EntityElaborator.direction(local)
                && local.mode() != Mode.INOUT) {
              throw new InputException(
                  local.location(),
                  "association",
                  "port " + local.name() + " has another direction in '" + child.name() + "'");
            }
            boolean number = joined.type() instanceof VhdlType.Numeric && local.mode() == Mode.IN;
            nets.set(
                position,
                checked(
                    port,
                    number ? joined.number().resize(port.width()) : joined.bits(),
                    local.location()));
          }
        });
    new VhdlInstantiation(hierarchy, in, label).add(child, nets, carried(child, component));
  }

  /** A black box that only another design declares may have other widths in this instance. */
  private boolean isOtherVariant(Netlist found, String module, Map<DataObject, Datum> ports) {
    return found.header().kind() == Netlist.Kind.BLACK_BOX
        && hierarchy.elaboration().findUnit(module, false).isEmpty()
        && ports.entrySet().stream()
            .anyMatch(
                port ->
                    found.ports().get(position(found, port.getKey().name())).width()
                        != port.getValue().width());
  }

  /** The generics of a component or entity, if the child is a black box that must be given them. */
  List<InstanceParameter> carried(Netlist child, Header header) {
    return child.header().kind() != Netlist.Kind.BLACK_BOX
        ? List.of()
        : header.genericConstants().stream().map(this::carried).toList();
  }

  private InstanceParameter carried(DataObject generic) {
    Datum value = (Datum) in.meaning(generic, label.location());
    InstanceParameter plain =
        parameter(in.context().spell(generic.name()), value).carried(label.location());
    VhdlType type = value.type();
    if (!(plain.value() instanceof InstanceParameter.Bits)
        || type == hierarchy.analyzer().standard().type("integer")) {
      return plain;
    }
    String typeName = type.isLogic() ? "ieee.std_logic_1164.std_logic" : type.home() + "." + type;
    String literal = literal(value);
    return new InstanceParameter(
        plain.name(), new InstanceParameter.Vhdl(typeName, literal, plain.value()));
  }

  private String literal(Datum value) {
    if (value.type() instanceof VhdlType.Struct struct) {
      return IntStream.range(0, struct.fields().size())
          .mapToObj(at -> struct.fields().get(at).name().key() + " => " + literal(value.field(at)))
          .collect(Collectors.joining(", ", "(", ")"));
    }
    if (!(value.layout() instanceof Layout.Array array)) {
      String image = Images.image(value);
      boolean isName =
          value.type() instanceof VhdlType.Enumerated
              && !image.startsWith("'")
              && !value.type().home().startsWith("std.");
      return isName ? value.type().home() + "." + image : image;
    }
    List<String> elements = value.elements().stream().map(this::literal).toList();
    if (elements.stream().allMatch(element -> element.startsWith("'"))) {
      return '"' + Images.text(value) + '"';
    }
    return (elements.size() == 1 ? "(" + array.bounds().at(0) + " => " : "(")
        + String.join(", ", elements)
        + ")";
  }

  static Optional<Netlist> find(
      VhdlHierarchy hierarchy, String name, List<Parameter> parameters, Location location) {
    return hierarchy.elaboration().instantiate(name, false, parameters, location);
  }

  static InputException unknown(
      VhdlHierarchy hierarchy, String name, Location location, String advice) {
    String near = Spelling.suggestion(name, hierarchy.elaboration().knownNames());
    return new InputException(
        location,
        "unknown-module",
        "no entity, module or library cell is named '"
            + name
            + "'"
            + (near.isEmpty() ? advice : near));
  }

  private Netlist blackBox(Header component, String module, Map<DataObject, Datum> ports) {
    SynthesisAttributes attributes = new SynthesisAttributes(in);
    if (!hierarchy.elaboration().options().allowsBlackBox(module)
        && !attributes.isBlackBox(component)) {
      throw unknown(
          hierarchy, module, label.location(), "; -allow-black-boxes keeps it as a black box");
    }
    String name = hierarchy.letterCase().apply(module);
    Netlist box =
        new Netlist(new Netlist.Header(name, name, Netlist.Kind.BLACK_BOX, component.location()));
    ports.forEach(
        (port, joined) -> {
          if (joined.width() > 0) {
            box.addPort(
                in.context().spell(port.name()),
                EntityElaborator.direction(port),
                EntityElaborator.range(joined.layout()),
                false,
                port.location());
          }
        });
    List<Object> key =
        List.of(
            name, box.ports().stream().map(port -> List.of(port.name(), port.width())).toList());
    return hierarchy.elaboration().build(key, name, label.location(), () -> box);
  }

  private Parameter parameter(String name, Datum value) {
    if (!value.isStatic()) {
      throw new InputException(
          label.location(), "not-constant", "generic '" + name + "' must be given a constant");
    } else if (value.type().is(VhdlType.Numeric.Kind.REAL)) {
      return new Parameter(name, new Parameter.Real(value.requireDouble(label.location())));
    } else if (value.type() == hierarchy.analyzer().standard().type("string")) {
      return new Parameter(name, new Parameter.Text(Images.text(value)));
    } else if (value.type() instanceof VhdlType.Numeric) {
      IntegerOperand number = value.number();
      return new Parameter(
          name,
          new Parameter.Bits(number.resize(Math.max(INTEGER_WIDTH, number.signedWidth())), true));
    }
    return new Parameter(
        name,
        new Parameter.Bits(
            value.plain(), value.type() instanceof VhdlType.Array type && type.isSigned()));
  }

  private static List<Value> open(Netlist child) {
    return child.ports().stream()
        .map(port -> InputDefault.of(child, port))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  static int position(Netlist child, Identifier formal) {
    List<String> names = child.ports().stream().map(Port::name).toList();
    int exact = names.indexOf(formal.plain());
    int[] alike =
        IntStream.range(0, names.size())
            .filter(at -> names.get(at).equalsIgnoreCase(formal.plain()))
            .toArray();
    if (exact < 0 && alike.length != 1) {
      String fault =
          alike.length == 0 ? " has no port " : " has several ports that differ only in case from ";
      throw new InputException(
          formal.location(),
          "association",
          "'"
              + child.header().sourceName()
              + "'"
              + fault
              + formal
              + Spelling.suggestion(formal.plain(), names));
    }
    return exact >= 0 ? exact : alike[0];
  }

  static Value checked(Port port, Value nets, Location location) {
    if (nets.width() != port.width()) {
      throw new InputException(
          location,
          "length-mismatch",
          "port '" + port.name() + "' has " + port.width() + " bits, but this has " + nets.width());
    }
    return nets;
  }
}
