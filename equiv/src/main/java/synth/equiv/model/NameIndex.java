package synth.equiv.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds things by name, although a writer may have had to change the name's case or punctuation. A
 * name that fits several things finds none.
 */
public final class NameIndex<T> {
  private final Map<String, T> exact = new HashMap<>();
  private final Map<String, T> loose = new HashMap<>();
  private final Set<String> ambiguous = new HashSet<>();

  /**
   * A name in lower case, with one underscore for each inner run of all but ASCII letters and
   * digits.
   */
  public static String key(String name) {
    StringBuilder key = new StringBuilder(name.length());
    boolean gap = false;
    for (int at = 0; at < name.length(); at++) {
      char letter = name.charAt(at);
      boolean isPlain = letter < 0x80 && Character.isLetterOrDigit(letter);
      if (isPlain) {
        if (gap && !key.isEmpty()) {
          key.append('_');
        }
        key.append(Character.toLowerCase(letter));
      }
      gap = !isPlain;
    }
    return key.toString();
  }

  public void put(String name, T thing) {
    exact.putIfAbsent(name, thing);
    String key = key(name);
    T earlier = loose.putIfAbsent(key, thing);
    if (earlier != null && !earlier.equals(thing)) {
      ambiguous.add(key);
    }
  }

  public Optional<T> findExactly(String name) {
    return Optional.ofNullable(exact.get(name));
  }

  public Optional<T> find(String name) {
    T thing = exact.get(name);
    if (thing != null) {
      return Optional.of(thing);
    }
    String key = key(name);
    return ambiguous.contains(key) ? Optional.empty() : Optional.ofNullable(loose.get(key));
  }
}
