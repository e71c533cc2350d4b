package synth.passes.datapath.arithmetic;

import synth.logic.aig.Aig;
import synth.passes.datapath.TimedAig;

/** Puts the bits of {@code left * right * 2^shift}, or of its negative, on a heap. */
record PartialProducts(TimedAig gates, BitHeap heap, int shift, boolean negative) {
  /** How the right factor is read. */
  enum Recoding {
    /** A row of ANDs for each bit. */
    NONE,
    /** Booth's digits from -2 to 2, each found from three neighbouring bits. */
    BOOTH,
    /**
     * Non-redundant radix-4 digits, from -1 to 2, which need a carry between them but only a
     * three-way choice a bit.
     */
    NON_REDUNDANT
  }

  /** Adds the product, with any recoding carries done by {@code requiredTime}. */
  void add(IntegerWord left, IntegerWord right, Recoding recoding, int requiredTime) {
    switch (recoding) {
      case NONE -> plain(left, right);
      case BOOTH -> booth(left, right);
      case NON_REDUNDANT -> nonRedundant(left, right, requiredTime);
    }
  }

  private void plain(IntegerWord left, IntegerWord right) {
    for (int row = 0; row < right.width(); row++) {
      for (int bit = 0; bit < left.width() && shift + row + bit < heap.width(); bit++) {
        int product = gates.and(left.bit(bit), right.bit(row));
        put(product, row + bit, left.isSign(bit) != right.isSign(row));
      }
    }
  }

  /** A zero digit gives a row of ones, which the same increment as a negation's clears. */
  private void booth(IntegerWord left, IntegerWord right) {
    for (int low = 0; low < signedWidth(right); low += 2) {
      int minus = right.bit(low + 1);
      int once = gates.xor(right.bit(low), right.bit(low - 1));
      int twice = gates.and(Aig.not(once), gates.xor(minus, right.bit(low)));
      if (minus == right.bit(low)) {
        digit(
            left,
            low,
            gates.and(once, Aig.not(minus)),
            Aig.FALSE,
            gates.and(once, minus),
            Aig.FALSE);
        continue;
      }
      int top = signedWidth(left);
      for (int bit = 0; bit <= top; bit++) {
        int single = gates.or(Aig.not(once), gates.xor(left.bit(bit), minus));
        int doubled = gates.or(Aig.not(twice), gates.xor(left.bit(bit - 1), minus));
        put(gates.and(single, doubled), low + bit, bit == top);
      }
      put(gates.or(minus, Aig.not(gates.or(once, twice))), low, false);
    }
  }

  /** A pair of bits and a carry make 0 to 4, and 3 and 4 become -1 and 0 with a carry out. */
  private void nonRedundant(IntegerWord left, IntegerWord right, int requiredTime) {
    int digits = (signedWidth(right) + 1) / 2;
    int[] generate = new int[digits - 1];
    int[] propagate = new int[digits - 1];
    for (int digit = 0; digit + 1 < digits; digit++) {
      propagate[digit] = right.bit(2 * digit + 1);
      generate[digit] = gates.and(propagate[digit], right.bit(2 * digit));
    }
    int[] carries =
        PrefixGraph.carries(gates, generate, propagate, TimedAig.filled(digits - 1, requiredTime));
    gates.journal().noteCarries(generate, propagate, carries);
    for (int digit = 0; digit < digits; digit++) {
      int high = right.bit(2 * digit + 1);
      int odd = gates.xor(right.bit(2 * digit), digit == 0 ? Aig.FALSE : carries[digit - 1]);
      int two = gates.and(Aig.not(odd), gates.xor(high, right.bit(2 * digit)));
      // The top pair holds the sign and has nowhere to carry to.
      int minusTwo = digit == digits - 1 ? gates.and(two, high) : Aig.FALSE;
      int plusTwo = digit == digits - 1 ? gates.and(two, Aig.not(high)) : two;
      digit(
          left, 2 * digit, gates.and(odd, Aig.not(high)), plusTwo, gates.and(odd, high), minusTwo);
    }
  }

  /** Adds one of four multiples of {@code left}, or nothing. */
  private void digit(IntegerWord left, int low, int one, int two, int minusOne, int minusTwo) {
    int top = signedWidth(left) - (two == Aig.FALSE && minusTwo == Aig.FALSE ? 1 : 0);
    for (int bit = 0; bit <= top; bit++) {
      int single =
          gates.or(gates.and(one, left.bit(bit)), gates.and(minusOne, Aig.not(left.bit(bit))));
      int below = left.bit(bit - 1);
      int doubled = gates.or(gates.and(two, below), gates.and(minusTwo, Aig.not(below)));
      put(gates.or(single, doubled), low + bit, bit == top);
    }
    put(gates.or(minusOne, minusTwo), low, false);
  }

  private static int signedWidth(IntegerWord operand) {
    return operand.width() + (operand.signed() ? 0 : 1);
  }

  private void put(int literal, int column, boolean negativeWeight) {
    heap.add(literal, shift + column, negative != negativeWeight);
  }
}
