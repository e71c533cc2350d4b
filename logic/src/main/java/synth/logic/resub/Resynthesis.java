package synth.logic.resub;

import synth.logic.aig.Aig;
import synth.logic.edit.AigEditor;

/**
 * Expresses an incompletely specified function by a few gates on given divisors.
 *
 * <p>It collects the literals, and the products of two, that are true only where the function is 1,
 * and likewise for 0. Two such terms that cover all of these patterns are an answer; XORs and
 * multiplexers are among them. Then the best term is set aside and the rest is solved in turn.
 */
final class Resynthesis {
  private static final int MAX_OFFERS = 24;
  private static final int MAX_PRODUCTS_SCORED = 100;

  private final DivisorTable divisors;
  private final int maxGates;
  private final int maxBinates;

  /** For each step of the search, the patterns left where the function is 0 and where it is 1. */
  private final PatternSet[][] remaining;

  private final UnateTerms[] literals = {new UnateTerms(), new UnateTerms()};
  private final UnateTerms[] products = {new UnateTerms(), new UnateTerms()};
  private final int[] binates;
  private final long[] samples;
  private int binateCount;

  /** For each step taken, the term set aside and the value that it forces. */
  private final int[] stepTerms;

  private final int[] stepValues;
  private int step;
  private int offers;

  Resynthesis(DivisorTable divisors, int maxWords, int maxGates, int maxBinates) {
    this.divisors = divisors;
    this.maxGates = maxGates;
    this.maxBinates = maxBinates;
    remaining = new PatternSet[maxGates + 1][];
    for (int index = 0; index <= maxGates; index++) {
      remaining[index] = new PatternSet[] {new PatternSet(maxWords), new PatternSet(maxWords)};
    }
    binates = new int[maxBinates];
    samples = new long[2 * maxBinates];
    stepTerms = new int[maxGates];
    stepValues = new int[maxGates];
  }

  /** Starts on a new function, whose words are then given to {@link #specify}. */
  void clear() {
    remaining[0][0].clear();
    remaining[0][1].clear();
  }

  void specify(int word, long values, long care) {
    remaining[0][0].add(word, ~values & care);
    remaining[0][1].add(word, values & care);
  }

  /** Offers the editor expressions that have the specified values. */
  void propose(AigEditor editor) {
    step = 0;
    offers = 0;
    int gates = Math.min(maxGates, editor.affordableGates());
    while (gates >= 0 && offers < MAX_OFFERS) {
      PatternSet[] sets = remaining[step];
      if (sets[0].count() == 0 || sets[1].count() == 0) {
        offer(editor, sets[1].count() == 0 ? Aig.FALSE : Aig.TRUE);
        return;
      }
      classify(editor, sets, gates);
      for (int value = 0; value < 2 && gates >= 1; value++) {
        offerSums(editor, value, literals[value], literals[value]);
      }
      if (gates < 2) {
        return;
      }
      for (int value = 0; value < 2; value++) {
        collectProducts(sets, value);
        offerSums(editor, value, literals[value], products[value]);
        if (gates >= 3) {
          offerSums(editor, value, products[value], products[value]);
        }
      }
      gates -= setAsideBestTerm(editor, gates);
    }
  }

  private void classify(AigEditor editor, PatternSet[] sets, int gates) {
    literals[0].clear();
    literals[1].clear();
    binateCount = 0;
    for (int plain = 0; plain < 2 * divisors.size(); plain += 2) {
      int onlyWhereOne = sets[0].absentPhase(divisors, plain);
      int onlyWhereZero = sets[1].absentPhase(divisors, plain);
      if (onlyWhereZero != PatternSet.NONE) {
        addUnate(editor, onlyWhereZero, /* value= */ 0);
      }
      if (onlyWhereOne != PatternSet.NONE) {
        addUnate(editor, onlyWhereOne, /* value= */ 1);
      } else if (onlyWhereZero == PatternSet.NONE && gates >= 2 && binateCount < maxBinates) {
        binates[binateCount++] = plain;
      }
    }
  }

