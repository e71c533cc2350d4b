package synth.frontend.vhdl.tree;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A declarative region, with the visibility rules of IEEE 1076-2008 clause 12.
 *
 * <p>Where the standard lets two used packages hide each other's names, a user's declaration wins
 * over a built-in one, so that older code is not broken by names that later editions added.
 */
public final class VhdlScope {
  /** What a use clause makes potentially visible. */
  public interface Source {
    List<Declaration> find(String key);

    /** What it offers only if nothing else has the name. */
    default List<Declaration> findLast(String key) {
      return List.of();
    }

    /** The names that it offers, for suggestions. */
    default Collection<String> keys() {
      return List.of();
    }
  }

  private record Entry(Declaration declaration, int ordinal) {}

  private final @Nullable VhdlScope parent;
  private final @Nullable Declaration owner;
  private final Map<String, List<Entry>> entries;
  private final List<Source> used;
  private final int visibleCount;
  private int count;

  /** A region that no other encloses. */
  public VhdlScope() {
    this(null, null, new HashMap<>(), new ArrayList<>(), Integer.MAX_VALUE);
  }

  private VhdlScope(
      @Nullable VhdlScope parent,
      @Nullable Declaration owner,
      Map<String, List<Entry>> entries,
      List<Source> used,
      int visibleCount) {
    this.parent = parent;
    this.owner = owner;
    this.entries = entries;
    this.used = used;
    this.visibleCount = visibleCount;
  }

  /** A region within this one; expanded names reach it through {@code newOwner}. */
  public VhdlScope nested(@Nullable Declaration newOwner) {
    return new VhdlScope(this, newOwner, new HashMap<>(), new ArrayList<>(), Integer.MAX_VALUE);
  }

  /** This region and those around it as they are now, whatever is declared in them later. */
  public VhdlScope snapshot() {
    return new VhdlScope(
        parent == null ? null : parent.snapshot(),
        owner,
        entries,
        List.copyOf(used),
        visibleCount == Integer.MAX_VALUE ? count : visibleCount);
  }

  public @Nullable VhdlScope parent() {
    return parent;
  }

  public @Nullable Declaration owner() {
    return owner;
  }

  public void declare(Declaration declaration) {
    declare(declaration.name().key(), declaration);
  }

  /** Declares a name, which replaces an earlier homograph in this region. */
  public void declare(String key, Declaration declaration) {
    entries.computeIfAbsent(key, absent -> new ArrayList<>()).add(new Entry(declaration, count++));
  }

  /** This region and, if it is a package body, the package that it continues. */
  public List<VhdlScope> withDeclarationPart() {
    return owner instanceof Declaration.PackageUnit unit && unit.scope() != this
        ? List.of(this, unit.scope())
        : List.of(this);
  }

  /** Declares all that this region declares in another one too. */
  public void copyInto(VhdlScope other) {
    entries.forEach(
        (key, declared) -> declared.forEach(entry -> other.declare(key, entry.declaration())));
  }

  /** Makes the libraries and use clauses in force here hold in another region too. */
  public void shareContextWith(VhdlScope other) {
    for (VhdlScope scope = this; scope != null; scope = scope.parent) {
      scope.used.forEach(other::use);
      scope.declarations().stream()
          .filter(Declaration.Library.class::isInstance)
          .forEach(other::declare);
    }
  }

  public void use(Source source) {
    if (!used.contains(source)) {
      used.add(source);
    }
  }

  /** What a use clause with {@code all} makes of this region. */
  public Source asSource() {
    return new Whole(this);
  }

  private record Whole(VhdlScope scope) implements Source {
    @Override
    public List<Declaration> find(String key) {
      return scope.local(key);
    }

    @Override
    public Collection<String> keys() {
      return scope.entries.keySet();
    }
  }

  /** The declarations of a name in this region itself. */
  public List<Declaration> local(String key) {
    List<Declaration> found = new ArrayList<>();
    addLocal(key, found);
    return found;
  }

  /** The latest declaration of a name in this region itself. */
  public @Nullable Declaration latest(String key) {
    List<Entry> declared = entries.get(key);
    return declared == null ? null : declared.get(declared.size() - 1).declaration();
  }

