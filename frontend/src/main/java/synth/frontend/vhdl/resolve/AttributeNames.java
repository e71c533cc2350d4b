package synth.frontend.vhdl.resolve;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Header;
import synth.frontend.vhdl.tree.RangeExpression;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlScope;
import synth.frontend.vhdl.tree.VhdlType;

/** Analyses the attributes that are values (IEEE 1076-2008, 16.2). */
record AttributeNames(DeclarativeRegion region) {
  private static final Set<String> OF_RANGES =
      Set.of("left", "right", "low", "high", "length", "ascending");
  private static final Set<String> OF_SCALARS =
      Set.of("pos", "val", "succ", "pred", "leftof", "rightof", "image", "value");
  private static final Set<String> TIMED = Set.of("stable", "quiet", "delayed");

  static boolean takesArgument(Phrase.Ticked ticked) {
    String key = ticked.attribute().key();
    return OF_RANGES.contains(key) || OF_SCALARS.contains(key) || TIMED.contains(key);
  }

  /** The value of an attribute; {@code whole} is the attribute with its argument, if it has one. */
  Expression value(Phrase.Ticked ticked, Phrase whole) {
    String key = ticked.attribute().key();
    Location location = ticked.location();
    if (OF_RANGES.contains(key)) {
      RangeExpression range = region.subtypes().rangeOf(ticked, whole, false);
      VhdlType type =
          key.equals("length")
              ? region.type("universal_integer")
              : key.equals("ascending") ? region.type("boolean") : range.type();
      return new Expression.Bound(
          Expression.Bound.Kind.valueOf(key.toUpperCase(Locale.ROOT)), range, type, location);
    } else if (OF_SCALARS.contains(key)) {
      return ofScalar(ticked, whole);
    }
    String what = "the attribute '" + key;
    return switch (key) {
      case "event", "stable", "last_value" ->
          whole == ticked
              ? ofSignal(ticked)
              : new Expression.Unsupported(what + " with a time", region.type("boolean"), location);
      case "active", "quiet", "driving" ->
          new Expression.Unsupported(what, region.type("boolean"), location);
      case "last_event", "last_active" ->
          new Expression.Unsupported(what, region.type("time"), location);
      case "transaction" -> new Expression.Unsupported(what, region.type("bit"), location);
      case "delayed", "driving_value" ->
          new Expression.Unsupported(
              what, region.expressions().any(ticked.prefix()).type(), location);
      case "simple_name" -> text(declaration(ticked).name().key(), location);
      case "path_name", "instance_name" -> text(path(declaration(ticked)), location);
      default -> userDefined(ticked);
    };
  }

  private Expression ofScalar(Phrase.Ticked ticked, Phrase whole) {
    Expression.ScalarAttribute.Kind kind =
        Expression.ScalarAttribute.Kind.valueOf(ticked.attribute().key().toUpperCase(Locale.ROOT));
    Subtype prefix = region.subtypes().prefix(ticked.prefix());
    VhdlType type = prefix.type();
    if (!type.isScalar()
        || (!(whole instanceof Phrase.Applied) && !(prefix instanceof Subtype.Of))) {
      throw new InputException(
          ticked.location(),
          "type-mismatch",
          ticked.attribute() + " needs a scalar type before it and a value after it");
    }
    Phrase written =
        whole instanceof Phrase.Applied applied
            ? applied.arguments().get(0).value()
            : ticked.prefix();
    Expression argument =
        switch (kind) {
          case VAL -> integer(written);
          case VALUE -> region.expressions().of(written, region.type("string"));
          default -> region.expressions().of(written, type);
        };
    VhdlType result =
        switch (kind) {
          case POS -> region.type("universal_integer");
          case IMAGE -> region.type("string");
          default -> type;
        };
    return new Expression.ScalarAttribute(kind, prefix, argument, result, ticked.location());
  }

  private Expression integer(Phrase phrase) {
    List<Interpretation> integers =
        region.expressions().interpretations(phrase).stream()
            .filter(
                interpretation ->
                    interpretation.type() != null
                        && interpretation.type().is(VhdlType.Numeric.Kind.INTEGER))
            .toList();
    return integers.isEmpty()
        ? region.expressions().of(phrase, region.type("integer"))
        : Interpretation.choose(integers, phrase.location());
  }

  private Expression ofSignal(Phrase.Ticked ticked) {
    Expression signal = region.expressions().any(ticked.prefix());
    DataObject root = signal.root();
    if (root == null || root.kind() != DataObject.Kind.SIGNAL) {
      throw new InputException(
          ticked.location(), "wrong-kind", "only a signal has the attribute " + ticked.attribute());
    }
    Expression.SignalAttribute.Kind kind =
        Expression.SignalAttribute.Kind.valueOf(ticked.attribute().key().toUpperCase(Locale.ROOT));
    VhdlType type =
        kind == Expression.SignalAttribute.Kind.LAST_VALUE ? signal.type() : region.type("boolean");
    return new Expression.SignalAttribute(kind, signal, type, ticked.location());
  }

  private Expression userDefined(Phrase.Ticked ticked) {
    Declaration owner = declaration(ticked);
    String key = ticked.attribute().key();
    DataObject value = owner.attribute(key);
    if (value == null && owner instanceof DataObject object) {
      value = object.original().attribute(key);
    }
    if (value == null) {
      String hint =
          key.endsWith("range")
              ? "; a range is not a value"
              : Spelling.suggestion(
                  key, Stream.concat(OF_RANGES.stream(), Stream.of("event", "range")).toList());
      throw new InputException(
          ticked.location(),
          "unknown-name",
          owner.name() + " has no attribute " + ticked.attribute() + hint);
    }
    return new Expression.Name(value, ticked.location());
  }

  private Declaration declaration(Phrase.Ticked ticked) {
    if (ticked.prefix() instanceof Phrase.Signed signed) {
      return region.names().overload(signed);
    }
    List<Declaration> found = region.names().denote(ticked.prefix());
    if (found.isEmpty()) {
      throw new InputException(
          ticked.location(), "unknown-name", "this has no attribute " + ticked.attribute());
    }
    return found.get(0);
  }

  /** The path within the design unit, since one netlist serves all instances of an entity. */
  private String path(Declaration declaration) {
    Deque<String> names = new ArrayDeque<>(List.of(declaration.name().key()));
    boolean reached = false;
    for (VhdlScope scope = region.scope(); scope != null; scope = scope.parent()) {
      reached |= scope.local(declaration.name().key()).contains(declaration);
      if (reached && scope.owner() instanceof Header entity) {
        names.push(entity.name().key());
      }
    }
    return ":" + String.join(":", names) + (declaration instanceof DataObject ? "" : ":");
  }

  private Expression text(String characters, Location location) {
    return AggregateAnalyzer.text(
        new Phrase.Text(characters, location), (VhdlType.Array) region.type("string"));
  }
}
