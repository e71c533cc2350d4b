package synth.frontend.vhdl.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.grammar.VhdlParser.BindingIndicationContext;
import synth.frontend.vhdl.grammar.VhdlParser.ComponentSpecificationContext;
import synth.frontend.vhdl.grammar.VhdlParser.GenericMapContext;
import synth.frontend.vhdl.grammar.VhdlParser.InstantiationContext;
import synth.frontend.vhdl.grammar.VhdlParser.NameContext;
import synth.frontend.vhdl.grammar.VhdlParser.PortMapContext;
import synth.frontend.vhdl.library.SourceUnit;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.resolve.Associations;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.resolve.Interpretation;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Phrase.Element;
import synth.frontend.vhdl.syntax.Phrase.Keyword;
import synth.frontend.vhdl.syntax.Tokens;
import synth.frontend.vhdl.tree.Association;
import synth.frontend.vhdl.tree.Binding;
import synth.frontend.vhdl.tree.ConcurrentStatement;
import synth.frontend.vhdl.tree.ConfigurationUnit;
import synth.frontend.vhdl.tree.Connection;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Header;

/** Analyses instances and binding indications (IEEE 1076-2008, 7.3 and 11.7). */
record Bindings(DeclarativeRegion region) {
  /** An entity, a configuration or, if {@code unit} is null, a module from another language. */
  private record Aspect(Identifier name, @Nullable Declaration unit, String architecture) {}

  /** Connects an entity or a component to the generic map and port map that a tree holds. */
  Connection connect(Declaration unit, ParserRuleContext maps, Location location) {
    return connect(
        unit,
        Associations.elements(maps.getRuleContext(GenericMapContext.class, 0)),
        Associations.elements(maps.getRuleContext(PortMapContext.class, 0)),
        location);
  }

  private Connection connect(
      Declaration unit, List<Element> generics, List<Element> ports, Location location) {
    DesignUnits.Instance instance =
        DesignUnits.instantiate(
            unit instanceof ConfigurationUnit configuration ? configuration.entity() : unit,
            generics,
            region);
    Header header = instance.header();
    Associations associations = new Associations(region);
    return new Connection(
        header,
        associations.of(header.genericConstants(), instance.constants(), header.name(), location),
        associations.of(header.ports(), ports, header.name(), location));
  }

  ConcurrentStatement direct(InstantiationContext tree, Declaration.Label label) {
    Aspect aspect = aspect(tree.name());
    if (aspect.unit() == null) {
      return new ConcurrentStatement.ForeignInstance(
          label, aspect.name(), foreign(tree.genericMap(), false), foreign(tree.portMap(), true));
    }
    return new ConcurrentStatement.DirectInstance(
        label, bind(aspect, connect(aspect.unit(), tree, label.location())));
  }

  private List<ConcurrentStatement.Argument> foreign(
      @Nullable ParserRuleContext map, boolean ports) {
    List<ConcurrentStatement.Argument> arguments = new ArrayList<>();
    for (Element element : Associations.elements(map)) {
      Phrase formal = element.isNamed() ? element.choices().get(0) : null;
      Phrase value = element.value();
      if (formal != null && !(formal instanceof Phrase.Word)) {
        throw new InputException(
            formal.location(),
            "association",
            "no VHDL entity has this name, and a module of another language takes partial or converted formals only through a component");
      }
      Expression actual = value.is(Keyword.Kind.OPEN) ? null : untyped(value, ports);
      DataObject root = actual == null ? null : actual.root();
      if (root != null) {
        // The port's direction is not known yet.
        root.original().markWritten();
      }
      arguments.add(
          new ConcurrentStatement.Argument(
              formal instanceof Phrase.Word word ? word.name() : null, actual, value.location()));
    }
    return arguments;
  }

  /** An actual without a formal's type to go by: literals are taken as logic values if they can. */
  private Expression untyped(Phrase value, boolean port) {
    List<Interpretation> interpretations = region.expressions().interpretations(value);
    List<String> usual =
        port || !(value instanceof Phrase.Text text) || text.characters().matches("[01]+")
            ? List.of("std_ulogic", "std_logic_vector")
            : List.of("string");
    for (String name : usual) {
      if (Interpretation.cheapest(interpretations, region.type(name))
          != Interpretation.IMPOSSIBLE) {
        return Interpretation.choose(interpretations, region.type(name), value.location());
      }
    }
    return Interpretation.choose(interpretations, value.location());
  }

  private Aspect aspect(NameContext tree) {
    Phrase name = Phrases.of(tree);
    String architecture = "";
    if (name instanceof Phrase.Applied applied
        && applied.arguments().get(0).value() instanceof Phrase.Word word) {
      architecture = word.name().key();
      name = applied.prefix();
    }
    Identifier unitName = SourceUnit.unitName(tree);
    if (name instanceof Phrase.Selected selected
        && region.names().denote(selected.prefix()).stream().findFirst().orElse(null)
            instanceof Declaration.Library library
        && region.analysis().find(library.key(), unitName.key(), region.unit()) == null
        && region.analysis().catalog().namesakes(unitName.key()).isEmpty()) {
      return new Aspect(unitName, null, "");
    }
    Declaration unit = region.names().single(name, Declaration.class, "entity");
    if (!DesignUnits.isEntity(unit) && !(unit instanceof ConfigurationUnit)) {
      unit =
          name instanceof Phrase.Word
              ? region.analysis().find(region.library(), unitName.key(), region.unit())
              : null;
      if (!DesignUnits.isEntity(unit)) {
        throw new InputException(
            unitName.location(), "wrong-kind", unitName + " is not an entity or a configuration");
      }
    }
    return new Aspect(unitName, unit, architecture);
  }

