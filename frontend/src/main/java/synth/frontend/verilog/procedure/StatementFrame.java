package synth.frontend.verilog.procedure;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.frontend.process.Label;
import synth.frontend.verilog.declaration.BlockScopes;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogScope;

/**
 * Where a statement runs.
 *
 * @param counters those of the enclosing loops that wait
 * @param site tells apart the calls through which one statement of a task is reached
 */
record StatementFrame(
    VerilogEvaluator evaluator,
    Lifetime lifetime,
    @Nullable Exit exits,
    Site site,
    List<CounterBits> counters) {
  static final String BREAK = "<break>";
  static final String CONTINUE = "<continue>";
  static final String RETURN = "<return>";

  /** The name under which a function's scope holds its result, where no local can hide it. */
  static final String RESULT = "<result>";

  /** What variables declared here are. */
  enum Lifetime {
    STATIC,
    AUTOMATIC,
    /**
     * Static in the language, but temporary in hardware unless a call may read what another wrote.
     */
    STATIC_FUNCTION
  }

  /** The ways out of the enclosing blocks, innermost first. */
  record Exit(String name, Label label, @Nullable Exit outer) {}

  /** A piece of syntax, by identity, as reached through a chain of calls. */
  record Site(@Nullable Site caller, Object syntax) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Site site
          && syntax == site.syntax
          && Objects.equals(caller, site.caller);
    }

    @Override
    public int hashCode() {
      return 31 * Objects.hashCode(caller) + System.identityHashCode(syntax);
    }
  }

  static StatementFrame of(VerilogEvaluator evaluator) {
    return new StatementFrame(
        evaluator, Lifetime.STATIC, null, new Site(null, evaluator.scope()), List.of());
  }

  StatementFrame in(VerilogScope scope) {
    return new StatementFrame(evaluator.in(scope), lifetime, exits, site, counters);
  }

  StatementFrame withExit(String name, Label label) {
    return new StatementFrame(evaluator, lifetime, new Exit(name, label, exits), site, counters);
  }

  StatementFrame withCounter(CounterBits counter) {
    return new StatementFrame(
        evaluator,
        lifetime,
        exits,
        site,
        Stream.concat(counters.stream(), Stream.of(counter)).toList());
  }

  @Nullable Label exit(String name) {
    for (Exit exit = exits; exit != null; exit = exit.outer) {
      if (exit.name.equals(name)) {
        return exit.label;
      }
    }
    return null;
  }

  Site at(Object syntax) {
    return new Site(site, syntax);
  }

  BlockScopes blocks() {
    return new BlockScopes(evaluator, lifetime != Lifetime.STATIC);
  }
}
