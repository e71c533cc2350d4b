package synth.equiv.scan;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.equiv.guide.ScanProtocol;
import synth.equiv.model.Model;
import synth.equiv.model.NameIndex;
import synth.equiv.model.StateElement;
import synth.equiv.model.Terminal;
import synth.equiv.model.Ternary;
import synth.ir.annotation.ScanChains.Level;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sat.Sat4jSolver;
import synth.logic.sat.Verdict;

/**
 * Proves that each chain shifts by one place when a tester holds the protocol's ports and pulses
 * its clocks from 0 to 1 and back, whatever the other inputs and stored bits are. It follows a
 * chain back from its output, and knows nothing of how it was built.
 */
public final class ShiftProof {
  private static final int NONE = -1;
  private static final int CONFLICT_LIMIT = 100_000;

  /** Why a chain does not shift. */
  public record Fault(Location location, String text) {}

  private final Model model;
  private final ScanProtocol protocol;
  private final NameIndex<Terminal.Source> inputs = new NameIndex<>();
  private final NameIndex<Terminal.Sink> outputs = new NameIndex<>();

  /** By their index among the graph's inputs: stored bits, clocks, and constants. */
  private final Map<Integer, StateElement> states = new HashMap<>();

  private final Set<Integer> clocks = new HashSet<>();
  private final Map<Integer, Integer> constants = new HashMap<>();
  private final Set<StateElement> chained = new HashSet<>();

  /** The model's graph with those constants, and the literal there of each of its nodes. */
  private Aig aig = new Aig();

  private int[] images = {};
  private Sat4jSolver solver = new Sat4jSolver(aig);
  private boolean ranOut;

  public ShiftProof(Model netlist, ScanProtocol protocol) {
    model = netlist;
    this.protocol = protocol;
    for (Terminal.Source source : netlist.sources()) {
      if (source.terminal().isPort()) {
        inputs.put(source.terminal().path(), source);
      }
    }
    netlist.sinks().stream()
        .filter(sink -> sink.terminal().isPort())
        .forEach(sink -> outputs.put(sink.terminal().path(), sink));
    netlist.states().forEach(state -> states.put(model.inputIndex(state.output()), state));
  }

  /** The first fault of each chain that has one. */
  public List<Fault> run() {
    for (Level level :
        Stream.concat(protocol.held().stream(), Stream.of(protocol.enable())).toList()) {
      int input = input(level.port());
      if (input == NONE) {
        return List.of(new Fault(Location.NONE, "the netlist has no input '" + level.port() + "'"));
      }
      constants.put(input, level.isHigh() ? Aig.TRUE : Aig.FALSE);
    }
    protocol.clocks().forEach(clock -> clocks.add(input(clock)));
    clocks.remove(NONE);
    protocol.chains().forEach(chain -> clocks.remove(input(chain.scanIn())));
    do {
      propagateConstants();
    } while (settleLatches());
    return protocol.chains().stream().flatMap(chain -> follow(chain).stream()).toList();
  }

  /** Whether a fault may be only a question that the solver could not settle. */
  public boolean ranOutOfBudget() {
    return ranOut;
  }

  private int input(String port) {
    return inputs.find(port).map(source -> model.inputIndex(source.literal())).orElse(NONE);
  }

  private void propagateConstants() {
    Aig source = model.aig();
    aig = new Aig();
    images = Aigs.copyInputs(source, aig);
    constants.forEach((input, level) -> images[Aig.node(source.input(input))] = level);
    for (int node = 1; node < images.length; node++) {
      if (source.isAnd(node)) {
        images[node] = Aigs.copyAnd(source, node, images, aig);
      }
    }
    solver = new Sat4jSolver(aig);
  }

  /** A latch that a clock opens onto a constant keeps it. That is how a clock gate is held open. */
  private boolean settleLatches() {
    int before = constants.size();
    for (StateElement state : model.states()) {
      int input = model.inputIndex(state.output());
      if (state.kind() == StateElement.Kind.LATCH
          && !constants.containsKey(input)
          && isClock(reduce(state.controls().enable()))) {
        int data = reduce(state.controls().data());
        if (data == Aig.FALSE || data == Aig.TRUE) {
          constants.put(input, data);
        }
      }
    }
    return constants.size() > before;
  }

  private boolean isClock(int literal) {
    return clocks.contains(indexOf(literal));
  }

  private int indexOf(int literal) {
    return literal != NONE && aig.isInput(Aig.node(literal))
        ? aig.inputIndex(Aig.node(literal))
        : NONE;
  }

