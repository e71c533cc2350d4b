package synth.timing.activity;

import static synth.timing.activity.Waveforms.WINDOWS;
import static synth.timing.activity.Waveforms.WINDOW_STEPS;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import synth.base.Location;
import synth.ir.Origin;
import synth.logic.aig.Aig;
import synth.timing.activity.Activity.Recording;
import synth.timing.activity.Activity.Samples;
import synth.timing.activity.Activity.Totals;
import synth.timing.activity.SimulationModel.Source;
import synth.timing.activity.SimulationModel.StoredBit;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint.CaseAnalysis;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;

/**
 * The waveforms that a simulation is given: of every source, and of each stored bit whose activity
 * is known. In falling priority they come from case analysis, {@code set_switching_activity}, the
 * recording, and the defaults. A random waveform depends on its signal's name alone, so that all
 * forms of a design get the same.
 */
public final class PowerStimulus {
  /** The clock period, in ns, where neither constraints nor a recording give one. */
  public static final double DEFAULT_PERIOD = 10;

  /** The edges in one cycle of an input of which nothing is known, as other tools assume too. */
  public static final double DEFAULT_TOGGLES = 0.1;

  /** An input that acts for a larger share of the time is not taken for a reset. */
  private static final double MOST_IN_RESET = 0.25;

  /** By this share a recorded period may differ from its constraint, as by a bench's rounding. */
  private static final double PERIOD_TOLERANCE = 0.02;

  /** Values for an input of the model's graph, by window, in the steps where they are known. */
  record Drive(int literal, long[] values, long[] known) {}

  final List<Drive> sources = new ArrayList<>();
  final List<Drive> storedBits = new ArrayList<>();
  final ControlInputs controls;
  final int steps;

  /** In ns. */
  final double stepTime;

  private final Activity activity;
  private final Map<String, Clock> clocks = new HashMap<>();
  private final Map<String, Boolean> constants = new HashMap<>();
  private final double period;
  private final double speedUp;
  private final boolean isRecorded;
  private final List<Source> clockSources;

  PowerStimulus(SimulationModel model, Activity activity, Constraints constraints) {
    this.activity = activity;
    for (Clock clock : constraints.clocks()) {
      clock.sources().forEach(source -> clocks.putIfAbsent(nameOf(source), clock));
    }
    constraints.all(CaseAnalysis.class).forEach(this::addCase);
    IntArrayList declared = new IntArrayList();
    model.sources.stream()
        .filter(source -> clocks.containsKey(source.name()))
        .forEach(source -> declared.add(source.literal()));
    IntSet busy = new IntOpenHashSet();
    for (Source source : model.sources) {
      overriding(source.name())
          .or(() -> Activity.find(activity.recording().totals(), source.name()))
          .map(Totals::probability)
          .ifPresent(
              high -> {
                busy.add(high > MOST_IN_RESET ? source.literal() : Aig.FALSE);
                busy.add(1 - high > MOST_IN_RESET ? Aig.not(source.literal()) : Aig.FALSE);
              });
    }
    controls = new ControlInputs(model, declared, busy);
    clockSources =
        model.sources.stream()
            .filter(source -> controls.clocks().contains(source.literal()))
            .toList();
    Optional<Source> reference =
        clockSources.stream()
            .filter(source -> recordedPeriod(source.name()).isPresent())
            .min(Comparator.comparingDouble(source -> recordedPeriod(source.name()).orElseThrow()));
    Optional<Double> recorded = reference.flatMap(source -> recordedPeriod(source.name()));
    period = constraints.shortestPeriod().orElse(recorded.orElse(DEFAULT_PERIOD));
    speedUp = reference.map(clock -> recorded.orElseThrow() / periodOf(clock)).orElse(1.0);
    Recording recording = activity.recording();
    // Without a clock's edges among them, the steps of a file could not carry that clock.
    isRecorded =
        !recording.samples().isEmpty()
            && clockSources.stream()
                .allMatch(clock -> Activity.find(recording.samples(), clock.name()).isPresent());
    steps = isRecorded ? recording.steps() : WINDOWS * WINDOW_STEPS;
    stepTime = isRecorded ? recording.stepTime() / speedUp : period / 2;
    model.sources.forEach(this::addSource);
    model.storedBits.forEach(this::addStoredBit);
  }

  private static String nameOf(Target target) {
    return target.kind() == Target.Kind.PIN ? target.asNet().name() : target.name();
  }

  private void addCase(CaseAnalysis held) {
    CaseAnalysis.Value value = held.value();
    boolean isOne = value == CaseAnalysis.Value.ONE || value == CaseAnalysis.Value.LOGIC_ONE;
    if (isOne || value == CaseAnalysis.Value.ZERO || value == CaseAnalysis.Value.LOGIC_ZERO) {
      held.targets().forEach(target -> constants.put(nameOf(target), isOne));
    }
  }

  private Optional<Double> recordedPeriod(String name) {
    return Activity.find(activity.recording().periods(), name)
        .or(
            () ->
                Activity.find(activity.recording().totals(), name)
                    .filter(totals -> totals.toggleRate() > 0)
                    .map(totals -> 2 / totals.toggleRate()));
  }

  private double periodOf(Source clock) {
    Clock declared = clocks.get(clock.name());
    return declared == null ? period : declared.period();
  }

