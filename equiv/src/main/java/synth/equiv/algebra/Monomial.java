package synth.equiv.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A product of distinct variables, each of which is 0 or 1, in ascending order. */
final class Monomial {
  static final Monomial ONE = new Monomial(new int[0]);

  private final int[] variables;

  private Monomial(int[] variables) {
    this.variables = variables;
  }

  static Monomial of(int variable) {
    return new Monomial(new int[] {variable});
  }

  /** The highest variable, or -1 if there is none. */
  int top() {
    return variables.length == 0 ? -1 : variables[variables.length - 1];
  }

  int degree() {
    return variables.length;
  }

  IntStream variables() {
    return Arrays.stream(variables);
  }

  Monomial withoutTop() {
    return new Monomial(Arrays.copyOf(variables, variables.length - 1));
  }

  Monomial times(Monomial other) {
    int[] left = variables;
    int[] right = other.variables;
    int[] merged = new int[left.length + right.length];
    int size = 0;
    for (int i = 0, j = 0; i < left.length || j < right.length; size++) {
      merged[size] =
          j == right.length || (i < left.length && left[i] < right[j]) ? left[i] : right[j];
      i += i < left.length && left[i] == merged[size] ? 1 : 0;
      j += j < right.length && right[j] == merged[size] ? 1 : 0;
    }
    return new Monomial(size == merged.length ? merged : Arrays.copyOf(merged, size));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Monomial monomial && Arrays.equals(variables, monomial.variables);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int variable : variables) {
      hash = (hash + variable + 1) * 0x9E3779B1;
    }
    return hash;
  }
}
