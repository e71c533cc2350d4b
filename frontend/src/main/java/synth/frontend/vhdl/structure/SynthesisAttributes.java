package synth.frontend.vhdl.structure;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.directive.DirectiveComment;
import synth.frontend.directive.DirectiveKind;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.vhdl.procedure.VhdlInterpreter;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.VhdlDirective;
import synth.frontend.vhdl.tree.ConcurrentStatement;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.DataObject.Mode;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlScope;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.EnumerationCodes;
import synth.frontend.vhdl.value.Images;
import synth.frontend.vhdl.value.Layout;
import synth.ir.Annotation;
import synth.ir.Protection;
import synth.ir.Value;
import synth.ir.annotation.source.ResetAdvice;
import synth.ir.annotation.source.StateVector;

/** Turns the attributes and directives that speak to synthesis into annotations of the netlist. */
record SynthesisAttributes(VhdlInterpreter in) {
  private static final List<String> RESET_KINDS = List.of("sync_set_reset", "async_set_reset");

  /** Whether a declaration has a directive of this name, or an attribute that is true. */
  boolean isSet(Declaration declaration, String name) {
    String value = text(declaration, name).toLowerCase(Locale.ROOT);
    return declaration.directive(name) != null
        || value.equals("true")
        || value.equals("yes")
        || value.equals("1");
  }

  boolean isBlackBox(Declaration declaration) {
    return DirectiveKind.BLACK_BOX.spellings().anyMatch(name -> isSet(declaration, name));
  }

  /** All that a declaration's attributes and directives protect it from. */
  Set<Protection> protections(Declaration declaration) {
    Set<Protection> asked = EnumSet.noneOf(Protection.class);
    for (String name : declaration.attributeNames()) {
      // With names of states, PRESERVE is an option of a state machine.
      if (!name.equals("preserve") || preservedStates(declaration).isEmpty()) {
        DirectiveKind.find(name)
            .ifPresent(
                kind -> ask(kind, text(declaration, name), locationOf(declaration, name), asked));
      }
    }
    for (VhdlDirective directive : declaration.directives()) {
      DirectiveKind.find(directive.name())
          .ifPresent(kind -> ask(kind, directive.argument(), directive.location(), asked));
    }
    return asked;
  }

  /** What the attributes of a type, of its parents and of its elements ask for its objects. */
  private Set<Protection> protections(Subtype subtype) {
    Set<Protection> asked = EnumSet.noneOf(Protection.class);
    if (subtype instanceof Subtype.Named named) {
      asked.addAll(protections(named.mark()));
      asked.addAll(protections(named.mark().definition()));
    } else if (subtype instanceof Subtype.Constrained constrained) {
      asked.addAll(protections(constrained.parent()));
    } else if (subtype.type() instanceof VhdlType.Array array) {
      asked.addAll(protections(array.element()));
    } else if (subtype.type() instanceof VhdlType.Struct struct) {
      struct.fields().forEach(field -> asked.addAll(protections(field.subtype())));
    }
    return asked;
  }

  private void ask(DirectiveKind kind, String value, Location location, Set<Protection> asked) {
    List<String> arguments = DirectiveComment.split(value);
    kind.refusal(arguments).ifPresent(warning -> in.warn(location, "unknown-directive", warning));
    asked.addAll(kind.protections(arguments));
  }

  private List<String> preservedStates(Declaration declaration) {
    return text(declaration, "preserve").matches("(?i)true|false|yes|no|1|0")
        ? List.of()
        : words(declaration, "preserve");
  }

  void applyTo(ConcurrentStatement.ProcessStatement process, VhdlScope scope) {
    applyTo(process.declarations());
    Declaration label = process.label();
    for (String kind : RESET_KINDS) {
      if (isSet(label, kind + "_process")) {
        advise(kind, Value.EMPTY, process.location(), locationOf(label, kind + "_process"));
      }
      Location location = locationOf(label, kind + "_local");
      for (String name : words(label, kind + "_local")) {
        List<Declaration> named = scope.find(Identifier.keyOf(name));
        if (named.isEmpty()
            || !(named.get(0) instanceof DataObject signal)
            || signal.kind() != DataObject.Kind.SIGNAL) {
          throw new InputException(
              location, "bad-directive", "there is no signal '" + name + "' here");
        }
        advise(
            kind,
            in.apart(location).evaluate(new Expression.Name(signal, location)).plain(),
            process.location(),
            location);
      }
    }
  }

  void applyTo(List<Declaration> declarations) {
    for (Declaration declaration : declarations) {
      if (declaration instanceof DataObject object
          && in.environment().find(object) instanceof Reference reference) {
        Signal signal =
            reference.store() instanceof Store.Wire wire
                ? wire.signal()
                : reference.store() instanceof Store.Variable variable ? variable.signal() : null;
        if (signal != null && object.mode() == Mode.ALIAS) {
          signal.protect(protections(object));
        } else if (signal != null) {
          applyTo(object, signal, reference.layout(), declarations);
        }
      }
    }
  }