  /** Whether the steps are those of a file. */
  boolean isRecorded() {
    return isRecorded;
  }

  /** The name of the recording; empty if there is none. */
  public String file() {
    return activity.recording().file();
  }

  /** The period of the fastest clock, in ns. */
  public double period() {
    return period;
  }

  /** How much faster the constraints' clock runs than the recording's. */
  public double speedUp() {
    return speedUp;
  }

  /**
   * A clock that the recording holds at another ratio to the fastest than the constraints do.
   *
   * @param speedUp how much faster the constraints run it than the recording
   */
  public record RescaledClock(Source source, double speedUp) {}

  /** The waveforms have one time scale, so {@link ClockScaling} must make up for these clocks. */
  public List<RescaledClock> rescaledClocks() {
    return clockSources.stream()
        .filter(source -> clocks.containsKey(source.name()))
        .flatMap(
            source ->
                recordedPeriod(source.name())
                    .map(recorded -> new RescaledClock(source, recorded / periodOf(source)))
                    .stream())
        .filter(clock -> Math.abs(clock.speedUp / speedUp - 1) > PERIOD_TOLERANCE)
        .toList();
  }

  /** Whether the user has set a signal's activity, which is then in the constraints' time. */
  boolean isOverridden(String name) {
    return overriding(name).isPresent();
  }

  /** What is known of a signal over all time, at the speed of the constraints' clock. */
  Optional<Totals> totals(String name) {
    return overriding(name)
        .or(
            () ->
                Activity.find(activity.recording().totals(), name)
                    .map(
                        totals -> new Totals(totals.toggleRate() * speedUp, totals.probability())));
  }

  /** The same, but that an activity which was set on a clock leaves it at its own rate. */
  Optional<Totals> totals(Source source) {
    boolean isClock = controls.clocks().contains(source.literal());
    return totals(source.name())
        .filter(known -> !isClock || !activity.asserted().containsKey(source.name()));
  }

  private Optional<Totals> overriding(String name) {
    return Optional.ofNullable(
            constants.getOrDefault(name, constants.get(name.replaceFirst("\\[\\d+]$", ""))))
        .map(value -> new Totals(0, value ? 1 : 0))
        .or(() -> Optional.ofNullable(activity.asserted().get(name)));
  }

  private Optional<Drive> recorded(String name, int literal) {
    boolean isClock = controls.clocks().contains(literal);
    return Activity.find(activity.recording().samples(), name)
        .filter(samples -> isRecorded && (isClock || overriding(name).isEmpty()))
        .map(samples -> drive(literal, samples));
  }

  private static Drive drive(int literal, Samples samples) {
    return new Drive(
        literal, StepSampler.unpack(samples.ones()), StepSampler.unpack(samples.unknowns().not()));
  }

  private void addSource(Source source) {
    sources.add(
        recorded(source.name(), source.literal())
            .orElseGet(() -> always(source.literal(), generated(source))));
  }

  private long[] generated(Source source) {
    Optional<Totals> totals = totals(source);
    int literal = source.literal();
    if (controls.clocks().contains(literal)) {
      return clock(totals.map(Totals::toggleRate).orElse(2 / periodOf(source)));
    }
    return random(source.name(), totals.orElseGet(() -> assumed(literal)), /* firstStep= */ 0);
  }

  private Totals assumed(int literal) {
    for (int reset : controls.resets().toIntArray()) {
      if (Aig.regular(reset) == literal) {
        return new Totals(0, Aig.isComplemented(reset) ? 1 : 0);
      }
    }
    return new Totals(DEFAULT_TOGGLES / period, 0.5);
  }

  private void addStoredBit(StoredBit bit) {
    Optional<Totals> totals =
        overriding(Origin.named(bit.name(), Location.NONE).registerName() + ".Q")
            .or(() -> isRecorded() ? overriding(bit.name()) : totals(bit.name()));
    totals
        .map(known -> always(bit.literal(), random(bit.name(), known, /* firstStep= */ 1)))
        .or(() -> recorded(bit.name(), bit.literal()))
        .ifPresent(storedBits::add);
  }

  private static Drive always(int literal, long[] values) {
    long[] known = new long[WINDOWS];
    Arrays.fill(known, -1);
    return new Drive(literal, values, known);
  }

  private long[] clock(double toggleRate) {
    double edgesPerStep = Math.min(1, toggleRate * stepTime);
    long[] values = new long[WINDOWS];
    for (int step = 0; step < steps; step++) {
      values[step / WINDOW_STEPS] |= (Math.round(step * edgesPerStep) & 1) << (step % WINDOW_STEPS);
    }
    return values;
  }

  /** A Markov chain that moves every other step: inputs as the clock falls, state as it rises. */
  private long[] random(String name, Totals totals, int firstStep) {
    SplittableRandom random = new SplittableRandom(name.hashCode());
    double risesPerMove = totals.toggleRate() * stepTime;
    double high = totals.probability();
    boolean value = totals.toggleRate() == 0 ? high > 0.5 : random.nextDouble() < high;
    long[] values = new long[WINDOWS];
    for (int step = 0; step < steps; step++) {
      if (step % 2 == firstStep && random.nextDouble() * (value ? high : 1 - high) < risesPerMove) {
        value = !value;
      }
      values[step / WINDOW_STEPS] |= (value ? 1L : 0) << (step % WINDOW_STEPS);
    }
    return values;
  }
}
