package synth.sdc.physical;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.SourceFile;
import synth.ir.geometry.Point;
import synth.ir.geometry.Rectangle;
import synth.timing.constraints.Footprint;

/** Reads the size of each cell of a LEF file, and where the pins of its macros lie. */
public final class LefReader {
  /** The sections that end with their own name, and those that end with their keyword. */
  private static final Set<String> NAMED =
      Set.of("LAYER", "VIA", "VIARULE", "SITE", "NONDEFAULTRULE", "ARRAY");

  private static final Set<String> UNNAMED =
      Set.of("UNITS", "PROPERTYDEFINITIONS", "SPACING", "IRDROP", "NOISETABLE", "CORRECTIONTABLE");

  private final Statements in;
  private final Map<String, Footprint> footprints = new HashMap<>();
  private String busBits = "[]";

  private LefReader(SourceFile file) {
    in = new Statements(file);
  }

  /** The footprints by the names of their cells; none for a file of technology alone. */
  public static Map<String, Footprint> read(SourceFile file) {
    LefReader reader = new LefReader(file);
    while (!reader.in.peek().isEmpty() && !reader.in.accept("END")) {
      reader.readSection();
    }
    return reader.footprints;
  }

  private void readSection() {
    String keyword = in.word().toUpperCase(Locale.ROOT);
    if (keyword.equals("MACRO")) {
      readMacro(in.word());
    } else if (NAMED.contains(keyword)) {
      in.skipToEnd(in.word());
    } else if (UNNAMED.contains(keyword)) {
      in.skipToEnd(keyword);
    } else if (keyword.equals("BUSBITCHARS")) {
      busBits = in.at(in.statement(), 0).replace("\"", "");
    } else if (keyword.matches("[A-Z0-9]+") && !keyword.equals("DESIGN")) {
      in.statement();
    } else {
      throw in.fault("this is no LEF file");
    }
  }

  private void readMacro(String name) {
    Point size = Point.ORIGIN;
    Point origin = Point.ORIGIN;
    boolean isMacro = false;
    Map<String, Point> pins = new HashMap<>();
    while (!in.accept("END")) {
      if (in.accept("PIN")) {
        String pin = DefNames.plain(in.word(), busBits);
        Rectangle shapes = readShapes();
        in.word();
        if (shapes != null) {
          pins.put(pin, shapes.centre());
        }
      } else if (in.accept("OBS") || in.accept("DENSITY")) {
        readShapes();
      } else if (in.accept("TIMING")) {
        in.skipToEnd("TIMING");
      } else if (in.accept("SIZE")) {
        List<String> words = in.statement();
        size = new Point(in.number(words, 0), in.number(words, 2));
      } else if (in.accept("ORIGIN")) {
        origin = corners(in.statement(), 1).get(0);
      } else if (in.accept("CLASS")) {
        isMacro = in.at(in.statement(), 0).matches("(?i)BLOCK|PAD|RING");
      } else {
        in.statement();
      }
    }
    if (!in.accept(name) || size.x() <= 0 || size.y() <= 0) {
      throw in.fault("macro '" + name + "' must have a SIZE, and end with its name");
    }
    Point centre = new Point(size.x() / 2 - origin.x(), size.y() / 2 - origin.y());
    pins.replaceAll((pin, at) -> new Point(at.x() - centre.x(), at.y() - centre.y()));
    footprints.put(name, new Footprint(size.x(), size.y(), isMacro, isMacro ? pins : Map.of()));
  }

  /** Reads up to an {@code END}, and gives the first rectangle or polygon on the way. */
  private @Nullable Rectangle readShapes() {
    Rectangle first = null;
    while (!in.accept("END")) {
      Rectangle shape = null;
      if (in.accept("PORT")) {
        shape = readShapes();
      } else if (in.accept("RECT") || in.accept("POLYGON")) {
        List<Point> corners = corners(in.statement(), 2);
        shape = Rectangle.between(corners.get(0), corners.get(1));
      } else {
        in.statement();
      }
      first = first == null ? shape : first;
    }
    return first;
  }

  private List<Point> corners(List<String> statement, int count) {
    List<String> words = statement.stream().filter(word -> !word.matches("[()]|ITERATE")).toList();
    int first = in.at(words, 0).equalsIgnoreCase("MASK") ? 2 : 0;
    return IntStream.range(0, count)
        .mapToObj(
            index ->
                new Point(
                    in.number(words, first + 2 * index), in.number(words, first + 2 * index + 1)))
        .toList();
  }
}
