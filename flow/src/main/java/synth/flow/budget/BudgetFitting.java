package synth.flow.budget;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import synth.timing.GateNetwork;
import synth.timing.analysis.ClockedSlacks;
import synth.timing.analysis.ClockedSlacks.Edge;
import synth.timing.analysis.ClockedSlacks.Worst;
import synth.timing.analysis.Timer;

/**
 * Cuts the {@link TimingBudget} of an instance from its {@link Surroundings}.
 *
 * <p>The delays at its pins are first fitted so that its module, timed alone, has at each pin the
 * slack that the design has there. That covers latencies, uncertainties and the exceptions that
 * name other parts, whatever they are. Each side of a pin then gets its share of the slack.
 */
final class BudgetFitting {
  /** The step, in FO4 delays, of the delays on paths that miss their required times. */
  private static final double FINE_STEP = 1.0 / 16;

  /** A path with slack gets steps of up to this part of what an FO4 delay of it may grow by. */
  private static final double STEP_OF_SHARE = 0.25;

  /** One pin while its delays are being worked out. */
  private record Pin(
      ModuleBoundary.Bit bit, Surroundings.Crossing crossing, Map<Edge, Double> delays) {}

  private final MappedModule timed;
  private final GateNetwork module;
  private final Surroundings around;
  private final double fo4Delay;
  private final List<Pin> pins = new ArrayList<>();

  BudgetFitting(MappedModule timed, Surroundings around, double fo4Delay) {
    this.timed = timed;
    this.around = around;
    this.fo4Delay = fo4Delay;
    module = timed.gates();
    for (ModuleBoundary.Bit bit : timed.boundary().bits) {
      Surroundings.Crossing crossing = around.crossings().get(pins.size());
      Map<Edge, Double> delays = new TreeMap<>();
      crossing
          .paths()
          .forEach((launch, worst) -> delays.put(launch, bit.isInput() ? worst.arrival() : 0));
      pins.add(new Pin(bit, crossing, delays));
    }
  }

  /** {@code demand} is how many times its share of a negative slack it is asked to recover. */
  TimingBudget run(double demand) {
    // Arrivals come first, with the delay of each driver taken off.
    Timer alone = timed.time(budget());
    ClockedSlacks first = new ClockedSlacks(alone);
    for (Pin input : side(/* isInput= */ true)) {
      first
          .through(input.bit.place())
          .forEach(
              (launch, local) ->
                  input.delays.computeIfPresent(
                      launch, (key, arrival) -> 2 * arrival - local.arrival()));
    }
    fitOutputs();
    if (fitInputs() > FINE_STEP * fo4Delay) {
      fitOutputs();
    }
    pins.forEach(
        pin ->
            pin.crossing
                .paths()
                .forEach(
                    (launch, worst) ->
                        pin.delays.computeIfPresent(
                            launch, (key, fitted) -> allot(pin, fitted, worst.slack(), demand))));
    return budget();
  }

  private TimingBudget budget() {
    return around
        .inner()
        .withPins(
            pins.stream().map(each -> each.crossing.electrical().withDelays(each.delays)).toList());
  }

  private List<Pin> side(boolean isInput) {
    return pins.stream().filter(each -> each.bit.isInput() == isInput).toList();
  }

  private void fitOutputs() {
    ClockedSlacks alone = new ClockedSlacks(timed.time(budget()));
    for (Pin output : side(/* isInput= */ false)) {
      Map<Edge, Double> local = alone.atOutput(output.bit.place());
      output
          .crossing
          .paths()
          .forEach(
              (launch, worst) ->
                  output.delays.merge(
                      launch,
                      local.getOrDefault(TimingBudget.capturing(launch), worst.slack())
                          - worst.slack(),
                      Double::sum));
    }
  }

  /** Returns the largest change. */
  private double fitInputs() {
    ClockedSlacks alone = new ClockedSlacks(timed.time(budget()));
    double largest = 0;
    for (Pin input : side(/* isInput= */ true)) {
      Map<Edge, Worst> local = alone.through(input.bit.place());
      for (Map.Entry<Edge, Worst> path : input.crossing.paths().entrySet()) {
        double error =
            local.getOrDefault(path.getKey(), path.getValue()).slack() - path.getValue().slack();
        input.delays.merge(path.getKey(), error, Double::sum);
        largest = Math.max(largest, Math.abs(error));
      }
    }
    return largest;
  }

  /** A fitted delay with the other side's share of the slack, rounded. */
  private double allot(Pin pin, double fitted, double slack, double demand) {
    // Even a side with no logic gets some slack to spend, but is not asked to find any.
    double least = slack > 0 ? fo4Delay : Double.MIN_NORMAL;
    double before = pin.crossing.before() + least;
    double after = pin.crossing.after() + least;
    double weight = slack > 0 ? 1 : demand;
    boolean isWire = !pin.bit.isInput() && isFedByInput(pin.bit.place());
    double upstream =
        pin.bit.isInput() || isWire
            ? 1 - Math.min(1, weight * after / (before + after))
            : Math.min(1, weight * before / (before + after));
    double delay = fitted + slack * (pin.bit.isInput() ? upstream : 1 - upstream);
    double step =
        Math.scalb(
            1.0,
            Math.getExponent(
                Math.max(
                    FINE_STEP * fo4Delay, STEP_OF_SHARE * slack * fo4Delay / (before + after))));
    // Nothing can make a wire faster, so rounding must not fail it.
    return step * (Math.rint(delay / step) - (isWire ? 2 : 0)) + 0.0;
  }

  private boolean isFedByInput(int pin) {
    int driver = module.driver(module.netOf(pin));
    return driver != GateNetwork.NONE
        && !module.isCell(driver)
        && !(around.isTop() && module.kind(driver) == GateNetwork.Kind.INPUT);
  }
}
