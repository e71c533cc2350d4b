package synth.logic.resub;

/**
 * Products of one or two divisor literals that are true only where a function must have one value,
 * sorted by how many of those patterns they cover. A divisor literal is twice a divisor's index,
 * plus one if complemented; a lone literal is both factors of its term.
 */
final class UnateTerms {
  private static final int CAPACITY = 24;

  private final int[] firsts = new int[CAPACITY];
  private final int[] seconds = new int[CAPACITY];
  private final int[] scores = new int[CAPACITY];
  private int size;

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  int first(int index) {
    return firsts[index];
  }

  int second(int index) {
    return seconds[index];
  }

  int score(int index) {
    return scores[index];
  }

  /** Adds a term, unless it covers nothing or the list is full of better ones. */
  void add(int first, int second, int score) {
    if (score == 0 || (size == CAPACITY && score <= scores[size - 1])) {
      return;
    }
    int position = size == CAPACITY ? size - 1 : size++;
    for (; position > 0 && scores[position - 1] < score; position--) {
      firsts[position] = firsts[position - 1];
      seconds[position] = seconds[position - 1];
      scores[position] = scores[position - 1];
    }
    firsts[position] = first;
    seconds[position] = second;
    scores[position] = score;
  }
}
