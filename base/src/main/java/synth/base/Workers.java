package synth.base;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Runs independent jobs side by side. Results and faults come in the jobs' order.
 *
 * @param progress hears from any thread, in a few words, how far a long job is
 */
public record Workers(int threads, Consumer<String> progress) {
  /** Syntax trees are walked recursively, and generated code nests deeply. */
  public static final long STACK_BYTES = 512L << 20;

  public static final Workers SINGLE = new Workers(1);

  public Workers(int threads) {
    this(threads, unheard -> {});
  }

  /**
   * Says that a part of the work begins. What the result is told counts as that part's progress.
   */
  public Workers begin(String part) {
    progress.accept(part);
    return new Workers(threads, detail -> progress.accept(part + ", " + detail));
  }

  /** The threads for one of some jobs that run side by side. */
  public Workers shareOf(int jobs) {
    return new Workers(Math.max(1, threads / Math.max(1, jobs)), progress);
  }

  public <T, R> List<R> map(List<T> jobs, Function<T, R> work) {
    List<R> results = new ArrayList<>();
    if (threads <= 1 || jobs.size() <= 1) {
      jobs.forEach(job -> results.add(work.apply(job)));
      return results;
    }
    ExecutorService pool =
        Executors.newFixedThreadPool(Math.min(threads, jobs.size()), Workers::newThread);
    try {
      List<Future<R>> pending =
          jobs.stream().map(job -> pool.submit(() -> work.apply(job))).toList();
      pending.forEach(future -> results.add(await(future)));
      return results;
    } finally {
      pool.shutdownNow();
    }
  }

  /** Runs the jobs numbered from 0 up to {@code count}. */
  public void forEach(int count, IntConsumer job) {
    map(
        IntStream.range(0, count).boxed().toList(),
        index -> {
          job.accept(index);
          return index;
        });
  }

  /** A background thread with a stack deep enough for any front end. */
  public static Thread newThread(Runnable task) {
    Thread thread = new Thread(null, task, "synth-worker", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** A job's result, or its fault thrown again on this thread. */
  public static <R> R await(Future<R> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    }
  }
}
