package synth.flow.runner;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import synth.base.Diagnostics;
import synth.base.Workers;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.passes.Objective;
import synth.passes.Pass;
import synth.passes.PassContext;
import synth.passes.lower.LogicModule;
import synth.passes.optimize.SubjectGraph;
import synth.timing.GateNetwork;

/**
 * Runs passes, unless they are switched off, and tells an observer of each result. Every pass goes
 * through here, at every effort and on every thread.
 */
public record PassRunner(PassContext context, Consumer<PassResult> observer) {
  /** Starts a sequence of passes on words. */
  public Sequence<Netlist> on(Netlist module) {
    return new Sequence<>(this, module, netlist -> netlist);
  }

  public Sequence<LogicModule> on(LogicModule module) {
    return new Sequence<>(this, module, LogicModule::toNetlist);
  }

  public Sequence<SubjectGraph> on(SubjectGraph graph) {
    return new Sequence<>(this, graph, SubjectGraph::toNetlist);
  }

  public Sequence<GateNetwork> on(GateNetwork gates) {
    return new Sequence<>(this, gates, GateNetwork::toNetlist);
  }

  /** Whether the user has left a pass switched on. */
  public boolean runs(String pass) {
    return context.runs(pass);
  }

  /** The same runner for passes that work to another objective. */
  public PassRunner withObjective(Objective objective) {
    return with(
        new PassContext(objective, context.workers(), context.diagnostics(), context.enabled()));
  }

  /** The same runner with the passes switched off whose names pass a test. */
  public PassRunner without(Predicate<String> passes) {
    return with(
        new PassContext(
            context.objective(),
            context.workers(),
            context.diagnostics(),
            context.enabled().and(passes.negate())));
  }

  /** The same runner, which tells a listener the name of each optional pass that it comes to. */
  public PassRunner noting(Consumer<String> listener) {
    return with(
        new PassContext(
            context.objective(),
            context.workers(),
            context.diagnostics(),
            pass -> {
              listener.accept(pass);
              return context.runs(pass);
            }));
  }

  /** A runner for an estimate whose netlist is thrown away: nobody hears of its results. */
  public PassRunner silent() {
    return reportingTo(new Diagnostics()).unobserved();
  }

  /** The same runner, whose results are not logged, dumped or proved. */
  public PassRunner unobserved() {
    return new PassRunner(context, result -> {});
  }

  /** The same runner for modules that the flow itself has made. */
  public PassRunner startingFrom(Design source) {
    return new PassRunner(
        context,
        result ->
            observer.accept(
                new PassResult(
                    result.pass(), result.time(), result.netlist(), Optional.of(source))));
  }

  /** The same runner with another place for warnings and errors. */
  public PassRunner reportingTo(Diagnostics diagnostics) {
    return with(
        new PassContext(context.objective(), context.workers(), diagnostics, context.enabled()));
  }

  /** Runs jobs side by side, each on a runner with its share of the threads. */
  public <J, R> List<R> inParallel(List<J> jobs, BiFunction<PassRunner, J, R> work) {
    PassRunner own = with(context.workers().shareOf(Math.max(1, jobs.size())));
    return context.workers().map(jobs, job -> work.apply(own, job));
  }

  /** The same runner for one part of the work, which its progress is to name. */
  public PassRunner begin(String part) {
    return with(context.workers().begin(part));
  }

  private PassRunner with(Workers workers) {
    return with(
        new PassContext(context.objective(), workers, context.diagnostics(), context.enabled()));
  }

  private PassRunner with(PassContext other) {
    return new PassRunner(other, observer);
  }

  /**
   * A module on its way through some passes.
   *
   * @param view gives the module as IR, for the observer
   */
  public record Sequence<T>(PassRunner runner, T result, Function<T, Netlist> view) {
    /** Runs a pass that the user may switch off by its name. */
    public Sequence<T> pass(String name, Pass<T> pass) {
      return runner.runs(name) ? always(name, pass) : this;
    }

    /** The same for a pass that needs no context. */
    public Sequence<T> pass(String name, UnaryOperator<T> pass) {
      return pass(name, (module, context) -> pass.apply(module));
    }

    /** Runs a pass if there are options for it. */
    public <O> Sequence<T> passWith(Optional<O> options, String name, BiFunction<T, O, T> pass) {
      return passIf(
          options.isPresent(), name, (module, context) -> pass.apply(module, options.get()));
    }

    /** The name is asked for first, so that skipping an unwanted pass draws no warning. */
    public Sequence<T> passIf(boolean wanted, String name, Pass<T> pass) {
      return runner.runs(name) && wanted ? always(name, pass) : this;
    }

    /** Runs a pass that later ones rely on. */
    public Sequence<T> always(String name, Pass<T> pass) {
      return into(name, pass::run, view);
    }

    public Sequence<T> always(String name, UnaryOperator<T> pass) {
      return always(name, (module, context) -> pass.apply(module));
    }

    public Sequence<T> alwaysIf(boolean wanted, String name, Pass<T> pass) {
      return wanted ? always(name, pass) : this;
    }

    /** Runs a pass that gives the module another form. */
    public <R> Sequence<R> into(
        String name, BiFunction<T, PassContext, R> pass, Function<R, Netlist> nextView) {
      long start = System.nanoTime();
      R next = pass.apply(result, runner.begin(name).context);
      Duration time = Duration.ofNanos(System.nanoTime() - start);
      runner.observer.accept(
          new PassResult(name, time, () -> nextView.apply(next), Optional.empty()));
      return new Sequence<>(runner, next, nextView);
    }
  }
}
