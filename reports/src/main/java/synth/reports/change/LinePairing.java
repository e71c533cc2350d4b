package synth.reports.change;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import synth.reports.change.EarlierReport.Row;

/**
 * Finds the lines of an earlier report in a later one. An edit moves the lines below it, so lines
 * are known by their module and text. One whose text is repeated or has changed is expected to have
 * moved as far as a neighbour whose text is unique.
 */
final class LinePairing {
  private record Text(String module, String text) {}

  private record Place(String module, int line) {}

  private final Map<Row, Row> partners = new LinkedHashMap<>();
  private final Set<Row> unpaired;
  private final Map<Text, List<Row>> newByText;
  private final Map<Place, List<Row>> newByPlace;

  /** For each file, how far its unique lines have moved, by their old numbers. */
  private final Map<String, TreeMap<Integer, Integer>> shifts = new HashMap<>();

  private LinePairing(List<Row> after) {
    unpaired = new LinkedHashSet<>(after);
    newByText = after.stream().collect(Collectors.groupingBy(LinePairing::textOf));
    newByPlace = after.stream().collect(Collectors.groupingBy(row -> placeOf(row, 0)));
  }

  static List<RowPair> of(List<Row> before, List<Row> after) {
    return new LinePairing(byLine(after)).pair(byLine(before));
  }

  private List<RowPair> pair(List<Row> before) {
    Map<Text, Long> repeats =
        before.stream().collect(Collectors.groupingBy(LinePairing::textOf, Collectors.counting()));
    for (Row row : before) {
      List<Row> same = withTextOf(row);
      if (same.size() == 1 && repeats.getOrDefault(textOf(row), 0L) == 1) {
        shifts
            .computeIfAbsent(fileOf(row), file -> new TreeMap<>())
            .put(lineOf(row), lineOf(same.get(0)) - lineOf(row));
      }
    }
    pairEach(before, row -> inPlaceOf(row).filter(each -> textOf(each).equals(textOf(row))));
    pairEach(before, row -> withTextOf(row).stream());
    pairEach(before, this::inPlaceOf);
    List<RowPair> pairs = new ArrayList<>();
    before.forEach(row -> pairs.add(new RowPair(row, partners.getOrDefault(row, RowPair.ABSENT))));
    unpaired.forEach(row -> pairs.add(new RowPair(RowPair.ABSENT, row)));
    return pairs;
  }

  /** Gives each line that has no partner yet the first of its candidates that has none either. */
  private void pairEach(List<Row> before, Function<Row, Stream<Row>> candidates) {
    for (Row row : before) {
      Optional<Row> partner =
          partners.containsKey(row)
              ? Optional.empty()
              : candidates.apply(row).filter(unpaired::contains).findFirst();
      partner.ifPresent(
          found -> {
            partners.put(row, found);
            unpaired.remove(found);
          });
    }
  }

  private List<Row> withTextOf(Row row) {
    return newByText.getOrDefault(textOf(row), List.of());
  }

  /**
   * The new lines that lie where an old one would have gone with a neighbour. The nearer comes
   * first, and at a tie the one below, since a repeated line is mostly the head of a block.
   */
  private Stream<Row> inPlaceOf(Row row) {
    TreeMap<Integer, Integer> moved = shifts.getOrDefault(fileOf(row), new TreeMap<>(Map.of(0, 0)));
    int line = lineOf(row);
    return Stream.of(moved.ceilingEntry(line), moved.floorEntry(line))
        .filter(Objects::nonNull)
        .sorted(Comparator.comparingInt(neighbour -> Math.abs(neighbour.getKey() - line)))
        .map(neighbour -> placeOf(row, neighbour.getValue()))
        .flatMap(place -> newByPlace.getOrDefault(place, List.of()).stream());
  }

  private static List<Row> byLine(List<Row> rows) {
    return rows.stream().sorted(Comparator.comparingInt(LinePairing::lineOf)).toList();
  }

  private static Text textOf(Row row) {
    return new Text(row.text("module"), row.text("text"));
  }

  private static Place placeOf(Row row, int shift) {
    return new Place(row.text("module"), lineOf(row) + shift);
  }

  private static String fileOf(Row row) {
    return StringUtils.substringBeforeLast(row.text("source"), ":");
  }

  private static int lineOf(Row row) {
    return NumberUtils.toInt(StringUtils.substringAfterLast(row.text("source"), ":"));
  }
}
