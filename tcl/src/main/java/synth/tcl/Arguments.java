package synth.tcl;

import java.util.Collection;
import java.util.List;

/** The words of one call after the command's name. */
public record Arguments(String command, String usage, List<TclValue> words) {
  public int size() {
    return words.size();
  }

  public boolean has(int index) {
    return index < words.size();
  }

  /** The word at {@code index}; its absence is the caller's mistake. */
  public TclValue get(int index) {
    if (index < 0 || index >= words.size()) {
      throw misuse();
    }
    return words.get(index);
  }

  public String text(int index) {
    return get(index).toString();
  }

  public String textOr(int index, String otherwise) {
    return has(index) ? text(index) : otherwise;
  }

  public TclValue last() {
    return get(size() - 1);
  }

  /** The words from {@code index} on. */
  public List<TclValue> from(int index) {
    return words.subList(Math.min(index, size()), size());
  }

  /** The words from {@code index} on as one script or formula. */
  public TclValue joined(int index) {
    return index == size() - 1 ? last() : ListSyntax.concat(from(index));
  }

  public TclException misuse() {
    return new TclException("wrong # args: should be \"" + (command + " " + usage).strip() + "\"");
  }

  /** The one of {@code choices} that {@code word} names or begins. */
  public static String choose(String word, Collection<String> choices, String kind) {
    List<String> begun = choices.stream().filter(choice -> choice.startsWith(word)).toList();
    if (choices.contains(word) || begun.size() == 1) {
      return choices.contains(word) ? word : begun.get(0);
    }
    List<String> all = List.copyOf(choices);
    String others = String.join(", ", all.subList(0, all.size() - 1));
    String joint = all.size() > 2 ? ", or " : all.size() == 2 ? " or " : "";
    throw new TclException(
        kind + " \"" + word + "\": must be " + others + joint + all.get(all.size() - 1));
  }
}
