package synth.logic.aig;

/** Builds gates out of ANDs, on literals as {@link Aig} defines them. */
public interface GateBuilder {
  int and(int first, int second);

  default int or(int first, int second) {
    return Aig.not(and(Aig.not(first), Aig.not(second)));
  }

  default int xor(int first, int second) {
    int a = Aig.regular(first);
    int b = Aig.regular(second);
    return Aig.notIf(
        and(Aig.not(and(a, b)), or(a, b)), Aig.isComplemented(first) != Aig.isComplemented(second));
  }

  default int mux(int select, int whenTrue, int whenFalse) {
    if (whenTrue == whenFalse) {
      return whenTrue;
    } else if (whenTrue == Aig.not(whenFalse)) {
      return xor(select, whenFalse);
    } else if (whenTrue == Aig.TRUE || whenTrue == select) {
      return or(select, whenFalse);
    } else if (whenFalse == Aig.TRUE || whenFalse == Aig.not(select)) {
      return or(Aig.not(select), whenTrue);
    }
    return or(and(select, whenTrue), and(Aig.not(select), whenFalse));
  }
}
