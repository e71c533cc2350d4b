package synth.techmap.memory;

/** Says, as a clause for the report, why a memory cannot be built from a macro. */
final class Obstacle extends Exception {
  private static final long serialVersionUID = 1;

  Obstacle(String reason) {
    super(reason);
  }
}
