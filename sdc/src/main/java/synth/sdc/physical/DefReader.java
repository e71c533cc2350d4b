package synth.sdc.physical;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.SourceFile;
import synth.ir.geometry.Point;
import synth.ir.geometry.Rectangle;
import synth.timing.constraints.Floorplan;
import synth.timing.constraints.Floorplan.FixedInstance;
import synth.timing.constraints.Floorplan.Orientation;
import synth.timing.constraints.Footprint;

/**
 * Reads a floorplan: the die, rows, pins, macros, fixed cells and placement blockages. The nets and
 * the movable cells of an earlier netlist are passed over.
 */
public final class DefReader {
  private static final Set<String> SECTIONS_BEFORE_COMPONENTS =
      Set.of("PROPERTYDEFINITIONS", "VIAS", "STYLES", "NONDEFAULTRULES", "REGIONS");
  private static final Set<String> SECTIONS_BEFORE_NETS = Set.of("SLOTS", "FILLS", "SPECIALNETS");
  private static final Set<String> SECTIONS_OF_OLD_NETLIST =
      Set.of("NETS", "SCANCHAINS", "GROUPS", "PINPROPERTIES");
  private static final Set<String> HAS_POSITION = Set.of("FIXED", "COVER", "PLACED");
  private static final int POINT_WORDS = 4;

  /** Marks a further shape of a pin, which DEF before 5.7 had to list as a pin of its own. */
  private static final Pattern EXTRA_PIN = Pattern.compile("\\.extra\\d+");

  private final Statements in;
  private final Map<String, Footprint> footprints;
  private final Rows rows = new Rows();
  private final Map<String, Point> pins = new HashMap<>();
  private final Map<String, FixedInstance> cells = new HashMap<>();
  private final List<Rectangle> blockages = new ArrayList<>();
  private final List<String> before = new ArrayList<>();
  private final List<String> after = new ArrayList<>();
  private final Map<String, String> componentTexts = new HashMap<>();
  private final Map<String, String> pinTexts = new HashMap<>();
  private @Nullable Rectangle die;
  private int units = 100;
  private String busBits = "[]";
  private String divider = "/";

  private DefReader(SourceFile file, Map<String, Footprint> footprints) {
    in = new Statements(file);
    this.footprints = footprints;
  }

  /** The footprints must include those of the fixed components. */
  public static Floorplan read(SourceFile file, Map<String, Footprint> footprints) {
    DefReader reader = new DefReader(file, footprints);
    while (!reader.in.accept("END")) {
      reader.readSection();
    }
    return reader.floorplan();
  }

  private Floorplan floorplan() {
    if (die == null || die.area() == 0) {
      throw in.fault("floorplan", "the floorplan has no DIEAREA");
    }
    Rectangle core = rows.core(die);
    if (!(core.width() > 0 && core.height() > 0)) {
      throw in.fault("floorplan", "the rows of the floorplan have no area");
    }
    blockages.addAll(rows.gaps(core));
    return new Floorplan(
        die,
        core,
        pins,
        cells,
        blockages,
        new Floorplan.Text(units, before, componentTexts, pinTexts, after));
  }

  private void readSection() {
    int start = in.mark();
    String keyword = in.word();
    if (keyword.equals("COMPONENTS")) {
      readItems(keyword, this::readComponent);
    } else if (keyword.equals("PINS")) {
      readItems(keyword, this::readPin);
    } else if (keyword.equals("BLOCKAGES")) {
      readItems(keyword, this::readBlockage);
      after.add(in.textSince(start));
    } else if (SECTIONS_OF_OLD_NETLIST.contains(keyword)) {
      in.skipToEnd(keyword);
    } else if (SECTIONS_BEFORE_COMPONENTS.contains(keyword)
        || SECTIONS_BEFORE_NETS.contains(keyword)) {
      in.skipToEnd(keyword);
      (SECTIONS_BEFORE_NETS.contains(keyword) ? after : before).add(in.textSince(start));
    } else if (!keyword.matches("[A-Z]+") || keyword.matches("MACRO|LAYER")) {
      throw in.fault("'" + keyword + "' begins no statement of DEF");
    } else if (readStatement(keyword, in.statement())) {
      before.add(in.textSince(start));
    }
  }

  /** Tells whether the statement is to be written back as it is. */
  private boolean readStatement(String keyword, List<String> words) {
    switch (keyword) {
      case "DIEAREA" -> die = around(words, 0);
      case "ROW" -> readRow(words);
      case "BUSBITCHARS" -> busBits = in.at(words, 0).replace("\"", "");
      case "DIVIDERCHAR" -> divider = in.at(words, 0).replace("\"", "");
      case "UNITS" -> units = (int) in.number(words, 2);
      default -> {}
    }
    if (units < 1 || divider.isEmpty()) {
      throw in.fault(keyword + " has no usable value");
    }
    return !keyword.matches("VERSION|NAMESCASESENSITIVE|BUSBITCHARS|DIVIDERCHAR|DESIGN|UNITS");
  }