  /** Takes a literal that holds only where the function has this value. */
  private void addUnate(AigEditor editor, int literal, int value) {
    PatternSet set = remaining[step][value];
    int score = set.countWhere(divisors, literal, literal);
    if (score < set.count()) {
      literals[value].add(literal, literal, score);
    } else if (value == 1) {
      offer(editor, divisors.networkLiteral(literal));
    }
  }

  private void collectProducts(PatternSet[] sets, int value) {
    PatternSet avoided = sets[1 - value];
    products[value].clear();
    int scored = 0;
    for (int first = 0; first < 2 * binateCount && scored < MAX_PRODUCTS_SCORED; first++) {
      int firstLiteral = Aig.notIf(binates[Aig.node(first)], Aig.isComplemented(first));
      long sample = avoided.sample(divisors, firstLiteral);
      samples[first] = sample;
      for (int second = 0; second < Aig.regular(first); second++) {
        if ((sample & samples[second]) == 0) {
          int secondLiteral = Aig.notIf(binates[Aig.node(second)], Aig.isComplemented(second));
          if (!avoided.meets(divisors, firstLiteral, secondLiteral)) {
            scored++;
            products[value].add(
                firstLiteral,
                secondLiteral,
                sets[value].countWhere(divisors, firstLiteral, secondLiteral));
          }
        }
      }
    }
  }

  private void offerSums(AigEditor editor, int value, UnateTerms left, UnateTerms right) {
    PatternSet set = remaining[step][value];
    for (int a = 0; a < left.size() && offers < MAX_OFFERS; a++) {
      int needed = set.count() - left.score(a);
      for (int b = left == right ? a + 1 : 0; b < right.size() && right.score(b) >= needed; b++) {
        if (set.isCoveredBy(
            divisors, left.first(a), left.second(a), right.first(b), right.second(b))) {
          offer(
              editor,
              Aig.notIf(editor.or(build(editor, left, a), build(editor, right, b)), value == 0));
        }
      }
    }
  }

  /** Returns the gates that this takes, or more than there are if no term helps. */
  private int setAsideBestTerm(AigEditor editor, int gates) {
    PatternSet[] sets = remaining[step];
    UnateTerms best = literals[0];
    int bestIndex = -1;
    int bestValue = 0;
    double bestShare = 0;
    for (int kind = 0; kind < (gates >= 4 ? 4 : 2); kind++) {
      int value = kind & 1;
      UnateTerms terms = kind < 2 ? literals[value] : products[value];
      int index = firstThatStays(editor, terms);
      double share =
          index < 0 ? 0 : terms.score(index) / (kind < 2 ? 1.0 : 2.0) / sets[value].count();
      if (share > bestShare) {
        best = terms;
        bestIndex = index;
        bestValue = value;
        bestShare = share;
      }
    }
    if (bestIndex < 0) {
      return gates + 1;
    }
    int first = best.first(bestIndex);
    int second = best.second(bestIndex);
    stepTerms[step] = build(editor, best, bestIndex);
    stepValues[step++] = bestValue;
    remaining[step][0].setToRest(sets[0], divisors, first, second);
    remaining[step][1].setToRest(sets[1], divisors, first, second);
    return first == second ? 1 : 2;
  }

  /** The best term that keeps alive none of the gates that could be freed, or -1. */
  private int firstThatStays(AigEditor editor, UnateTerms terms) {
    for (int index = 0; index < terms.size(); index++) {
      if (!editor.isInMffc(Aig.node(divisors.networkLiteral(terms.first(index))))
          && !editor.isInMffc(Aig.node(divisors.networkLiteral(terms.second(index))))) {
        return index;
      }
    }
    return -1;
  }

  private int build(AigEditor editor, UnateTerms terms, int index) {
    return editor.and(
        divisors.networkLiteral(terms.first(index)), divisors.networkLiteral(terms.second(index)));
  }

  private void offer(AigEditor editor, int rest) {
    int literal = rest;
    for (int index = step - 1; index >= 0; index--) {
      int term = stepTerms[index];
      literal =
          stepValues[index] == 1 ? editor.or(term, literal) : editor.and(Aig.not(term), literal);
    }
    offers++;
    editor.offer(literal);
  }
}
