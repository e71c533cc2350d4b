package synth.logic.edit;

/** One way of finding replacements for a gate. */
public interface Move {
  /** Offers the editor replacements for its root. */
  void propose(AigEditor editor);

  /** Has the last word on the best offer, before it is built. */
  default boolean confirm(AigEditor editor) {
    return true;
  }
}
