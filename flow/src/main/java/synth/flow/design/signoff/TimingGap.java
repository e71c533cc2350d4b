package synth.flow.design.signoff;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import synth.base.Location;
import synth.ir.Origin;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint.PathException;

/** Something that the constraints leave untimed, or that they ask in vain. */
public record TimingGap(Kind kind, String object, Location location) {
  /** What is wrong, with the name of its warning. */
  public enum Kind {
    UNCLOCKED("unclocked-register", "no clock reaches"),
    NO_INPUT_DELAY("unconstrained-port", "no input delay is set on"),
    NO_OUTPUT_DELAY("unconstrained-port", "no path is constrained to output"),
    /** It follows from the others, and so has no warning of its own. */
    UNCONSTRAINED("", "no path is constrained to"),
    LOOP("timing-loop", "a combinational loop is cut at"),
    UNUSED_EXCEPTION("unused-exception", "no path matches");

    final String warning;
    private final String text;

    Kind(String warning, String text) {
      this.warning = warning;
      this.text = text;
    }

    /** The start of a sentence that an object's name ends. */
    public String text() {
      return text;
    }
  }

  /** All of them, kind by kind. */
  public static List<TimingGap> of(Timer timer) {
    GateNetwork network = timer.graph().network();
    List<TimingGap> gaps = new ArrayList<>();
    timer.unclockedPins().forEach(pin -> gaps.add(atPin(Kind.UNCLOCKED, timer, pin)));
    for (int net : timer.inputsWithoutDelay().toIntArray()) {
      Origin port = network.origin(network.driver(net));
      gaps.add(new TimingGap(Kind.NO_INPUT_DELAY, port.name(), port.location()));
    }
    for (int pin : timer.unconstrainedEndpoints().toIntArray()) {
      boolean isPort = network.kind(network.gateOf(pin)) == GateNetwork.Kind.OUTPUT;
      gaps.add(atPin(isPort ? Kind.NO_OUTPUT_DELAY : Kind.UNCONSTRAINED, timer, pin));
    }
    network
        .pins()
        .filter(timer.graph()::isCut)
        .forEach(pin -> gaps.add(atPin(Kind.LOOP, timer, pin)));
    for (PathException exception : timer.unusedExceptions()) {
      gaps.add(new TimingGap(Kind.UNUSED_EXCEPTION, exception.command(), exception.location()));
    }
    gaps.sort(Comparator.comparing(TimingGap::kind));
    return gaps;
  }

  private static TimingGap atPin(Kind kind, Timer timer, int pin) {
    GateNetwork network = timer.graph().network();
    return new TimingGap(kind, timer.nameOf(pin), network.origin(network.gateOf(pin)).location());
  }
}
