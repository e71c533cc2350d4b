package synth.techmap.gates;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What drives the inputs of some logic and what its outputs drive. The length of a path is its
 * source's arrival, plus its gates' delays, plus its sink's margin.
 */
public record Boundary(List<Source> sources, List<Sink> sinks) {
  /** The arrival or margin of what is not timed. */
  public static final double UNTIMED = -1e9;

  /**
   * The driver of an input.
   *
   * @param arrivals for each edge, at no load
   * @param slopes for each edge, the delay for each unit of load
   * @param complement the gate that stands for a flip-flop's second output, if it has one
   */
  public record Source(double[] arrivals, double[] slopes, @Nullable Gate complement) {
    public double meanArrival() {
      return (arrivals[RISE] + arrivals[FALL]) / 2;
    }

    public double meanSlope() {
      return (slopes[RISE] + slopes[FALL]) / 2;
    }

    /** The cheapest way to this input's complement. */
    public Gate inverter(GateLibrary library) {
      return complement != null ? complement : library.inverter();
    }

    public Source delayed(double delay) {
      double[] later = {arrivals[RISE] + delay, arrivals[FALL] + delay};
      return new Source(later, slopes, complement);
    }
  }

  /**
   * The reader of an output.
   *
   * @param margins for each edge, the time that must be left after it, such as a setup time
   */
  public record Sink(double load, double[] margins) {
    public double meanMargin() {
      return (margins[RISE] + margins[FALL]) / 2;
    }

    public boolean isTimed() {
      return meanMargin() > UNTIMED / 4;
    }

    public Sink delayed(double delay) {
      return new Sink(load, new double[] {margins[RISE] + delay, margins[FALL] + delay});
    }
  }

  /** The surroundings of logic between ports that nothing constrains. */
  public static Boundary plain(int inputCount, int outputCount, GateLibrary library) {
    Source source = new Source(new double[2], library.driver().timing().slopes(), null);
    Sink sink = new Sink(2 * library.driver().timing().capacitances()[0], new double[2]);
    return new Boundary(
        Collections.nCopies(inputCount, source), Collections.nCopies(outputCount, sink));
  }

  public Source source(int input) {
    return sources.get(input);
  }

  public Sink sink(int output) {
    return sinks.get(output);
  }
}
