package synth.frontend.verilog.procedure;

import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.syntax.Stmt;

/** What a process does at the statements that wait, which depends on the kind of process it is. */
interface WaitHandler {
  /** For functions, and for the bodies of processes that have already waited. */
  WaitHandler REFUSED = new WaitHandler() {};

  /** For a process whose one wait has become its trigger. */
  WaitHandler PASSED =
      new WaitHandler() {
        @Override
        public void await(Stmt.Await statement, StatementFrame where) {}

        @Override
        public void until(Stmt.WaitUntil statement, StatementFrame where) {}
      };

  default void await(Stmt.Await statement, StatementFrame where) {
    throw VerilogContext.refusal(statement.location(), "an event control in this place");
  }

  default void until(Stmt.WaitUntil statement, StatementFrame where) {
    throw VerilogContext.refusal(statement.location(), "a 'wait' in this place");
  }

  /** Runs a parallel block that may wait. */
  default void fork(Stmt.Block block, StatementFrame where) {
    throw VerilogContext.refusal(block.location(), "a 'fork' whose branches wait");
  }

  /** Whether the process may stop inside a statement, whose variables must then be stored. */
  default boolean suspends(Stmt statement, StatementFrame where) {
    return false;
  }
}
