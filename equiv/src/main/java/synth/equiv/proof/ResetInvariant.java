package synth.equiv.proof;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.base.Location;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Miter;
import synth.equiv.match.StateLink;
import synth.equiv.match.StateNames;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.StateElement.Controls;
import synth.equiv.model.Terminal;
import synth.equiv.model.Ternary;
import synth.equiv.proof.ComparePoint.Aspect;
import synth.ir.annotation.hint.UnreachableStates;
import synth.logic.aig.Aig;

/**
 * The guide's claim that the reference stays out of some cubes of states after a reset. The reset
 * values are checked here, and each cube becomes a point of the induction step. In return, values
 * are compared only outside the cubes. Clocks and asynchronous controls are compared everywhere, so
 * the reset acts in any state.
 */
final class ResetInvariant {
  private static final String SUBJECT = "a state that the guide calls unreachable";

  private final Miter miter;
  private final Aig aig;
  private final Model reference;
  private final Correspondence correspondence;

  /** The literal that asserts each reset, by its port. */
  private final Map<String, Integer> resets = new LinkedHashMap<>();

  private final List<ComparePoint> steps = new ArrayList<>();
  private final List<ComparePoint> bases = new ArrayList<>();
  private int holds = Aig.TRUE;

  /** Hints that do not fit the reference are left out. */
  ResetInvariant(Miter miter, Correspondence correspondence, List<UnreachableStates> hints) {
    this.miter = miter;
    this.correspondence = correspondence;
    aig = miter.aig();
    reference = miter.pairing().reference();
    if (!hints.isEmpty()) {
      StateNames names = new StateNames(reference);
      for (UnreachableStates hint : hints) {
        List<Integer> bits =
            hint.bits().stream().flatMap(name -> names.findOwn(name).stream()).toList();
        if (bits.size() == hint.bits().size() && fits(bits, hint.cubes())) {
          add(bits, hint.cubes());
        }
      }
    }
  }

  /** The levels of the resets from which the invariant holds, if there is one. */
  Optional<String> start() {
    return Optional.of(
            resets.entrySet().stream()
                .map(
                    reset ->
                        reset.getKey() + (Aig.isComplemented(reset.getValue()) ? " = 0" : " = 1"))
                .collect(Collectors.joining(", ")))
        .filter(levels -> !levels.isEmpty());
  }

  /** The points under the invariant, and those that prove it. */
  List<ComparePoint> apply(List<ComparePoint> points) {
    List<ComparePoint> all = new ArrayList<>(bases);
    for (ComparePoint point : points) {
      boolean isAssumed =
          switch (point.aspect()) {
            case CLOCK, CLEAR, PRESET -> false;
            case NEXT -> point.state() != ComparePoint.NO_STATE;
            case DRIVER, VALUE, CONTENTION, CONSTANT -> true;
          };
      all.add(isAssumed ? point.withGoal(aig.and(point.goal(), holds)) : point);
    }
    steps.forEach(point -> all.add(point.withGoal(aig.and(point.goal(), holds))));
    all.removeIf(point -> point.goal() == Aig.FALSE);
    return all;
  }

  /** One clock, one port that resets each bit, and no cube that holds the reset values. */
  private boolean fits(List<Integer> bits, List<List<Integer>> cubes) {
    if (bits.isEmpty()) {
      return false;
    }
    Controls first = controls(bits.get(0));
    Ternary reset = resetOf(first);
    boolean isOneDomain =
        bits.stream()
            .allMatch(
                bit ->
                    controls(bit).isClocked()
                        && controls(bit).clock().equals(first.clock())
                        && resetOf(controls(bit)).equals(reset)
                        && correspondence.links().get(bit).kind() != StateLink.Kind.MACHINE);
    return isOneDomain
        && first.clock().unknown() == Aig.FALSE
        && portOf(reset)
            .filter(port -> resets.getOrDefault(port, reset.value()) == reset.value())
            .isPresent()
        && cubes.stream()
            .allMatch(
                cube ->
                    cube.stream()
                            .allMatch(literal -> literal >= 0 && Aig.node(literal) < bits.size())
                        && cube.stream()
                            .anyMatch(
                                literal ->
                                    isSet(bits.get(Aig.node(literal)))
                                        == Aig.isComplemented(literal)));
  }

