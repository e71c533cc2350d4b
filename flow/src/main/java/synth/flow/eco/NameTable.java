package synth.flow.eco;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds things by name. Writers and {@code change_names} alter punctuation and case, so a name that
 * differs in those alone is found too, if it is the only such one.
 */
public final class NameTable<T> {
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{Alnum}]+");

  private final Map<String, T> exact = new HashMap<>();
  private final Map<String, Optional<T>> loose = new HashMap<>();

  public void put(String name, T value) {
    if (!name.isEmpty() && exact.putIfAbsent(name, value) == null) {
      loose.merge(simplified(name), Optional.of(value), (first, second) -> Optional.empty());
    }
  }

  public Optional<T> find(String name) {
    return Optional.ofNullable(exact.get(name))
        .or(() -> loose.getOrDefault(simplified(name), Optional.empty()));
  }

  static String simplified(String name) {
    return PUNCTUATION.matcher(name).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }
}
