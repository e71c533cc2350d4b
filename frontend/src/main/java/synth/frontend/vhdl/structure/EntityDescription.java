package synth.frontend.vhdl.structure;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.tree.TerminalNode;
import synth.frontend.vhdl.grammar.VhdlParser.ContextItemContext;
import synth.frontend.vhdl.grammar.VhdlParser.EntityDeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.InterfaceItemContext;
import synth.frontend.vhdl.grammar.VhdlParser.InterfaceObjectContext;
import synth.frontend.vhdl.library.SourceUnit;
import synth.frontend.vhdl.library.UnitCatalog;
import synth.frontend.vhdl.procedure.VhdlInterpreter;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Tokens;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Header;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.ir.annotation.source.VhdlEntity;

/** Describes an entity for the VHDL netlist writer; {@code formals} holds its ports' layouts. */
record EntityDescription(UnitCatalog catalog, Header entity, VhdlInterpreter formals) {
  /** Libraries that only synthesis has. */
  private static final Set<String> SYNTHESIS_LIBRARIES = Set.of("ambit", "synopsys");

  /** The description, with the text of each overridden generic's value as its default. */
  VhdlEntity describe(Identifier architecture, Map<String, String> overrides) {
    Map<String, List<VhdlEntity.Scalar>> ports = new LinkedHashMap<>();
    for (DataObject port : entity.ports()) {
      List<VhdlEntity.Scalar> scalars = new ArrayList<>();
      addScalars(port.name().spelling(), (Layout) formals.meaning(port, port.location()), scalars);
      ports.put(formals.context().spell(port.name()), scalars);
    }
    List<String> names =
        Stream.concat(
                entity.genericNames().stream(), entity.ports().stream().map(Declaration::name))
            .map(Identifier::spelling)
            .collect(Collectors.toCollection(ArrayList::new));
    SourceUnit unit =
        Objects.requireNonNull(catalog.primary(entity.library(), entity.name().key()));
    StringBuilder text = new StringBuilder();
    for (SourceUnit companion : catalog.packagesInFileOf(unit)) {
      text.append(context(companion))
          .append(Tokens.text(companion.tree().libraryUnit()))
          .append("\n\n");
    }
    text.append(context(unit))
        .append(declaration(unit.tree().libraryUnit().entityDeclaration(), overrides, names));
    return new VhdlEntity(
        entity.name().spelling(), architecture.spelling(), text.toString(), names, ports);
  }

  /** The entity's text. It stops a simulation that gives it other generics than the gates have. */
  private String declaration(
      EntityDeclarationContext tree, Map<String, String> overrides, List<String> names) {
    List<String> generics = new ArrayList<>();
    StringBuilder constants = new StringBuilder();
    StringBuilder assertions = new StringBuilder();
    Iterator<DataObject> objects = entity.genericConstants().iterator();
    for (InterfaceItemContext item :
        tree.genericClause() == null
            ? List.<InterfaceItemContext>of()
            : tree.genericClause().interfaceList().interfaceItem()) {
      InterfaceObjectContext declared = (InterfaceObjectContext) item;
      for (TerminalNode name : declared.identifierList().IDENTIFIER()) {
        DataObject generic = objects.next();
        String value =
            overrides.getOrDefault(
                generic.name().key(),
                declared.expression() == null ? "" : Tokens.text(declared.expression()));
        String definition = " : " + Tokens.text(declared.subtypeIndication()) + " := " + value;
        generics.add(name.getText() + definition);
        if (!formals.context().globals().unreadGenerics().contains(generic)) {
          String built = newName("synthesised_" + generics.size(), names);
          constants.append("  constant " + built + definition + ";\n");
          assertions.append(assertion(generic, built));
        }
      }
    }
    return ("entity " + entity.name().spelling() + " is\n")
        + (generics.isEmpty()
            ? ""
            : "  generic (\n    " + String.join(";\n    ", generics) + ");\n")
        + (tree.portClause() == null ? "" : "  " + Tokens.text(tree.portClause()) + "\n")
        + (assertions.isEmpty() ? "" : constants + "begin\n" + assertions)
        + ("end " + entity.name().spelling() + ";\n");
  }