  private void add(List<Integer> bits, List<List<Integer>> cubes) {
    Ternary reset = resetOf(controls(bits.get(0)));
    resets.put(portOf(reset).orElseThrow(), reset.value());
    Location location = reference.states().get(bits.get(0)).identity().location();
    List<Ternary> nexts = nextValues(bits, cubes);
    for (List<Integer> cube : cubes) {
      int now = Aig.TRUE;
      int next = Aig.not(miter.referenceSignal(reset).value());
      for (int literal : cube) {
        int bit = bits.get(Aig.node(literal));
        now = aig.and(now, Aig.notIf(miter.referenceState(bit), Aig.isComplemented(literal)));
        next = aig.and(next, valueOf(literal, nexts).mayBeOne(aig));
      }
      holds = aig.and(holds, Aig.not(now));
      steps.add(
          new ComparePoint(Aspect.NEXT, SUBJECT, ComparePoint.NO_STATE, location, next, Aig.TRUE));
    }
    for (int bit : bits) {
      StateLink link = correspondence.links().get(bit);
      // Such a link would leave no state outside the cubes, and so prove anything.
      if (link.kind() == StateLink.Kind.CONSTANT && link.inverted() != isSet(bit)) {
        StateElement state = reference.states().get(bit);
        bases.add(
            new ComparePoint(Aspect.CONSTANT, state.describe(), bit, location, Aig.TRUE, Aig.TRUE));
      }
    }
  }

  /**
   * Where the reference loads an X, it takes what its link gives it. A bit that the netlist lacks
   * may take either value, so it takes one that avoids the cubes.
   */
  private List<Ternary> nextValues(List<Integer> bits, List<List<Integer>> cubes) {
    List<Ternary> nexts = new ArrayList<>(bits.stream().map(this::linkedNext).toList());
    for (int index = 0; index < bits.size(); index++) {
      if (correspondence.links().get(bits.get(index)).kind() == StateLink.Kind.FREE
          && nexts.get(index).unknown() != Aig.FALSE) {
        chooseNext(bits.get(index), bits, cubes, nexts);
      }
    }
    return nexts;
  }

  private Ternary linkedNext(int bit) {
    Ternary own = miter.referenceControls(bit).next();
    StateLink link = correspondence.links().get(bit);
    Ternary linked =
        switch (link.kind()) {
          case CANDIDATE -> miter.candidateControls(link.index()).next();
          case CONSTANT -> Ternary.ZERO;
          case FREE, REFERENCE, MACHINE -> Ternary.X;
        };
    return Ternary.known(own.unknown())
        .choose(aig, linked.invertedIf(link.inverted()), Ternary.known(own.value()));
  }

  /**
   * A free bit and those linked to it hold, unless that enters a cube. There is a choice only while
   * all of them load an X; otherwise they take the value that {@link ComparePoints} supposes.
   */
  private void chooseNext(
      int free, List<Integer> bits, List<List<Integer>> cubes, List<Ternary> nexts) {
    Ternary own = miter.referenceControls(free).next();
    List<StateLink> links = correspondence.links();
    Set<Integer> group = new LinkedHashSet<>(List.of(free));
    int isOpen = own.unknown();
    for (int bit = 0; bit < links.size(); bit++) {
      if (links.get(bit).kind() == StateLink.Kind.REFERENCE && links.get(bit).index() == free) {
        group.add(bit);
        isOpen = aig.and(isOpen, miter.referenceControls(bit).next().unknown());
      }
    }
    int[] places =
        IntStream.range(0, bits.size()).filter(at -> group.contains(bits.get(at))).toArray();
    IntConsumer load =
        value -> {
          for (int at : places) {
            nexts.set(at, Ternary.known(value).invertedIf(links.get(bits.get(at)).inverted()));
          }
        };
    int held = miter.referenceState(free);
    load.accept(held);
    int enters = Aig.FALSE;
    for (List<Integer> cube : cubes) {
      if (cube.stream().anyMatch(literal -> group.contains(bits.get(Aig.node(literal))))) {
        enters =
            aig.or(
                enters,
                cube.stream()
                    .map(literal -> valueOf(literal, nexts).isOne(aig))
                    .reduce(Aig.TRUE, aig::and));
      }
    }
    load.accept(aig.mux(isOpen, aig.xor(held, enters), own.value()));
  }

  private static Ternary valueOf(int literal, List<Ternary> values) {
    return values.get(Aig.node(literal)).invertedIf(Aig.isComplemented(literal));
  }

  private Optional<String> portOf(Ternary reset) {
    return reference.sources().stream()
        .filter(
            source ->
                reset.unknown() == Aig.FALSE && source.literal() == Aig.regular(reset.value()))
        .map(Terminal.Source::terminal)
        .map(Terminal::path)
        .findFirst();
  }

  /** X for a bit with both a clear and a preset. */
  private static Ternary resetOf(Controls controls) {
    if (controls.clear().equals(Ternary.ZERO)) {
      return controls.preset();
    }
    return controls.preset().equals(Ternary.ZERO) ? controls.clear() : Ternary.X;
  }

  private boolean isSet(int bit) {
    return controls(bit).clear().equals(Ternary.ZERO);
  }

  private Controls controls(int bit) {
    return reference.states().get(bit).controls();
  }
}
