package synth.sdc.objects;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.tcl.GlobPattern;

/**
 * The objects of one kind, in the design's order. A pattern that starts with some plain characters
 * is tried only on the names that start with them.
 */
public final class ObjectTable {
  private static final int TAIL_START = 3;
  private static final Pattern RANGE =
      Pattern.compile("(.*?)\\\\?\\[(\\d{1,7}):(\\d{1,7})\\\\?\\]");

  private final List<DesignObject> objects = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private @Nullable NavigableMap<String, List<Integer>> sortedNames;

  /**
   * The names without their first levels, by how they start. A chip has too many to sort them all.
   */
  private final Map<String, NavigableMap<String, List<Integer>>> sortedTails = new HashMap<>();

  /** Of two objects with one name, the later stands in the place of the earlier. */
  public ObjectTable(Collection<? extends DesignObject> all) {
    for (DesignObject object : all) {
      String name = object.name();
      Integer earlier = positions.putIfAbsent(name, objects.size());
      if (earlier == null) {
        objects.add(object);
        names.add(name);
      } else {
        objects.set(earlier, object);
      }
    }
  }

  public List<DesignObject> all() {
    return objects;
  }

  public Set<String> names() {
    return positions.keySet();
  }

  public Optional<DesignObject> find(String name) {
    return Optional.ofNullable(positions.get(name)).map(objects::get);
  }

  /** The objects that match. A vector's name means its bits, and {@code a[7:4]} some of them. */
  public List<DesignObject> match(String pattern) {
    Optional<DesignObject> exact = find(pattern);
    if (exact.isPresent()) {
      return List.of(exact.get());
    }
    if (sortedNames == null) {
      sortedNames = new TreeMap<>();
      for (int position = 0; position < names.size(); position++) {
        sortedNames.put(names.get(position), List.of(position));
      }
    }
    return search(sortedNames, pattern);
  }

  /** The objects whose names match from the start of some level below the first. */
  public List<DesignObject> matchBelow(String pattern) {
    String plain = plainPieces(pattern).get(0);
    if (plain.isEmpty()) {
      return match("*." + pattern);
    }
    String start = plain.substring(0, Math.min(plain.length(), TAIL_START));
    return search(sortedTails.computeIfAbsent(start, this::tailsStartingWith), pattern);
  }

  private NavigableMap<String, List<Integer>> tailsStartingWith(String start) {
    NavigableMap<String, List<Integer>> tails = new TreeMap<>();
    String level = "." + start;
    for (int position = 0; position < names.size(); position++) {
      String name = names.get(position);
      for (int dot = name.indexOf(level); dot >= 0; dot = name.indexOf(level, dot + 1)) {
        tails.computeIfAbsent(name.substring(dot + 1), key -> new ArrayList<>(1)).add(position);
      }
    }
    return tails;
  }

  private List<DesignObject> search(NavigableMap<String, List<Integer>> index, String pattern) {
    Matcher range = RANGE.matcher(pattern);
    if (range.matches() && !index.containsKey(pattern)) {
      int left = Integer.parseInt(range.group(2));
      int right = Integer.parseInt(range.group(3));
      return positions(index, range.group(1) + "[*]")
          .filter(position -> isWithin(names.get(position), left, right))
          .mapToObj(objects::get)
          .toList();
    }
    return positions(index, pattern).mapToObj(objects::get).toList();
  }

  private static boolean isWithin(String name, int left, int right) {
    String index = name.substring(name.lastIndexOf('[') + 1, name.length() - 1);
    return index.matches("\\d{1,9}")
        && Integer.parseInt(index) >= Math.min(left, right)
        && Integer.parseInt(index) <= Math.max(left, right);
  }

  private static IntStream positions(NavigableMap<String, List<Integer>> index, String pattern) {
    List<String> pieces = plainPieces(pattern);
    String start = pieces.get(0);
    String longest = pieces.stream().max(Comparator.comparingInt(String::length)).orElseThrow();
    Stream<Map.Entry<String, List<Integer>>> candidates =
        pieces.size() > 1
            ? startingWith(index, start)
            : Stream.concat(
                index.subMap(start, true, start, true).entrySet().stream(),
                startingWith(index, start + "["));
    return candidates
        .filter(entry -> entry.getKey().contains(longest) && matches(pattern, entry.getKey()))
        .flatMapToInt(entry -> entry.getValue().stream().mapToInt(Integer::intValue))
        .sorted()
        .distinct();
  }

  private static Stream<Map.Entry<String, List<Integer>>> startingWith(
      NavigableMap<String, List<Integer>> index, String start) {
    return index.subMap(start, start + Character.MAX_VALUE).entrySet().stream();
  }

  /** Whether a pattern matches a name, with or without its closing indices. */
  public static boolean matches(String pattern, String name) {
    String rest = name;
    while (!GlobPattern.matchesName(pattern, rest)) {
      if (!rest.endsWith("]") || rest.lastIndexOf('[') <= 0) {
        return false;
      }
      rest = rest.substring(0, rest.lastIndexOf('['));
    }
    return true;
  }

  /** What stands before, between and after a pattern's wildcards. */
  private static List<String> plainPieces(String pattern) {
    List<String> pieces = new ArrayList<>();
    StringBuilder piece = new StringBuilder();
    for (int at = 0; at < pattern.length(); at++) {
      char next = pattern.charAt(at);
      if (next == '*' || next == '?') {
        pieces.add(piece.toString());
        piece.setLength(0);
      } else {
        piece.append(next == '\\' && at + 1 < pattern.length() ? pattern.charAt(++at) : next);
      }
    }
    pieces.add(piece.toString());
    return pieces;
  }
}
