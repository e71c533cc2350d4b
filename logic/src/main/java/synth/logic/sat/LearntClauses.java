package synth.logic.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import synth.logic.aig.Aig;

/**
 * The conflict analysis of one search: a first-UIP clause for each conflict, and the VSIDS activity
 * of each variable. A clause is watched by its first two literals.
 */
final class LearntClauses {
  private static final float ACTIVITY_GROWTH = 1.08f;
  private static final float ACTIVITY_LIMIT = 1e30f;

  /** A clause is its size, the next clause in each of its two watch lists, and its literals. */
  private static final int LINKS = 1;

  private static final int LITERALS = 3;

  private final Trail trail;
  private final IntArrayList learnt = new IntArrayList();
  private int[] arena = new int[1024];
  private int end;
  private int[] firstWatcher = new int[0];
  private float[] activities = new float[0];
  private boolean[] seen = new boolean[0];
  private boolean[] wasSeen = new boolean[0];
  private float increment;
  private int unresolved;

  LearntClauses(Trail trail) {
    this.trail = trail;
  }

  void reserve(int variables) {
    firstWatcher = Arrays.copyOf(firstWatcher, 2 * variables);
    activities = Arrays.copyOf(activities, variables);
    seen = Arrays.copyOf(seen, variables);
    wasSeen = Arrays.copyOf(wasSeen, variables);
  }

  void clear(int variables) {
    Arrays.fill(firstWatcher, 0, 2 * variables, 0);
    Arrays.fill(activities, 0, variables, 0);
    Arrays.fill(wasSeen, 0, variables, false);
    end = 1;
    increment = 1;
  }

  boolean wasInConflict(int variable) {
    return wasSeen[variable];
  }

  float activity(int literal) {
    return activities[Aig.node(literal)];
  }

  /** Adds what follows from a literal being false, and returns a violated clause or none. */
  int propagate(int falsified) {
    int clause = firstWatcher[falsified];
    int violated = Trail.NONE;
    firstWatcher[falsified] = 0;
    while (clause != 0) {
      int side = arena[clause + LITERALS] == falsified ? 0 : 1;
      int next = arena[clause + LINKS + side];
      int other = arena[clause + LITERALS + 1 - side];
      if (violated == Trail.NONE && !trail.isTrue(other) && !replaceWatch(clause, side)) {
        if (trail.isFalse(other)) {
          violated = clause;
        } else {
          trail.add(other, Trail.NONE, clause);
        }
      }
      watch(clause, side);
      clause = next;
    }
    return violated;
  }

  private boolean replaceWatch(int clause, int side) {
    int start = clause + LITERALS;
    for (int index = start + 2; index < start + arena[clause]; index++) {
      int literal = arena[index];
      if (!trail.isFalse(literal)) {
        arena[index] = arena[start + side];
        arena[start + side] = literal;
        return true;
      }
    }
    return false;
  }

  private void watch(int clause, int side) {
    int literal = arena[clause + LITERALS + side];
    arena[clause + LINKS + side] = firstWatcher[literal];
    firstWatcher[literal] = clause;
  }

  /**
   * Learns from a true literal, if any, that contradicts reasons given as {@link Trail} gives them.
   * Then jumps back and asserts the new clause.
   */
  void learn(int contradicted, int firstReason, int secondReason) {
    learnt.size(1);
    unresolved = 0;
    analyze(contradicted);
    analyzeReasons(Trail.NONE, firstReason, secondReason);
    for (int index = trail.size() - 1; unresolved > 0; index--) {
      int literal = trail.get(index);
      if (seen[Aig.node(literal)]) {
        seen[Aig.node(literal)] = false;
        if (--unresolved == 0) {
          learnt.set(0, Aig.not(literal));
        } else {
          analyzeReasons(literal, trail.firstReason(literal), trail.secondReason(literal));
        }
      }
    }
    minimize();
    assertLearnt();
    increment *= ACTIVITY_GROWTH;
    if (increment > ACTIVITY_LIMIT) {
      for (int variable = 0; variable < activities.length; variable++) {
        activities[variable] /= ACTIVITY_LIMIT;
      }
      increment /= ACTIVITY_LIMIT;
    }
  }

  private void analyzeReasons(int implied, int firstReason, int secondReason) {
    if (firstReason != Trail.NONE) {
      analyze(firstReason);
      analyze(secondReason);
      return;
    }
    int start = secondReason + LITERALS;
    for (int index = start; index < start + arena[secondReason]; index++) {
      if (arena[index] != implied) {
        analyze(Aig.not(arena[index]));
      }
    }
  }

  private void analyze(int literal) {
    if (isAccountedFor(literal)) {
      return;
    }
    seen[Aig.node(literal)] = true;
    wasSeen[Aig.node(literal)] = true;
    activities[Aig.node(literal)] += increment;
    if (trail.levelOf(literal) == trail.level()) {
      unresolved++;
    } else {
      learnt.add(Aig.not(literal));
    }
  }

  private boolean isAccountedFor(int literal) {
    return literal == Trail.NONE || seen[Aig.node(literal)] || trail.levelOf(literal) == 0;
  }

  /** Drops the literals that a gate implied from others in the clause. */
  private void minimize() {
    int[] literals = learnt.elements();
    int kept = 1;
    for (int index = 1; index < learnt.size(); index++) {
      int literal = literals[index];
      int reason = trail.firstReason(literal);
      if (reason == Trail.NONE
          || !isAccountedFor(reason)
          || !isAccountedFor(trail.secondReason(literal))) {
        literals[index] = literals[kept];
        literals[kept++] = literal;
      }
    }
    for (int index = 1; index < learnt.size(); index++) {
      seen[Aig.node(literals[index])] = false;
    }
    learnt.size(kept);
  }

  private void assertLearnt() {
    int[] literals = learnt.elements();
    int size = learnt.size();
    if (size == 1) {
      trail.backtrack(0);
      trail.add(literals[0], Trail.NONE, Trail.NONE);
      return;
    }
    for (int index = 2; index < size; index++) {
      if (trail.levelOf(literals[index]) > trail.levelOf(literals[1])) {
        literals[1] = learnt.set(index, literals[1]);
      }
    }
    int clause = end;
    end += LITERALS + size;
    if (end > arena.length) {
      arena = Arrays.copyOf(arena, 2 * end);
    }
    arena[clause] = size;
    System.arraycopy(literals, 0, arena, clause + LITERALS, size);
    watch(clause, 0);
    watch(clause, 1);
    trail.backtrack(trail.levelOf(literals[1]));
    trail.add(literals[0], Trail.NONE, clause);
  }
}
