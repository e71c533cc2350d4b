package synth.flow.design;

import java.time.Duration;

/**
 * The time that optimisation has spent on one module and its copies.
 *
 * @param cachedSteps how many of the steps were taken from the cache
 */
public record ModuleTime(String module, Duration time, int steps, int cachedSteps) {
  ModuleTime plus(ModuleTime other) {
    return new ModuleTime(
        module, time.plus(other.time), steps + other.steps, cachedSteps + other.cachedSteps);
  }
}
