package synth.logic.sat;

import java.util.Arrays;
import synth.logic.aig.Aig;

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
    return holds[Aig.not(literal)];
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
    return levels[Aig.node(literal)];
  }

  /** A true literal that implied this one, or {@link #NONE} if a clause or a decision did. */
  int firstReason(int literal) {
    return firstReasons[Aig.node(literal)];
  }

  /** Beside a first reason, another true literal; without one, a clause; or {@link #NONE}. */
  int secondReason(int literal) {
    return secondReasons[Aig.node(literal)];
  }

  void decide(int literal) {
    level++;
    add(literal, NONE, NONE);
  }

  void add(int literal, int firstReason, int secondReason) {
    holds[literal] = true;
    literals[size++] = literal;
    levels[Aig.node(literal)] = level;
    firstReasons[Aig.node(literal)] = firstReason;
    secondReasons[Aig.node(literal)] = secondReason;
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
