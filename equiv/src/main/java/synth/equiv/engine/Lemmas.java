package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** A source of equalities that SAT would not find, which the {@link Prover} consults as it goes. */
public interface Lemmas {
  /** Knows nothing. */
  Lemmas NONE =
      new Lemmas() {
        @Override
        public IntList wanted(FaninCone open) {
          return IntList.of();
        }

        @Override
        public List<Equality> prove() {
          return List.of();
        }

        @Override
        public void follow(int[] images) {}
      };

  /** Two literals that have been proved equal. */
  record Equality(int first, int second) {}

  /** The literals that should stay in the graph while the given logic is still in question. */
  IntList wanted(FaninCone open);

  /** The equalities that can be proved in the graph as it is now. */
  List<Equality> prove();

  /** Says that the graph was copied. A node that was left behind has the image -1. */
  void follow(int[] images);
}
