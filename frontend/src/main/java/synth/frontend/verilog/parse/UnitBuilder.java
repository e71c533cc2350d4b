package synth.frontend.verilog.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.grammar.VerilogParser.BlankPortContext;
import synth.frontend.verilog.grammar.VerilogParser.DeclaredPortContext;
import synth.frontend.verilog.grammar.VerilogParser.ExplicitPortContext;
import synth.frontend.verilog.grammar.VerilogParser.InterfacePortContext;
import synth.frontend.verilog.grammar.VerilogParser.JoinedPortContext;
import synth.frontend.verilog.grammar.VerilogParser.ParameterEntryContext;
import synth.frontend.verilog.grammar.VerilogParser.ParameterListContext;
import synth.frontend.verilog.grammar.VerilogParser.PortContext;
import synth.frontend.verilog.grammar.VerilogParser.PortListContext;
import synth.frontend.verilog.grammar.VerilogParser.PrimitiveContext;
import synth.frontend.verilog.grammar.VerilogParser.UnitContext;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;

/** Builds a unit from its header and the items of its body. */
final class UnitBuilder {
  private static final Set<String> LOCAL_DIRECTIVES =
      Set.of(
          "full_case",
          "parallel_case",
          "case",
          "architecture",
          "enum",
          "map_to_module",
          "return_port_name");

  private final ParseState state;

  UnitBuilder(ParseState state) {
    this.state = state;
  }

  /** The entries of a list, of which {@code ()} has none. */
  static List<PortContext> ports(@Nullable PortListContext list) {
    List<PortContext> ports = list == null ? List.of() : list.port();
    return ports.size() == 1 && ports.get(0) instanceof BlankPortContext ? List.of() : ports;
  }

  Definition unit(UnitContext context, List<Item> body) {
    String keyword = context.kind.getText().replace("macro", "");
    if (!context.end.getText().equals("end" + keyword)) {
      throw new InputException(state.at(context.end), "syntax", "expected 'end" + keyword + "'");
    }
    List<Item> items = new ArrayList<>();
    context.importItem().forEach(imported -> items.addAll(state.declarations.imports(imported)));
    if (context.parameterList() != null) {
      addParameters(context.parameterList(), items);
    }
    List<Definition.HeaderPort> ports = header(ports(context.portList()), items);
    boolean automatic = ParseState.textOf(context.lifetime()).equals("automatic");
    Set<String> undirected = undirectedPorts(ports, items, body);
    for (Item item : body) {
      if (automatic && item instanceof Item.Subroutine routine) {
        items.add(routine.asAutomatic());
      } else if (item instanceof Item.Data data && undirected.contains(data.name())) {
        items.add(asInterfacePort(data));
      } else {
        items.add(item);
      }
    }
    return new Definition(
        state.at(context.Identifier()),
        Definition.Kind.valueOf(keyword.toUpperCase(Locale.ROOT)),
        state.label(context.Identifier().getText(), context.label()),
        ports,
        items,
        List.of(),
        directives(context),
        state.settingsAt(context),
        state.takePaths(),
        state.takeDelays());
  }

  /** The names in a plain list of ports that get no direction, and so can only be interfaces. */
  private static Set<String> undirectedPorts(
      List<Definition.HeaderPort> ports, List<Item> header, List<Item> body) {
    Set<String> names = new HashSet<>();
    ports.stream()
        .filter(port -> port.direction() == Item.Direction.NONE)
        .forEach(port -> names.add(port.name()));
    Stream.concat(header.stream(), body.stream())
        .forEach(
            item -> {
              if (item instanceof Item.Data data && data.direction() != Item.Direction.NONE) {
                names.remove(data.name());
              }
            });
    return names;
  }

  /** The interface port that a declaration without a direction makes, if its type can name one. */
  private static Item.Declaration asInterfacePort(Item.Data data) {
    Expr type = data.type() instanceof DataType.Named named ? named.name() : null;
    if (type instanceof Expr.Member view && view.base() instanceof Expr.Name base) {
      return new Item.InterfacePort(data.declarator(), base.name(), view.name());
    }
    return type instanceof Expr.Name name && name.scope().isEmpty()
        ? new Item.InterfacePort(data.declarator(), name.name(), "")
        : data;
  }

