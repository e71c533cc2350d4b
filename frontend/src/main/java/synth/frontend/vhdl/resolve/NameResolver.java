package synth.frontend.vhdl.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Spelling;
import synth.frontend.vhdl.library.SourceUnit;
import synth.frontend.vhdl.standard.Standard;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Declaration.PackageUnit;
import synth.frontend.vhdl.tree.VhdlScope;
import synth.frontend.vhdl.tree.VhdlType;

/** Finds the declarations that simple and expanded names denote. */
public record NameResolver(DeclarativeRegion region) {
  private static final Map<String, String> USUAL_HOMES =
      Map.of(
          "std_logic", "std_logic_1164",
          "std_ulogic", "std_logic_1164",
          "std_logic_vector", "std_logic_1164",
          "std_ulogic_vector", "std_logic_1164",
          "rising_edge", "std_logic_1164",
          "unsigned", "numeric_std",
          "signed", "numeric_std",
          "to_integer", "numeric_std",
          "to_unsigned", "numeric_std",
          "conv_integer", "std_logic_unsigned");

  /** What a name denotes; nothing if it is not a declaration's name, but a part or a value. */
  public List<Declaration> denote(Phrase phrase) {
    if (phrase instanceof Phrase.Word word) {
      return visible(word.name());
    }
    return phrase instanceof Phrase.Selected selected ? selected(selected) : List.of();
  }

  /** The one declaration that a name denotes, which must be a {@code what}. */
  public <T extends Declaration> T single(Phrase phrase, Class<T> kind, String what) {
    List<Declaration> found = denote(phrase);
    if (found.size() == 1 && kind.isInstance(found.get(0))) {
      return kind.cast(found.get(0));
    }
    String subject = found.isEmpty() ? "this" : found.get(0).name().toString();
    String article = "aeiou".indexOf(what.charAt(0)) < 0 ? "a " : "an ";
    throw new InputException(
        phrase.location(), "wrong-kind", subject + " is not " + article + what);
  }

  public Declaration overload(Phrase.Signed name) {
    List<VhdlType> parameters =
        name.parameters().stream().map(mark -> region.subtypes().of(mark).type()).toList();
    VhdlType result = name.result() == null ? null : region.subtypes().of(name.result()).type();
    return overload(name.prefix(), new Declaration.Profile(parameters, result));
  }

  public Declaration overload(Phrase name, Declaration.Profile profile) {
    return denote(asName(name)).stream()
        .filter(candidate -> profile.equals(candidate.profile()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    name.location(),
                    "no-overload",
                    "nothing of this name takes "
                        + profile.parameters()
                        + (profile.result() == null ? "" : " and returns " + profile.result())));
  }

  /** A string literal read as an operator symbol, where a name is expected. */
  public static Phrase asName(Phrase phrase) {
    return phrase instanceof Phrase.Text text
        ? new Phrase.Word(Identifier.of('"' + text.characters() + '"', text.location()))
        : phrase;
  }

  /** The unit, subprogram or statement around this place that a simple name names, if any. */
  public @Nullable Declaration enclosing(Phrase phrase) {
    for (VhdlScope scope = region.scope(); scope != null; scope = scope.parent()) {
      Declaration owner = scope.owner();
      if (owner != null
          && phrase instanceof Phrase.Word word
          && owner.name().key().equals(word.name().key())) {
        return owner;
      }
    }
    return null;
  }

  private List<Declaration> visible(Identifier name) {
    List<Declaration> found = checked(region.scope().find(name.key()));
    if (found.size() > 1 && found.stream().anyMatch(declaration -> declaration.profile() == null)) {
      throw new InputException(
          name.location(),
          "ambiguous-name",
          name
              + " is declared in several of the packages in use, which hide each other;"
              + " use only one, or name the package here");
    } else if (!found.isEmpty()) {
      return found;
    }
    Declaration around = enclosing(new Phrase.Word(name));
    if (around != null) {
      return List.of(around);
    }
    String home = USUAL_HOMES.get(name.key());
    String hint =
        home != null
            ? "; it needs 'use ieee." + home + ".all;' before this unit"
            : Standard.LIBRARIES.contains(name.key())
                    || region.analysis().catalog().hasLibrary(name.key())
                ? "; it needs 'library " + name.key() + ";' before this unit"
                : Spelling.suggestion(name.key(), region.scope().visibleKeys());
    throw new InputException(name.location(), "unknown-name", name + " is not declared" + hint);
  }

  private List<Declaration> selected(Phrase.Selected phrase) {
    Identifier name = phrase.name();
    List<Declaration> prefixes = denote(phrase.prefix());
    if (prefixes.isEmpty() || prefixes.get(0) instanceof DataObject) {
      return List.of();
    }
    Declaration around = enclosing(phrase.prefix());
    for (VhdlScope scope = region.scope(); scope != null; scope = scope.parent()) {
      Declaration owner = scope.owner();
      if (owner != null
          && (owner == around || prefixes.contains(owner))
          && !scope.local(name.key()).isEmpty()) {
        return checked(scope.local(name.key()));
      }
    }
    if (prefixes.get(0) instanceof Declaration.Library library) {
      return List.of(unit(library, name));
    } else if (!(prefixes.get(0) instanceof PackageUnit unit)) {
      return List.of();
    } else if (unit.scope().local(name.key()).isEmpty()) {
      String hint = Spelling.suggestion(name.key(), unit.scope().asSource().keys());
      throw new InputException(
          name.location(), "unknown-name", "package " + unit.name() + " has no " + name + hint);
    } else {
      return checked(unit.scope().local(name.key()));
    }
  }

  private Declaration unit(Declaration.Library library, Identifier name) {
    Declaration unit = region.analysis().find(library.key(), name.key(), region.unit());
    if (unit != null) {
      return unit;
    }
    List<String> known = new ArrayList<>(Standard.names(library.key()));
    for (SourceUnit other : region.analysis().catalog().primaries()) {
      if (other.library().equals(library.key())) {
        known.add(other.name().spelling());
      } else if (other.primary().equals(name.key())) {
        throw new InputException(
            name.location(),
            "unknown-name",
            name
                + " was read into library '"
                + other.library()
                + "'; put '-work "
                + library.key()
                + "' before its file");
      }
    }
    throw new InputException(
        name.location(),
        "unknown-name",
        "no file puts "
            + name
            + " into library '"
            + library.key()
            + "'"
            + Spelling.suggestion(name.key(), known));
  }

  private static List<Declaration> checked(List<Declaration> found) {
    for (Declaration declaration : found) {
      if (declaration instanceof Declaration.Faulty faulty) {
        throw faulty.fault();
      }
    }
    return found;
  }
}