  /** Everything declared in this region itself, in order. */
  public List<Declaration> declarations() {
    return entries.values().stream()
        .flatMap(List::stream)
        .sorted((a, b) -> Integer.compare(a.ordinal(), b.ordinal()))
        .map(Entry::declaration)
        .toList();
  }

  /** The visible declarations of a name. Unless they are overloads, more than one is a conflict. */
  public List<Declaration> find(String key) {
    List<Declaration> found = new ArrayList<>();
    for (VhdlScope scope = this; scope != null; scope = scope.parent) {
      if (!scope.addLocal(key, found)) {
        return found;
      }
    }
    List<Declaration> offered = offered(key, found.isEmpty());
    if (found.isEmpty() && offered.stream().anyMatch(offer -> offer.profile() == null)) {
      List<Declaration> users = offered.stream().filter(o -> o.location().isKnown()).toList();
      return users.isEmpty() ? offered : users;
    }
    Map<Declaration.Profile, Declaration> byProfile = new HashMap<>();
    found.forEach(direct -> byProfile.put(direct.profile(), direct));
    int directCount = found.size();
    for (Declaration offer : offered) {
      if (offer.profile() == null) {
        continue;
      }
      Declaration rival = byProfile.putIfAbsent(offer.profile(), offer);
      int at = rival == null ? -1 : found.indexOf(rival);
      if (rival == null || (at >= directCount && rank(offer) == rank(rival))) {
        found.add(offer);
      } else if (rank(offer) > rank(rival) && (at >= directCount || rank(rival) == 0)) {
        found.set(at, offer);
        byProfile.put(offer.profile(), offer);
      }
    }
    return found;
  }

  /** All that the use clauses around here offer for a name, whatever hides it. */
  public Set<Declaration> potentiallyVisible(String key) {
    Set<Declaration> offered = new LinkedHashSet<>();
    for (VhdlScope scope = this; scope != null; scope = scope.parent) {
      for (Source source : scope.used) {
        offered.addAll(source.find(key));
        offered.addAll(source.findLast(key));
      }
    }
    return offered;
  }

  /** Every name that is declared or used around here, for suggestions. */
  public Set<String> visibleKeys() {
    Set<String> keys = new TreeSet<>();
    for (VhdlScope scope = this; scope != null; scope = scope.parent) {
      keys.addAll(scope.entries.keySet());
      scope.used.forEach(source -> keys.addAll(source.keys()));
    }
    return keys;
  }

  /** Adds what the found declarations do not hide, and tells whether outer ones can still show. */
  private boolean addLocal(String key, List<Declaration> found) {
    List<Entry> declared = entries.getOrDefault(key, List.of());
    if (declared.isEmpty()) {
      return true;
    }
    Set<Declaration.Profile> profiles = new HashSet<>();
    found.forEach(inner -> profiles.add(inner.profile()));
    for (int at = declared.size() - 1; at >= 0; at--) {
      Declaration declaration = declared.get(at).declaration();
      if (declared.get(at).ordinal() >= visibleCount) {
        continue;
      }
      if (declaration.profile() == null) {
        if (found.isEmpty()) {
          found.add(declaration);
        }
        return false;
      } else if (profiles.add(declaration.profile())) {
        found.add(declaration);
      }
    }
    return true;
  }

  private List<Declaration> offered(String key, boolean lastResort) {
    Set<Declaration> offered = new LinkedHashSet<>();
    for (VhdlScope scope = this; scope != null; scope = scope.parent) {
      for (Source source : scope.used) {
        offered.addAll(source.find(key));
      }
    }
    for (VhdlScope scope = this;
        scope != null && offered.isEmpty() && lastResort;
        scope = scope.parent) {
      scope.used.forEach(source -> offered.addAll(source.findLast(key)));
    }
    return List.copyOf(offered);
  }

  /** Among homographs, explicit beats implicit, and a user's beats a built-in package's. */
  private static int rank(Declaration declaration) {
    if (declaration instanceof Subprogram subprogram
        && subprogram.family() == Subprogram.Family.PREDEFINED) {
      return 0;
    }
    return declaration.location().isKnown() ? 2 : 1;
  }
}
