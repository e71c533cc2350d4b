package synth.reports.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import synth.liberty.LibraryCell;
import synth.reports.AreaReport;
import synth.reports.CellKind;
import synth.reports.Table;

/**
 * Draws area as tiles: one for each instance, and in it one for each cell type. A list of tiles is
 * cut into two halves of like area across the longer side, which keeps them near square.
 */
final class Treemap {
  private static final double HEIGHT = 420;
  private static final double CAPTION = 16;
  private static final double SMALLEST_SIDE = 6;

  private record Tile(String name, String style, int cells, double area, List<Tile> inside) {}

  private record Box(double x, double y, double width, double height) {}

  private final Svg svg = new Svg();

  private Treemap() {}

  static String draw(String top, Map<String, Map<LibraryCell, AreaReport.Share>> owned) {
    List<Tile> instances = new ArrayList<>();
    owned.forEach(
        (path, cells) -> {
          List<Tile> types = new ArrayList<>();
          cells.forEach(
              (cell, share) ->
                  types.add(
                      new Tile(
                          Svg.cellLabel(cell.name()),
                          style(CellKind.of(cell)),
                          share.cells(),
                          share.area(),
                          List.of())));
          instances.add(sum(path.isEmpty() ? top : path, "group", types));
        });
    Treemap map = new Treemap();
    map.place(sum(top, "", instances).inside, new Box(0, 0, HtmlReport.WIDTH, HEIGHT));
    return map.svg.finish(HtmlReport.WIDTH, HEIGHT);
  }

  static String style(CellKind kind) {
    return switch (kind) {
      case FLIP_FLOP, LATCH, CLOCK_GATE -> "storage";
      case BUFFER, INVERTER -> "buffer";
      case LOGIC -> "logic";
      case ADDER -> "adder";
      default -> "other";
    };
  }

  private static Tile sum(String name, String style, List<Tile> tiles) {
    List<Tile> sorted =
        tiles.stream()
            .filter(tile -> tile.area > 0)
            .sorted(Comparator.comparingDouble(tile -> -tile.area))
            .toList();
    return new Tile(name, style, tiles.stream().mapToInt(Tile::cells).sum(), area(tiles), sorted);
  }

  private static double area(List<Tile> tiles) {
    return tiles.stream().mapToDouble(Tile::area).sum();
  }

  private void place(List<Tile> tiles, Box box) {
    if (tiles.size() == 1) {
      draw(tiles.get(0), box);
    } else if (Math.max(box.width, box.height) < 2 * SMALLEST_SIDE || tiles.isEmpty()) {
      svg.box("tile other", tiles.size() + " more", box.x, box.y, box.width, box.height);
    } else {
      double total = area(tiles);
      int split = 1;
      double first = tiles.get(0).area;
      while (split < tiles.size() - 1 && first + tiles.get(split).area / 2 < total / 2) {
        first += tiles.get(split++).area;
      }
      boolean wide = box.width > box.height;
      double across = wide ? box.width * first / total : 0;
      double down = wide ? 0 : box.height * first / total;
      place(
          tiles.subList(0, split),
          new Box(box.x, box.y, wide ? across : box.width, wide ? box.height : down));
      place(
          tiles.subList(split, tiles.size()),
          new Box(box.x + across, box.y + down, box.width - across, box.height - down));
    }
  }

  private void draw(Tile tile, Box box) {
    String tip = tile.name + ": " + tile.cells + " cells, area " + Table.show(tile.area);
    svg.box("tile " + tile.style, tip, box.x, box.y, box.width, box.height);
    boolean roomy = box.height > (tile.inside.isEmpty() ? 1 : 2) * CAPTION;
    if (roomy) {
      svg.text(
          tile.inside.isEmpty() ? "" : "caption",
          Svg.fit(tile.name, box.width - 6),
          box.x + 4,
          box.y + 12);
    }
    if (!tile.inside.isEmpty() && Math.min(box.width, box.height) > SMALLEST_SIDE) {
      double top = roomy ? CAPTION : 2;
      place(tile.inside, new Box(box.x + 2, box.y + top, box.width - 4, box.height - top - 2));
    }
  }
}