  /** The constant, or the literal of an input, that a signal always equals; else {@link #NONE}. */
  private int reduce(Ternary signal) {
    Ternary here = signal.image(images);
    int value = here.value();
    if (isPossible(here.unknown(), Aig.TRUE)) {
      return NONE;
    } else if (!aig.isAnd(Aig.node(value))) {
      return value;
    } else if (!isPossible(Aig.not(value), Aig.TRUE)) {
      return Aig.TRUE;
    } else if (!isPossible(value, Aig.TRUE)) {
      return Aig.FALSE;
    }
    // If it equals a literal, that is among any inputs that suffice to make it 1.
    for (int assigned : ranOut ? new int[0] : solver.model().toIntArray()) {
      int literal = Aig.notIf(aig.input(Aig.node(assigned)), Aig.isComplemented(assigned));
      if (isPossible(value, Aig.not(literal))) {
        continue;
      }
      return isPossible(Aig.not(value), literal) ? NONE : literal;
    }
    return NONE;
  }

  private boolean isPossible(int first, int second) {
    Verdict verdict =
        first == Aig.FALSE ? Verdict.UNSATISFIABLE : solver.solve(first, second, CONFLICT_LIMIT);
    ranOut |= verdict == Verdict.UNDECIDED;
    return verdict != Verdict.UNSATISFIABLE;
  }

  private Optional<Fault> follow(ScanProtocol.Ends chain) {
    Terminal.Sink end = outputs.find(chain.scanOut()).orElse(null);
    if (end == null || reduce(end.driven()) != Aig.TRUE) {
      return fault(chain, null, "is no output that is driven");
    }
    int data = reduce(end.value());
    boolean inverted = false;
    int length = 0;
    StateElement reader = null;
    int laterClock = NONE;
    while (true) {
      inverted ^= Aig.isComplemented(data);
      StateElement bit = states.get(indexOf(data));
      if (bit == null) {
        break;
      }
      int clock = bit.isClocked() ? reduce(bit.controls().clock()) : NONE;
      Optional<String> wrong = check(bit, clock, reader, laterClock);
      if (wrong.isPresent()) {
        return fault(chain, bit, wrong.get());
      }
      length += bit.isClocked() ? 1 : 0;
      laterClock = bit.isClocked() ? clock : laterClock;
      reader = bit;
      data = reduce(bit.isClocked() ? bit.controls().next() : bit.controls().data());
    }
    if (indexOf(data) == NONE || indexOf(data) != input(chain.scanIn())) {
      return fault(chain, reader, "follows neither a stored bit nor '" + chain.scanIn() + "'");
    } else if (reader != null && !reader.isClocked()) {
      return fault(chain, reader, "has no flip-flop before it");
    } else if (length != chain.length()) {
      return fault(chain, null, "comes after " + length + " flip-flops, not " + chain.length());
    }
    return inverted ? fault(chain, null, "is inverted") : Optional.empty();
  }

  /**
   * What is wrong with a stored bit of a chain.
   *
   * @param reader the stored bit that follows it, if any
   * @param laterClock that of the next flip-flop, if any
   */
  private Optional<String> check(
      StateElement bit, int clock, @Nullable StateElement reader, int laterClock) {
    boolean isLockedUp = reader != null && !reader.isClocked();
    if (!chained.add(bit)) {
      return Optional.of("is in a ring, or on two chains");
    } else if (!bit.isClocked()) {
      return isLockedUp ? Optional.of("feeds another latch") : Optional.empty();
    } else if (!isClock(clock)) {
      return Optional.of("is not clocked by a port that the tester pulses");
    } else if (reduce(bit.controls().clear()) != Aig.FALSE
        || reduce(bit.controls().preset()) != Aig.FALSE) {
      return Optional.of("can be set or reset meanwhile");
    } else if (reader != null
        && isLockedUp
        && reduce(reader.controls().enable()) != Aig.not(clock)) {
      return Optional.of("feeds a latch that does not close on its clock edge");
    }
    boolean changesClock = laterClock != NONE && Aig.node(laterClock) != Aig.node(clock);
    boolean keepsEdge = Aig.isComplemented(laterClock) == Aig.isComplemented(clock);
    if (changesClock && keepsEdge && !isLockedUp && !protocol.isSkewFree()) {
      return Optional.of("feeds a flip-flop of another clock with no lock-up latch between them");
    }
    // A latch opens on the other edge, at which the next flip-flop must not load.
    boolean races =
        laterClock != NONE && !keepsEdge && (isLockedUp || Aig.isComplemented(laterClock));
    return races ? Optional.of("passes its bit on within one pulse") : Optional.empty();
  }

  private static Optional<Fault> fault(
      ScanProtocol.Ends chain, @Nullable StateElement bit, String text) {
    return Optional.of(
        new Fault(
            bit == null ? Location.NONE : bit.identity().location(),
            "the scan chain from '"
                + chain.scanIn()
                + "' does not shift: "
                + (bit == null ? "'" + chain.scanOut() + "'" : bit.describe())
                + " "
                + text));
  }
}