  private static Binding.Entity bind(Aspect aspect, Connection connection) {
    return aspect.unit() instanceof ConfigurationUnit configuration
        ? configuration.bind(connection)
        : new Binding.Entity(connection, aspect.architecture(), null);
  }

  /** Whether a specification such as {@code all : adder} covers an instance. */
  static boolean selects(
      ComponentSpecificationContext tree, Declaration.Label label, Header component) {
    return tree.identifierList() == null
        ? SourceUnit.unitName(tree.name()).key().equals(component.name().key())
        : tree.identifierList().IDENTIFIER().stream()
            .anyMatch(name -> Identifier.of(name).key().equals(label.name().key()));
  }

  Binding byDefault(Header component, Location location) {
    return bindComponent(defaultAspect(component, location), component, null, location);
  }

  /** The binding that an indication gives; without an entity, it adds to an {@code earlier} one. */
  Binding of(BindingIndicationContext tree, Header component, @Nullable Binding earlier) {
    if (tree.OPEN() != null) {
      return new Binding.Open();
    } else if (tree.name() != null || !(earlier instanceof Binding.Entity primary)) {
      return bindComponent(
          tree.name() == null ? defaultAspect(component, Tokens.locate(tree)) : aspect(tree.name()),
          component,
          tree,
          Tokens.locate(tree));
    } else {
      Connection first = primary.connection();
      Connection added =
          new Bindings(withLocals(component)).connect(first.header(), tree, Tokens.locate(tree));
      Connection both =
          new Connection(
              first.header(),
              overlay(first.generics(), added.generics()),
              overlay(first.ports(), added.ports()));
      return new Binding.Entity(both, primary.architecture(), primary.configuration());
    }
  }

  private static List<Association> overlay(List<Association> first, List<Association> added) {
    return IntStream.range(0, first.size())
        .mapToObj(at -> (added.get(at).isOpen() ? first : added).get(at))
        .toList();
  }

  /**
   * The entity of the component's name that a use clause makes visible, or else the one in the
   * component's library (7.3.3). Beyond the standard, this library and those that are named follow.
   */
  private Aspect defaultAspect(Header component, Location location) {
    String key = component.name().key();
    List<Declaration> visible =
        region.scope().potentiallyVisible(key).stream().filter(DesignUnits::isEntity).toList();
    if (visible.size() == 1) {
      return new Aspect(component.name(), visible.get(0), "");
    }
    List<String> homes =
        region.analysis().catalog().namesakes(key).stream()
            .filter(unit -> unit.kind() == SourceUnit.Kind.ENTITY)
            .map(SourceUnit::library)
            .toList();
    if (homes.isEmpty()) {
      return new Aspect(component.name(), null, "");
    }
    List<String> named =
        homes.stream().filter(home -> !region.scope().find(home).isEmpty()).toList();
    String home =
        Stream.concat(
                Stream.of(component.library(), region.library()),
                named.size() == 1 ? named.stream() : Stream.empty())
            .filter(homes::contains)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        location,
                        "unknown-module",
                        "entity %s is in library '%s', and no use clause makes one visible here; add 'library %3$s; use %3$s.%4$s;'"
                            .formatted(
                                component.name(),
                                String.join("' and '", homes),
                                homes.get(0),
                                component.name().spelling())));
    return new Aspect(component.name(), region.analysis().find(home, key, region.unit()), "");
  }

  private Binding bindComponent(
      Aspect aspect, Header component, @Nullable BindingIndicationContext maps, Location location) {
    if (aspect.unit() == null) {
      if (maps != null && (maps.genericMap() != null || maps.portMap() != null)) {
        throw new InputException(
            location,
            "unsupported",
            aspect.name()
                + " is no VHDL entity, so it is joined to the component by name, without maps");
      }
      return new Binding.Foreign(aspect.name().plain());
    }
    List<Element> generics =
        maps == null || maps.genericMap() == null
            ? byName(component.genericNames(), location)
            : Associations.elements(maps.genericMap());
    List<Element> ports =
        maps == null || maps.portMap() == null
            ? byName(component.ports().stream().map(Declaration::name).toList(), location)
            : Associations.elements(maps.portMap());
    return bind(
        aspect,
        new Bindings(withLocals(component)).connect(aspect.unit(), generics, ports, location));
  }

  private DeclarativeRegion withLocals(Header component) {
    DeclarativeRegion inner = region.nested(null);
    component.scope().copyInto(inner.scope());
    return inner;
  }

  private static List<Element> byName(List<Identifier> locals, Location location) {
    return locals.stream()
        .map(name -> new Phrase.Word(Identifier.of(name.spelling(), location)))
        .map(word -> new Element(List.of(word), word))
        .toList();
  }
}
