package synth.equiv.proof;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.base.Workers;
import synth.equiv.guide.Guide;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Miter;
import synth.equiv.match.StateLink;
import synth.equiv.match.StateNames;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.StateElement.Controls;
import synth.equiv.model.Ternary;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.hint.DeadValues;
import synth.logic.aig.Aig;

/**
 * The flip-flops of the candidate whose values do not matter in some codes of other flip-flops. Two
 * states that differ in dead bits alone behave alike for ever, as {@link DeadRegisterLemma} proves.
 * So the candidate may load anything into a bit that will be dead.
 */
public final class DeadRegisters {
  public static final DeadRegisters NONE = new DeadRegisters(List.of());

  private static final int MOST_CONTROL_BITS = 6;

  /**
   * One hint, by the indices of stored bits.
   *
   * @param deadCodes for each bit, the codes as the candidate stores them; code k is bit k
   */
  record Table(List<Integer> control, Map<Integer, Long> deadCodes) {}

  private final List<Table> tables;

  private DeadRegisters(List<Table> tables) {
    this.tables = tables;
  }

  /** What the guide says, if all of it is proved. */
  public static DeadRegisters of(
      Model candidate, Guide guide, Set<String> invertedByName, Workers workers) {
    if (guide.dead().isEmpty()) {
      return NONE;
    }
    StateNames names = new StateNames(candidate);
    Set<String> inverted =
        Stream.concat(
                guide.registers().stream()
                    .filter(fate -> fate.kind() == RegisterFate.Kind.INVERTED)
                    .map(RegisterFate::name),
                invertedByName.stream())
            .collect(Collectors.toSet());
    DeadRegisters hinted =
        new DeadRegisters(
            guide.dead().stream().flatMap(hint -> table(hint, names, inverted).stream()).toList());
    return hinted.isWellFormed(candidate) && DeadRegisterLemma.holds(candidate, hinted, workers)
        ? hinted
        : NONE;
  }

  private static Optional<Table> table(DeadValues hint, StateNames names, Set<String> inverted) {
    List<Integer> control =
        hint.control().stream().flatMap(name -> names.find(name).stream()).distinct().toList();
    int width = hint.control().size();
    if (control.size() != width || width == 0 || width > MOST_CONTROL_BITS) {
      return Optional.empty();
    }
    int flips =
        IntStream.range(0, width)
            .filter(bit -> inverted.contains(hint.control().get(bit)))
            .map(bit -> 1 << bit)
            .sum();
    Map<Integer, Long> deadCodes = new LinkedHashMap<>();
    for (DeadValues.Group group : hint.groups()) {
      long codes =
          group.codes().stream()
              .filter(code -> code >= 0 && code < 1 << width)
              .mapToLong(code -> 1L << (code ^ flips))
              .reduce(0, (first, second) -> first | second);
      group.registers().forEach(name -> names.find(name).ifPresent(at -> deadCodes.put(at, codes)));
    }
    return Optional.of(new Table(control, deadCodes));
  }

  /** No control bit may be dead, and the bits of a table must change at the same clock edge. */
  private boolean isWellFormed(Model candidate) {
    BitSet controlling = new BitSet();
    tables.forEach(table -> table.control.forEach(controlling::set));
    for (Table table : tables) {
      List<Integer> all = new ArrayList<>(table.control);
      all.addAll(table.deadCodes.keySet());
      Ternary clock = candidate.states().get(all.get(0)).controls().clock();
      for (int index : all) {
        StateElement bit = candidate.states().get(index);
        if (!bit.isClocked()
            || !bit.controls().clock().equals(clock)
            || clock.unknown() != Aig.FALSE
            || (table.deadCodes.containsKey(index) && controlling.get(index))) {
          return false;
        }
      }
    }
    return true;
  }

  List<Table> tables() {
    return tables;
  }

  /** For each bit that may be dead, the literal that says so when the control bits have values. */
  Int2IntMap deadWhen(Aig aig, IntFunction<Ternary> valueOfControlBit) {
    Int2IntMap dead = new Int2IntOpenHashMap();
    dead.defaultReturnValue(Aig.FALSE);
    for (Table table : tables) {
      List<Ternary> values = table.control.stream().map(valueOfControlBit::apply).toList();
      int known = values.stream().map(bit -> Aig.not(bit.unknown())).reduce(Aig.TRUE, aig::and);
      Map<Long, Integer> built = new HashMap<>();
      table.deadCodes.forEach(
          (bit, codes) -> {
            int among =
                built.computeIfAbsent(codes, absent -> isAmong(aig, values, values.size(), codes));
            dead.put((int) bit, aig.or(dead.get((int) bit), aig.and(known, among)));
          });
    }
    return dead;
  }

  private static int isAmong(Aig aig, List<Ternary> values, int width, long codes) {
    if (width == 0) {
      return Aig.notIf(Aig.FALSE, (codes & 1) != 0);
    }
    return aig.mux(
        values.get(width - 1).value(),
        isAmong(aig, values, width - 1, codes >>> (1 << (width - 1))),
        isAmong(aig, values, width - 1, codes));
  }

  /**
   * The points, with no demand on what a bit holds while it is dead. A bit that stands for several
   * of the reference keeps its points, which are what shows that those stay equal.
   */
  List<ComparePoint> relax(List<ComparePoint> points, Miter miter, Correspondence correspondence) {
    if (tables.isEmpty()) {
      return points;
    }
    Aig aig = miter.aig();
    Int2IntMap afterEdge =
        deadWhen(
            aig,
            bit -> {
              Controls controls = miter.candidateControls(bit);
              return controls.forced(aig, controls.next());
            });
    Int2IntMap afterReset =
        deadWhen(
            aig,
            bit ->
                miter.candidateControls(bit).forced(aig, Ternary.known(miter.candidateState(bit))));
    int[] standsFor = new int[miter.pairing().candidate().states().size()];
    correspondence.links().stream()
        .filter(link -> link.kind() == StateLink.Kind.CANDIDATE)
        .forEach(link -> standsFor[link.index()]++);
    correspondence.machines().forEach(each -> each.newBits().forEach(bit -> standsFor[bit]++));
    List<ComparePoint> relaxed = new ArrayList<>();
    for (ComparePoint point : points) {
      StateLink link =
          point.state() == ComparePoint.NO_STATE
              ? StateLink.FREE
              : correspondence.links().get(point.state());
      int dead = Aig.FALSE;
      if (link.kind() == StateLink.Kind.CANDIDATE && standsFor[link.index()] == 1) {
        dead =
            switch (point.aspect()) {
              case NEXT -> afterEdge.get(link.index());
              case CLEAR, PRESET ->
                  aig.and(afterEdge.get(link.index()), afterReset.get(link.index()));
              default -> Aig.FALSE;
            };
      }
      relaxed.add(point.withGoal(aig.and(point.goal(), Aig.not(dead))));
    }
    relaxed.removeIf(point -> point.goal() == Aig.FALSE);
    return relaxed;
  }
}
