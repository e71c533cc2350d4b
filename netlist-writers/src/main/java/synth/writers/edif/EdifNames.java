package synth.writers.edif;

import java.util.Locale;
import synth.writers.Namespace;

/** EDIF's identifiers, and the renames that keep the real names beside them. */
final class EdifNames implements Namespace.Rules {
  /** The standard allows 255 characters. */
  private static final int LONGEST = 240;

  static Namespace newScope() {
    return new Namespace(new EdifNames());
  }

  @Override
  public String legal(String wish) {
    StringBuilder identifier = new StringBuilder();
    for (int at = Math.max(0, wish.length() - LONGEST); at < wish.length(); at++) {
      char c = wish.charAt(at);
      identifier.append(c < 0x80 && Character.isLetterOrDigit(c) ? c : '_');
    }
    boolean startsWell = !identifier.isEmpty() && Character.isLetter(identifier.charAt(0));
    return (startsWell ? "" : "n") + identifier;
  }

  @Override
  public String key(String legal) {
    return legal.toLowerCase(Locale.ROOT);
  }

  /** The definition of {@code identifier}, which stands for {@code name}. */
  static String define(String identifier, String name) {
    return identifier.equals(name) ? identifier : "(rename " + identifier + " " + quote(name) + ")";
  }

  static String quote(String string) {
    StringBuilder text = new StringBuilder("\"");
    string
        .chars()
        .forEach(
            c ->
                text.append(
                    c < ' ' || c > '~' || c == '"' || c == '%'
                        ? "%" + c + "%"
                        : Character.toString(c)));
    return text.append('"').toString();
  }
}
