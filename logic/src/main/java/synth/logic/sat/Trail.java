package synth.logic.sat;

import java.util.Arrays;

/** The literals that a search has made true, in order, each with its decision level and reason. */
final class Trail {
  /** An absent reason. */
  static final int NONE = -1;

  private boolean[] holds = new boolean[0];
  private int[] literals = new int[0];
  private int[] levels = new int[0];
  private int[] firstReasons = new int[0];
  private int[] secondReasons = new int[0];
  private int size;
  private int level;

  void reserve(int variables) {
    holds = Arrays.copyOf(holds, 2 * variables);
    literals = Arrays.copyOf(literals, variables);
    levels = Arrays.copyOf(levels, variables);
    firstReasons = Arrays.copyOf(firstReasons, variables);
    secondReasons = Arrays.copyOf(secondReasons, variables);
  }

  boolean isTrue(int literal) {
    return holds[literal];
  }

  boolean isFalse(int literal) {
    return holds[literal ^ 1];
  }

  int size() {
    return size;
  }

  int get(int index) {
    return literals[index];
  }

  int level() {
    return level;
  }

  int levelOf(int literal) {
    return levels[literal >> 1];
  }

  /** A true literal that implied this one, or {@link #NONE} if a clause or a decision did. */
  int firstReason(int literal) {
    return firstReasons[literal >> 1];
  }

  /** Beside a first reason, another true literal; without one, a clause; or {@link #NONE}. */
  int secondReason(int literal) {
    return secondReasons[literal >> 1];
  }

  void decide(int literal) {
    level++;
    add(literal, NONE, NONE);
  }

  void add(int literal, int firstReason, int secondReason) {
    holds[literal] = true;
    literals[size++] = literal;
    levels[literal >> 1] = level;
    firstReasons[literal >> 1] = firstReason;
    secondReasons[literal >> 1] = secondReason;
  }

  /** Undoes everything above a level. */
  void backtrack(int target) {
    while (size > 0 && levelOf(literals[size - 1]) > target) {
      holds[literals[--size]] = false;
    }
    level = Math.max(0, target);
  }

  void clear() {
    backtrack(-1);
  }
}
