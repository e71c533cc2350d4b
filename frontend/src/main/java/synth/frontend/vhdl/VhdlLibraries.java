package synth.frontend.vhdl;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.base.SourceFile;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Parameter;
import synth.frontend.elaborate.Unit;
import synth.frontend.elaborate.UnitSource;
import synth.frontend.vhdl.analysis.Analyzer;
import synth.frontend.vhdl.library.SourceUnit;
import synth.frontend.vhdl.library.UnitCatalog;
import synth.frontend.vhdl.library.UnitOutline;
import synth.frontend.vhdl.standard.Standard;
import synth.frontend.vhdl.state.Globals;
import synth.frontend.vhdl.structure.TopEntity;
import synth.frontend.vhdl.structure.VhdlHierarchy;
import synth.frontend.vhdl.syntax.Edition;
import synth.frontend.vhdl.syntax.Identifier;
import synth.ir.Netlist;

/**
 * The VHDL files that have been read. A file is parsed when it is read, and again only if it has
 * changed; its units are analysed when a design first needs them, so files may come in any order.
 */
public final class VhdlLibraries implements UnitSource {
  /** How VHDL's names, in which case does not count, are spelt in netlists. */
  public enum LetterCase {
    ORIGINAL,
    LOWER,
    UPPER;

    String apply(String name) {
      return this == ORIGINAL
          ? name
          : this == LOWER ? name.toLowerCase(Locale.ROOT) : name.toUpperCase(Locale.ROOT);
    }
  }

  private final UnitCatalog catalog = new UnitCatalog();
  private final Consumer<Path> fileListener;
  private LetterCase letterCase = LetterCase.ORIGINAL;
  private boolean ownVendorPackages;
  private @Nullable Analyzer analyzer;
  private @Nullable VhdlHierarchy latest;

  /** Libraries that tell {@code fileListener} of each data file that a design reads. */
  public VhdlLibraries(Consumer<Path> fileListener) {
    this.fileListener = fileListener;
  }

  public void setLetterCase(LetterCase wanted) {
    letterCase = wanted;
  }

  /** Whether {@code std_logic_arith} and its kin come from files read into {@code ieee}. */
  public void setOwnVendorPackages(boolean own) {
    if (own != ownVendorPackages) {
      analyzer = null;
    }
    ownVendorPackages = own;
  }

  /** Lets these files, such as a netlist, use the packages that another's sources hold. */
  public void borrowPackagesOf(VhdlLibraries other) {
    catalog.borrowPackagesOf(other.catalog);
  }

  /** Parses a file into a library, in place of what an earlier reading of it put there. */
  public void read(SourceFile file, String library, Edition edition, Diagnostics diagnostics) {
    add(parse(file, library, edition), diagnostics);
  }

  /** The first half of {@link #read}, which several files may go through side by side. */
  public UnitCatalog.ParsedFile parse(SourceFile file, String library, Edition edition) {
    return catalog.parseIfChanged(file, Identifier.keyOf(library), edition);
  }

  /** The second half. */
  public void add(UnitCatalog.ParsedFile file, Diagnostics diagnostics) {
    for (String changed : catalog.add(file, diagnostics)) {
      if (analyzer != null) {
        analyzer.invalidate(changed);
      }
    }
  }

  /** How many design units have been analysed, repeats included. */
  public int analysedCount() {
    return analyzer == null ? 0 : analyzer.analysedCount();
  }

  @Override
  public List<Unit> units() {
    return catalog.primaries().stream()
        .filter(
            unit ->
                unit.kind() == SourceUnit.Kind.ENTITY
                    || unit.kind() == SourceUnit.Kind.CONFIGURATION)
        // Other languages name no library, so of namesakes they get the one in work.
        .sorted(Comparator.comparing(unit -> !unit.library().equals("work")))
        .<Unit>map(unit -> new TopUnit(unit, ""))
        .toList();
  }

  private VhdlHierarchy hierarchy(Elaboration elaboration) {
    if (latest == null || latest.elaboration() != elaboration) {
      boolean has2008 = !catalog.isBefore2008();
      if (analyzer == null || analyzer.standard().has2008() != has2008) {
        analyzer = new Analyzer(catalog, new Standard(has2008, !ownVendorPackages));
      }
      analyzer.reportTo(elaboration.diagnostics());
      latest =
          new VhdlHierarchy(
              analyzer,
              elaboration,
              new Globals(catalog::editionAt, fileListener),
              letterCase::apply);
    }
    return latest;
  }

  /** An entity or a configuration, as the top or as another language sees it. */
  private final class TopUnit implements Unit {
    private final SourceUnit unit;

    /** The key of the architecture to build; empty for the latest. */
    private final String architecture;

    TopUnit(SourceUnit unit, String architecture) {
      this.unit = unit;
      this.architecture = architecture;
    }

    @Override
    public Optional<Unit> withArchitecture(String name) {
      return canBeTop() ? Optional.of(new TopUnit(unit, Identifier.keyOf(name))) : Optional.empty();
    }

    @Override
    public String name() {
      return letterCase.apply(unit.name().plain());
    }

    @Override
    public Location location() {
      return unit.name().location();
    }

    @Override
    public boolean isCaseSensitive() {
      return false;
    }

    @Override
    public boolean canBeTop() {
      return unit.kind() == SourceUnit.Kind.ENTITY && !UnitOutline.isTemplate(unit);
    }

    @Override
    public Collection<String> instantiatedNames() {
      return UnitOutline.instantiatedNames(catalog, unit);
    }

    @Override
    public boolean hasParameter(String name, Elaboration elaboration) {
      return new TopEntity(hierarchy(elaboration), catalog).hasGeneric(unit, name);
    }

    @Override
    public Netlist elaborate(List<Parameter> parameters, Elaboration elaboration) {
      return new TopEntity(hierarchy(elaboration), catalog).build(unit, architecture, parameters);
    }
  }
}