  Definition primitive(PrimitiveContext context, List<Item> body) {
    List<Item> items = new ArrayList<>();
    List<Definition.HeaderPort> ports = header(ports(context.portList()), items);
    items.addAll(body);
    return new Definition(
        state.at(context.Identifier()),
        Definition.Kind.PRIMITIVE,
        context.Identifier().getText(),
        ports,
        items,
        context.TableRow().stream()
            .map(row -> new Definition.Row(state.at(row), row.getText()))
            .toList(),
        directives(context),
        state.settingsAt(context),
        state.takePaths(),
        state.takeDelays());
  }

  private List<Directive> directives(ParserRuleContext unit) {
    return state.directives.claim(
        unit.getStart(), unit.getStop(), directive -> !LOCAL_DIRECTIVES.contains(directive.name()));
  }

  void addParameters(ParameterListContext list, List<Item> items) {
    Item.Parameter previous =
        new Item.Parameter(
            new Declarator(state.at(list), ""),
            false,
            false,
            DataType.of(state.at(list), ""),
            List.of());
    for (ParameterEntryContext entry : list.parameterEntry()) {
      Declarator name = state.types.declarator(entry.declarator());
      DataType type =
          entry.isType != null ? previous.type() : state.types.orImplicit(entry.typeOrImplicit());
      boolean continues = entry.keyword == null && entry.isType == null && type.isBlank();
      previous =
          continues
              ? new Item.Parameter(
                  name, previous.local(), previous.isType(), previous.type(), previous.directives())
              : new Item.Parameter(
                  name,
                  entry.keyword == null
                      ? previous.local()
                      : entry.keyword.getText().equals("localparam"),
                  entry.isType != null,
                  type,
                  state.directives.claim(entry.getStart(), entry.getStop(), "enum"));
      items.add(previous);
    }
  }

  /** The ports as the outside sees them. Those that the header declares are added to the items. */
  private List<Definition.HeaderPort> header(List<PortContext> contexts, List<Item> items) {
    List<Definition.HeaderPort> ports = new ArrayList<>();
    Item.Declaration previous = null;
    for (PortContext context : contexts) {
      Location location = state.at(context);
      if (context instanceof ExplicitPortContext explicit) {
        ports.add(
            new Definition.HeaderPort(
                location,
                explicit.Identifier().getText(),
                state.expressions.optional(explicit.expression()),
                DeclarationBuilder.direction(explicit.direction())));
      } else if (context instanceof JoinedPortContext joined) {
        ports.add(
            new Definition.HeaderPort(
                location, "", state.expressions.braces(joined.braces()), Item.Direction.NONE));
      } else if (context instanceof BlankPortContext) {
        // A comma after the last port is a common slip, not a wish for a blank port.
        if (ports.size() < contexts.size() - 1) {
          ports.add(new Definition.HeaderPort(location, "", null, Item.Direction.NONE));
        }
      } else if (previous == null && context instanceof DeclaredPortContext bare && isBare(bare)) {
        ports.add(reference(state.types.declarator(bare.declarator())));
      } else {
        previous = declaration(context, previous);
        items.add(previous);
        ports.add(reference(new Declarator(previous.location(), previous.name())));
      }
    }
    return ports;
  }

  private static boolean isBare(DeclaredPortContext port) {
    return port.getStart() == port.declarator().getStart();
  }

  /** A port that is a name, or a part of one. */
  private static Definition.HeaderPort reference(Declarator name) {
    Location location = name.location();
    Expr value = new Expr.Name(location, "", name.name());
    for (DataType.Dimension select : name.dimensions()) {
      value =
          select.right() == null
              ? new Expr.Index(location, value, select.left())
              : new Expr.Slice(
                  location, value, Expr.Slice.Kind.BOUNDS, select.left(), select.right());
    }
    return new Definition.HeaderPort(
        location, name.dimensions().isEmpty() ? name.name() : "", value, Item.Direction.NONE);
  }

  private Item.Declaration declaration(PortContext context, Item.@Nullable Declaration previous) {
    if (context instanceof InterfacePortContext generic) {
      return new Item.InterfacePort(
          state.types.declarator(generic.declarator()),
          "",
          ParseState.textOf(generic.Identifier()));
    }
    DeclaredPortContext port = (DeclaredPortContext) context;
    if (previous instanceof Item.InterfacePort same && isBare(port)) {
      return new Item.InterfacePort(
          state.types.declarator(port.declarator()), same.interfaceName(), same.modport());
    }
    Item.Data data =
        state.declarations.headerEntry(
            port, previous instanceof Item.Data before ? before : null, Item.Direction.INOUT);
    boolean namesModport =
        data.type() instanceof DataType.Named named && named.name() instanceof Expr.Member;
    return port.direction() == null && namesModport ? asInterfacePort(data) : data;
  }
}