  private static String newName(String wish, List<String> names) {
    if (names.stream().anyMatch(wish::equalsIgnoreCase)) {
      return newName(wish + "_1", names);
    }
    names.add(wish);
    return wish;
  }

  private String assertion(DataObject generic, String built) {
    String name = generic.name().spelling();
    Datum value = (Datum) formals.meaning(generic, generic.location());
    // The "=" of a numeric package finds a null vector, or one with a metavalue, unequal to itself.
    boolean reflexive = value.type().isScalar() || (value.width() > 0 && value.bits().isKnown());
    return ("  assert " + name + " = " + built)
        + (reflexive ? "" : " or not (" + name + " = " + name + ")")
        + ("\n    report \"this netlist was synthesised for another value of "
            + generic.name().plain().replace("\"", "\"\""))
        + "\" severity std.standard.failure;\n";
  }

  /** A unit's context clause, less what a simulation of the netlist will not have. */
  private String context(SourceUnit unit) {
    StringBuilder text = new StringBuilder();
    for (ContextItemContext item : unit.tree().contextItem()) {
      List<String> names =
          item.LIBRARY() != null
              ? item.identifierList().IDENTIFIER().stream().map(TerminalNode::getText).toList()
              : item.name().stream().map(Tokens::text).toList();
      for (String name : names) {
        String[] steps = Identifier.keyOf(name).split("\\.");
        SourceUnit used =
            steps.length < 2
                ? null
                : catalog.primary(steps[0].equals("work") ? unit.library() : steps[0], steps[1]);
        if (!SYNTHESIS_LIBRARIES.contains(steps[0])
            && (used == null || used.kind() != SourceUnit.Kind.ENTITY)) {
          text.append(item.getStart().getText()).append(' ').append(name).append(";\n");
        }
      }
    }
    return text.isEmpty() ? "" : text + "\n";
  }

  private void addScalars(String name, Layout layout, List<VhdlEntity.Scalar> scalars) {
    if (layout instanceof Layout.Array array) {
      addElements(name + "(", array, scalars);
    } else if (layout instanceof Layout.Struct struct) {
      for (int field = struct.fields().size() - 1; field >= 0; field--) {
        addScalars(
            name + "." + struct.type().fields().get(field).name().spelling(),
            struct.fields().get(field),
            scalars);
      }
    } else {
      VhdlType type = layout.type();
      Bounds range = ((Layout.Scalar) layout).range();
      List<String> codes =
          type instanceof VhdlType.Enumerated enumerated ? enumerated.codes() : List.of();
      scalars.add(
          new VhdlEntity.Scalar(
              name,
              kind(type),
              layout.width(),
              expandedName(type),
              range.low(),
              range.high(),
              codes));
    }
  }

  private void addElements(String opened, Layout.Array array, List<VhdlEntity.Scalar> scalars) {
    VhdlType index = array.type().index().type();
    for (int step = array.length() - 1; step >= 0; step--) {
      long at = array.bounds().at(step);
      String name =
          opened
              + (index instanceof VhdlType.Enumerated
                  ? expandedName(index) + "'val(" + at + ")"
                  : Long.toString(at));
      if (array.type().rank() > 1) {
        addElements(name + ", ", (Layout.Array) array.element(), scalars);
      } else {
        addScalars(name + ")", array.element(), scalars);
      }
    }
  }

  private VhdlEntity.Kind kind(VhdlType type) {
    if (type instanceof VhdlType.Enumerated) {
      return type.isLogic()
          ? VhdlEntity.Kind.LOGIC
          : expandedName(type).equals("std.standard.bit")
              ? VhdlEntity.Kind.BIT
              : VhdlEntity.Kind.ENUMERATION;
    }
    return type.isDiscrete() ? VhdlEntity.Kind.INTEGER : VhdlEntity.Kind.OTHER;
  }

  /** A type's name, through {@code work} unless the entity names its own library. */
  private String expandedName(VhdlType type) {
    String own = entity.scope().find(entity.library()).isEmpty() ? entity.library() + "." : "work.";
    String home = type.isLogic() ? "ieee.std_logic_1164" : type.home();
    return (home.startsWith(own) ? "work." + home.substring(own.length()) : home) + "." + type;
  }
}