  private void applyTo(
      DataObject object, Signal signal, Layout layout, List<Declaration> neighbours) {
    signal.protect(protections(object));
    signal.protect(protections(object.subtype()));
    for (String kind : RESET_KINDS) {
      if (isSet(object, kind)) {
        advise(kind, signal.nets(), Location.NONE, locationOf(object, kind));
      }
    }
    StateVector.Options options =
        new StateVector.Options(
            text(object, "encoding").toLowerCase(Locale.ROOT),
            isSet(object, "minimize"),
            isSet(object, "reachable"),
            preservedStates(object),
            words(object, "initial"));
    if (isSet(object, "state_vector") || !options.equals(StateVector.Options.NONE)) {
      List<StateVector.State> states =
          layout.type() instanceof VhdlType.Enumerated type
              ? literals(type)
              : constants(layout, neighbours);
      annotate(
          new StateVector(
              signal.name(),
              signal.nets(),
              states,
              true,
              respelt(options, states),
              object.location()));
    } else if (object.mode() != Mode.IN && !(layout instanceof Layout.Array)) {
      nameStates(signal.name(), new Datum(layout, signal.nets()), object.location());
    }
  }

  /** Any signal or field of a user's enumeration type may be a machine's state. */
  private void nameStates(String name, Datum value, Location location) {
    if (value.type() instanceof VhdlType.Enumerated type
        && type.literals().get(0).location().isKnown()) {
      annotate(
          new StateVector(
              name, value.bits(), literals(type), false, StateVector.Options.NONE, location));
    } else if (value.type() instanceof VhdlType.Struct struct) {
      for (int field = 0; field < struct.fields().size(); field++) {
        nameStates(
            name + "." + in.context().spell(struct.fields().get(field).name()),
            value.field(field),
            location);
      }
    }
  }

  private List<StateVector.State> literals(VhdlType.Enumerated type) {
    return IntStream.range(0, type.size())
        .mapToObj(
            position ->
                new StateVector.State(
                    in.context().spell(type.literals().get(position)),
                    EnumerationCodes.code(type, position)))
        .filter(state -> state.code().isKnown())
        .toList();
  }

  /** The constants beside a state signal that are values of its subtype name its states. */
  private List<StateVector.State> constants(Layout layout, List<Declaration> neighbours) {
    Map<Value, StateVector.State> states = new LinkedHashMap<>();
    for (Declaration neighbour : neighbours) {
      if (in.environment().find(neighbour) instanceof Datum value
          && value.type() == layout.type()
          && value.bits().isKnown()) {
        boolean fits =
            layout instanceof Layout.Scalar scalar
                ? scalar.range().contains(value.toLong())
                : value.width() == layout.width();
        if (fits) {
          Value code =
              value
                  .bits()
                  .resize(
                      layout.width(),
                      value.layout() instanceof Layout.Scalar scalar && scalar.signed());
          states.putIfAbsent(
              code, new StateVector.State(in.context().spell(neighbour.name()), code));
        }
      }
    }
    return List.copyOf(states.values());
  }

  /** The options, with states spelt as they are declared. */
  private static StateVector.Options respelt(
      StateVector.Options options, List<StateVector.State> states) {
    UnaryOperator<List<String>> spell =
        names ->
            names.stream()
                .map(
                    name ->
                        states.stream()
                            .map(StateVector.State::name)
                            .filter(name::equalsIgnoreCase)
                            .findFirst()
                            .orElse(name))
                .toList();
    return new StateVector.Options(
        options.encoding(),
        options.minimize(),
        options.reachable(),
        spell.apply(options.preserved()),
        spell.apply(options.initial()));
  }

  private void advise(String kind, Value controls, Location process, Location location) {
    annotate(new ResetAdvice(kind.startsWith("sync"), controls, process, location));
  }

  private void annotate(Annotation annotation) {
    in.circuit().netlist().annotate(annotation);
  }

  private List<String> words(Declaration declaration, String attribute) {
    DataObject constant = declaration.attribute(attribute);
    return constant == null || constant.type().isScalar()
        ? List.of()
        : Stream.of(text(declaration, attribute).split("[\\s,]+"))
            .filter(word -> !word.isEmpty())
            .toList();
  }

  private String text(Declaration declaration, String attribute) {
    DataObject constant = declaration.attribute(attribute);
    return constant == null || constant.type() instanceof VhdlType.Struct
        ? ""
        : Images.text((Datum) in.meaning(constant, constant.location()));
  }

  private static Location locationOf(Declaration declaration, String attribute) {
    return Objects.requireNonNullElse(declaration.attribute(attribute), declaration).location();
  }
}
