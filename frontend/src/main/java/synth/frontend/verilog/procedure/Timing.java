package synth.frontend.verilog.procedure;

import synth.frontend.verilog.expression.Workspace;
import synth.frontend.verilog.syntax.Stmt;

/** What a process does at the statements that wait, which depends on the kind of process it is. */
interface Timing {
  /** For functions, and for the bodies of processes that have already waited. */
  Timing REFUSED = new Timing() {};

  /** For a process whose one wait has become its trigger. */
  Timing PASSED =
      new Timing() {
        @Override
        public void await(Stmt.Await statement, Surroundings where) {}

        @Override
        public void until(Stmt.WaitUntil statement, Surroundings where) {}
      };

  default void await(Stmt.Await statement, Surroundings where) {
    throw Workspace.refusal(statement.location(), "an event control in this place");
  }

  default void until(Stmt.WaitUntil statement, Surroundings where) {
    throw Workspace.refusal(statement.location(), "a 'wait' in this place");
  }

  /** Whether the process may stop inside a statement, whose variables must then be stored. */
  default boolean suspends(Stmt statement, Surroundings where) {
    return false;
  }
}