  private void readRow(List<String> words) {
    int count = words.indexOf("DO");
    int step = words.indexOf("STEP");
    if (count >= 0 && step >= 0) {
      rows.add(
          new Point(length(words, 2), length(words, 3)),
          in.number(words, count + 1) * length(words, step + 1));
    } else if (count >= 0 && in.number(words, count + 1) > 1) {
      throw in.fault("floorplan", "a ROW of several sites needs a STEP");
    }
  }

  private void readItems(String section, Consumer<List<String>> item) {
    in.statement();
    while (in.accept("-")) {
      item.accept(in.statement());
    }
    if (!in.word().equals("END") || !in.accept(section)) {
      throw in.fault("expected '-' or 'END " + section + "'");
    }
  }

  private void readComponent(List<String> words) {
    Footprint size = footprints.get(in.at(words, 1));
    int at = positionIn(words).orElse(-1);
    if (at < 0 || (words.get(at).equals("PLACED") && (size == null || !size.isMacro()))) {
      return;
    } else if (size == null) {
      throw in.fault("floorplan", "no LEF file that was read has the cell '" + words.get(1) + "'");
    }
    Orientation turn = orientation(in.at(words, at + 5));
    Point corner = point(words, at + 1);
    Point extent = turn.apply(new Point(size.width(), size.height()));
    Rectangle body =
        Rectangle.between(
            corner,
            new Point(corner.x() + Math.abs(extent.x()), corner.y() + Math.abs(extent.y())));
    String name = DefNames.instance(words.get(0), busBits, divider);
    cells.put(name, new FixedInstance(words.get(1), body.centre(), turn));
    componentTexts.put(name, String.join(" ", words));
    blockages.add(withHalo(body, words));
  }

  private Rectangle withHalo(Rectangle body, List<String> words) {
    int halo = words.indexOf("HALO");
    if (halo < 2) {
      return body;
    }
    int first = halo + (in.at(words, halo + 1).equals("SOFT") ? 2 : 1);
    return new Rectangle(
        body.left() - length(words, first),
        body.bottom() - length(words, first + 1),
        body.right() + length(words, first + 2),
        body.top() + length(words, first + 3));
  }

  private Orientation orientation(String word) {
    if (!word.matches("F?[NWSE]")) {
      throw in.fault("'" + word + "' is no orientation");
    }
    return Orientation.valueOf(word);
  }

  private void readPin(List<String> words) {
    String name = DefNames.plain(in.at(words, 0), busBits);
    Optional<Integer> at = positionIn(words);
    boolean isSupply =
        words.stream().skip(1).anyMatch(word -> word.matches("SPECIAL|POWER|GROUND"));
    if (at.isPresent() || isSupply) {
      pinTexts.put(name, String.join(" ", words));
    }
    if (at.isPresent() && !isSupply) {
      pins.putIfAbsent(EXTRA_PIN.matcher(name).replaceFirst(""), point(words, at.get() + 1));
    }
  }

  /** Soft and partial blockages still let cells in. */
  private void readBlockage(List<String> words) {
    if (in.at(words, 0).equals("PLACEMENT")
        && !words.contains("SOFT")
        && !words.contains("PARTIAL")) {
      IntStream.range(0, words.size())
          .filter(index -> words.get(index).equals("RECT"))
          .forEach(index -> blockages.add(around(words, index + 1)));
    }
  }

  private static Optional<Integer> positionIn(List<String> words) {
    return IntStream.range(1, words.size())
        .filter(
            index -> words.get(index - 1).equals("+") && HAS_POSITION.contains(words.get(index)))
        .boxed()
        .findFirst();
  }

  /** The rectangle around the points from some word on. */
  private Rectangle around(List<String> words, int first) {
    Rectangle all = Rectangle.between(point(words, first), point(words, first + POINT_WORDS));
    for (int at = first; at < words.size() && words.get(at).equals("("); at += POINT_WORDS) {
      all = all.union(Rectangle.between(point(words, at), point(words, at)));
    }
    return all;
  }

  /** The point whose opening parenthesis is some word. */
  private Point point(List<String> words, int index) {
    return new Point(coordinate(words, index + 1), coordinate(words, index + 2));
  }

  /** A star repeats that of the point before. */
  private double coordinate(List<String> words, int index) {
    int at = index;
    while (at >= POINT_WORDS && in.at(words, at).equals("*")) {
      at -= POINT_WORDS;
    }
    return length(words, at);
  }

  private double length(List<String> words, int index) {
    return in.number(words, index) / units;
  }
}
