package synth.frontend.vhdl.structure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import synth.base.InputException;
import synth.base.Spelling;
import synth.frontend.elaborate.InputDefault;
import synth.frontend.elaborate.Parameter;
import synth.frontend.vhdl.library.SourceUnit;
import synth.frontend.vhdl.library.UnitCatalog;
import synth.frontend.vhdl.procedure.VhdlInterpreter;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.Association;
import synth.frontend.vhdl.tree.Binding;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Header;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.IntegerOperand;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.LayoutConversions;
import synth.ir.Netlist;

/** Builds an entity for the command line or for another language, whose generics are parameters. */
public record TopEntity(VhdlHierarchy hierarchy, UnitCatalog catalog) {
  public boolean hasGeneric(SourceUnit unit, String name) {
    return hierarchy.analyzer().bindTop(unit, "").connection().header().genericConstants().stream()
        .anyMatch(generic -> generic.name().plain().equalsIgnoreCase(name));
  }

  public Netlist build(SourceUnit unit, String architectureKey, List<Parameter> parameters) {
    Binding.Entity binding = hierarchy.analyzer().bindTop(unit, architectureKey);
    Header entity = binding.connection().header();
    VhdlInterpreter formals = hierarchy.start(entity.name(), hierarchy.globals().packages());
    Map<DataObject, Parameter.Constant> given = match(entity, parameters);
    Map<String, String> overrides = new HashMap<>();
    if (hierarchy.elaboration().isAtTop()) {
      hierarchy.globals().unreadGenerics().addAll(entity.genericConstants());
    }
    for (DataObject generic : entity.genericConstants()) {
      Layout layout = formals.layout(generic.subtype());
      Parameter.Constant constant = given.get(generic);
      Expression value = generic.initial();
      if (constant != null && !(constant instanceof Parameter.Bits)) {
        String text = source(constant, generic.type());
        overrides.put(generic.name().key(), text);
        value = hierarchy.analyzer().genericValue(entity, generic, text);
      } else if (constant == null && value == null) {
        throw new InputException(
            generic.location(),
            "missing-actual",
            "generic "
                + generic.name()
                + " has no default; give it one with -P "
                + generic.name().spelling()
                + "=VALUE");
      }
      formals
          .environment()
          .bind(
              generic,
              constant instanceof Parameter.Bits bits
                  ? fromBits(formals, generic, layout, bits)
                  : formals.evaluateAs(Objects.requireNonNull(value), layout));
    }
    VhdlConnections connections =
        new VhdlConnections(formals, formals, new Declaration.Label(entity.name()));
    entity.ports().forEach(port -> connections.join(new Association(port, List.of())));
    Netlist netlist =
        new EntityElaborator(hierarchy).build(binding, formals.environment(), entity.location());
    if (netlist.hasBody() && hierarchy.elaboration().isAtTop()) {
      Identifier architecture =
          hierarchy
              .analyzer()
              .architecture(entity, binding.architecture(), entity.location())
              .name();
      netlist.annotate(
          new EntityDescription(catalog, entity, formals).describe(architecture, overrides));
    } else if (netlist.hasBody()) {
      entity.ports().forEach(port -> noteDefault(port, formals, netlist));
    }
    return netlist;
  }

  private static void noteDefault(DataObject port, VhdlInterpreter formals, Netlist netlist) {
    if (!port.flowsOut() && port.initial() != null) {
      Datum value =
          formals.evaluateAs(
              port.initial(), (Layout) Objects.requireNonNull(formals.environment().find(port)));
      netlist.annotate(new InputDefault(formals.context().spell(port.name()), value.plain()));
    }
  }

  private static Map<DataObject, Parameter.Constant> match(
      Header entity, List<Parameter> parameters) {
    List<DataObject> generics = entity.genericConstants();
    Map<DataObject, Parameter.Constant> given = new HashMap<>();
    for (int at = 0; at < parameters.size(); at++) {
      String name = parameters.get(at).name();
      Optional<DataObject> generic =
          name.isEmpty()
              ? generics.stream().skip(at).findFirst()
              : generics.stream()
                  .filter(each -> each.name().plain().equalsIgnoreCase(name))
                  .findFirst();
      if (generic.isEmpty()) {
        String fault =
            name.isEmpty()
                ? " has only " + generics.size() + " generics"
                : " has no generic '" + name + "'";
        List<String> known = generics.stream().map(each -> each.name().spelling()).toList();
        throw new InputException(
            entity.location(),
            "unknown-parameter",
            entity.name() + fault + Spelling.suggestion(name, known));
      }
      given.put(generic.get(), parameters.get(at).value());
    }
    return given;
  }

  /** A parameter as VHDL text. Strings and characters may come without their quotes. */
  private String source(Parameter.Constant constant, VhdlType type) {
    if (constant instanceof Parameter.Real real) {
      return type.is(VhdlType.Numeric.Kind.REAL)
          ? Double.toString(real.number())
          : Long.toString(LayoutConversions.round(real.number()));
    }
    String text =
        constant instanceof Parameter.Typed typed
            ? typed.source()
            : constant instanceof Parameter.Text string ? string.text() : "";
    boolean isString = type == hierarchy.analyzer().standard().type("string");
    boolean quoted = constant instanceof Parameter.Typed && text.startsWith("\"");
    if (type.isVector() && !quoted && (isString || text.matches("[01XZUWLH-]+"))) {
      return '"' + text.replace("\"", "\"\"") + '"';
    } else if (type instanceof VhdlType.Enumerated enumerated
        && enumerated.positionOf("'" + text + "'") >= 0) {
      return "'" + text + "'";
    } else if (type == hierarchy.analyzer().standard().type("boolean") && text.matches("[01]")) {
      return Boolean.toString(text.equals("1"));
    }
    return type.is(VhdlType.Numeric.Kind.REAL) && text.matches("-?\\d+") ? text + ".0" : text;
  }

  /** A number becomes a scalar's value or position, and fills a composite's bits from the right. */
  private static Datum fromBits(
      VhdlInterpreter formals, DataObject generic, Layout layout, Parameter.Bits given) {
    IntegerOperand number = new IntegerOperand(given.bits(), given.signed());
    if (layout.type().isScalar() && !layout.type().isLogic()) {
      if (!number.isKnown()) {
        throw new InputException(
            generic.location(),
            "type-mismatch",
            "generic " + generic.name() + " cannot take x or z");
      }
      Datum value =
          layout.type().is(VhdlType.Numeric.Kind.REAL)
              ? Datum.real(layout.type(), (double) number.toLong())
              : Datum.whole(layout.type(), number.toLong());
      return formals.convert(value, layout, generic.location());
    }
    Layout full = layout;
    if (layout instanceof Layout.Array array
        && array.range() == null
        && array.element().width() > 0) {
      int length = (number.width() + array.element().width() - 1) / array.element().width();
      full =
          array.with(
              array.element().width() == 1 ? Bounds.ofWidth(length) : Bounds.from(1, length, true));
    }
    if (!full.isConstrained()) {
      throw new InputException(
          generic.location(),
          "type-mismatch",
          "generic " + generic.name() + " cannot be given a number");
    }
    return new Datum(full, number.resize(full.width()));
  }
}
