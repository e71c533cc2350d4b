package synth.liberty;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import synth.liberty.LibraryCell.Mark;

/** The immutable cells of one or more Liberty files. All times are in ns and loads in pF. */
public final class Library {
  /**
   * What a library declares besides its cells.
   *
   * @param timeUnit the ns in one of the file's units, in which constraints are written too
   * @param capacitanceUnit the pF in one of the file's units
   * @param defaultWireLoads the models that apply unless one is set, by rising area
   * @param slewSpan the share of a full swing that a slew in the tables is the time for
   * @param conditions the corner that the cells' timing is scaled to
   * @param corners the names of all operating conditions
   */
  public record Header(
      String name,
      double timeUnit,
      double capacitanceUnit,
      List<WireLoad> wireLoads,
      List<WireLoad.Selection> defaultWireLoads,
      double slewSpan,
      OperatingConditions conditions,
      List<String> corners) {}

  private final Header header;
  private final List<LibraryCell> cells;
  private final Map<String, LibraryCell> cellsByName = new LinkedHashMap<>();
  private final Predicate<LibraryCell> banned;
  private final @Nullable Library fastCorner;
  private final PowerTables power;

  /** The cells' names must differ. */
  public Library(Header header, List<LibraryCell> cells, PowerTables power) {
    this(header, cells, power, cell -> cell.has(Mark.DONT_USE), null);
  }

  private Library(
      Header header,
      List<LibraryCell> cells,
      PowerTables power,
      Predicate<LibraryCell> banned,
      @Nullable Library fastCorner) {
    this.power = power;
    this.fastCorner = fastCorner;
    this.header = header;
    this.cells = List.copyOf(cells);
    this.banned = banned;
    cells.forEach(cell -> cellsByName.put(cell.name(), cell));
  }

  public Header header() {
    return header;
  }

  public PowerTables power() {
    return power;
  }

  public String name() {
    return header.name();
  }

  /** Every cell, in the files' order. */
  public List<LibraryCell> cells() {
    return cells;
  }

  public Set<String> cellNames() {
    return Collections.unmodifiableSet(cellsByName.keySet());
  }

  public Optional<LibraryCell> cell(String name) {
    return Optional.ofNullable(cellsByName.get(name));
  }

  /** Whether synthesis may choose a cell: not a banned, scan or special one. */
  public boolean isUsable(LibraryCell cell) {
    return isAllowed(cell) && !cell.has(Mark.SCAN);
  }

  /** Whether a cell is usable, or would be but that it is a scan cell. */
  public boolean isAllowed(LibraryCell cell) {
    return !banned.test(cell) && !cell.isSpecial();
  }

  /** Whether the file or the user forbids a cell. */
  public boolean isBanned(LibraryCell cell) {
    return banned.test(cell);
  }

  /** The usable flip-flop of one bit that has the least area. */
  public Optional<LibraryCell> smallestFlipFlop() {
    return usableCells().stream()
        .filter(cell -> cell.storage().size() == 1)
        .filter(cell -> cell.storage().get(0).kind() == Storage.Kind.FLIP_FLOP)
        .min(Comparator.comparingDouble(LibraryCell::area));
  }

  public List<LibraryCell> usableCells() {
    return cells.stream().filter(this::isUsable).toList();
  }

  /** This library with the cells that match banned, or allowed whatever the file says. */
  public Library withDontUse(Predicate<LibraryCell> matches, boolean dontUse) {
    return new Library(
        header,
        cells,
        power,
        dontUse ? banned.or(matches) : banned.and(matches.negate()),
        fastCorner);
  }

  /** This library with other timing for its cells in hold analysis. */
  public Library withFastCorner(Library fast) {
    return new Library(header, cells, power, banned, fast);
  }

  /**
   * The cell whose timing hold analysis takes for this one: itself, unless a fast corner has it.
   */
  public LibraryCell inFastCorner(LibraryCell cell) {
    return fastCorner == null ? cell : fastCorner.cell(cell.name()).orElse(cell);
  }

  /** The usable buffer of least area; among equals, the first in the library. */
  public Optional<LibraryCell> smallestBuffer() {
    return smallest(LibraryCell::isBuffer);
  }

  public Optional<LibraryCell> smallestInverter() {
    return smallest(LibraryCell::isInverter);
  }

  private Optional<LibraryCell> smallest(Predicate<LibraryCell> kind) {
    return cells.stream()
        .filter(kind.and(this::isUsable))
        .min(Comparator.comparingDouble(LibraryCell::area));
  }

  public Optional<WireLoad> wireLoad(String name) {
    return header.wireLoads.stream().filter(model -> model.name().equals(name)).findFirst();
  }

  /** The wire-load model that the library prescribes for a design of some area. */
  public Optional<WireLoad> defaultWireLoad(double area) {
    WireLoad chosen = null;
    for (WireLoad.Selection selection : header.defaultWireLoads) {
      chosen = selection.model();
      if (area <= selection.maxArea()) {
        break;
      }
    }
    return Optional.ofNullable(chosen);
  }

  public boolean hasFastCorner() {
    return fastCorner != null;
  }
}
