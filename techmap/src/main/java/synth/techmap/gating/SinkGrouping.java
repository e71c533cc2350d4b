package synth.techmap.gating;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.passes.word.ClockGatingStyle;

/**
 * Divides the sinks of one clock into groups that share a gate. Sinks that are busy in the same
 * cycles are merged, the best pair first; then single sinks move while that pays.
 *
 * <p>After Wimer and Koren, "Design flow for flip-flop grouping in data-driven clock gating".
 */
final class SinkGrouping {
  /** Sinks are grouped in runs of this many, in which names and so places are close. */
  private static final int RUN = 256;

  private static final int MOVE_ROUNDS = 3;

  /** The size of group for which a sink's first term is chosen. */
  private static final int TYPICAL_GROUP = 4;

  /** A sink with the term that it was given. */
  record Member(ClockSink sink, Term term) {}

  /**
   * Sinks under one gate.
   *
   * @param terms the distinct ones
   * @param enabled the cycles in which the gate passes its clock
   * @param price of the gate, its enable and its sinks' clock pins; infinite if it cannot be built
   */
  record Group(List<Member> members, List<Term> terms, long[] enabled, double price) {
    /** What its sinks cost without the gate, for a pulse in every cycle. */
    double pulsePrice() {
      return members.stream().mapToDouble(member -> member.sink.pulsePrice()).sum();
    }

    int registers() {
      return members.stream().mapToInt(member -> member.sink.registers()).sum();
    }
  }

  private final ClockSamples clock;
  private final GatingPrices prices;
  private final ClockGatingStyle style;
  private final long[] pulses;
  private final double pulseRate;
  private final double depthShare;

  /**
   * @param pulses the cycles in which the sinks' clock ticks
   * @param depthShare the most that the terms of one enable may add up to
   */
  SinkGrouping(
      ClockSamples clock,
      GatingPrices prices,
      ClockGatingStyle style,
      long[] pulses,
      double depthShare) {
    this.clock = clock;
    this.prices = prices;
    this.style = style;
    this.pulses = pulses;
    this.depthShare = depthShare;
    pulseRate = clock.rate(pulses);
  }

  /** What a group's gate saves. */
  double gain(Group group) {
    return pulseRate * group.pulsePrice() - group.price;
  }

  /** What a gate costs before it passes anything. */
  double gatePrice() {
    return prices.gate() + pulseRate * prices.gatePulse();
  }

  /** The groups that pay. Sinks that are in none keep their clock. */
  List<Group> groups(List<ClockSink> sinks) {
    List<ClockSink> able = sinks.stream().filter(sink -> !sink.terms().isEmpty()).toList();
    List<Group> groups = new ArrayList<>();
    int runs = (able.size() + RUN - 1) / RUN;
    for (int run = 0; run < runs; run++) {
      Budget.checkInterrupt();
      List<ClockSink> some = able.subList(able.size() * run / runs, able.size() * (run + 1) / runs);
      if (pulseRate * some.stream().mapToDouble(ClockSink::pulsePrice).sum() > gatePrice()) {
        groups.addAll(improve(merge(firstTerms(some)), some));
      }
    }
    return groups;
  }

  /** All sinks in one group, if each has a term and they are in time. */
  Optional<Group> whole(List<ClockSink> sinks) {
    return sinks.size() > RUN || sinks.stream().anyMatch(sink -> sink.terms().isEmpty())
        ? Optional.empty()
        : Optional.of(group(firstTerms(sinks))).filter(group -> Double.isFinite(group.price));
  }

  private List<Member> firstTerms(List<ClockSink> sinks) {
    Int2IntOpenHashMap users = new Int2IntOpenHashMap();
    sinks.forEach(sink -> sink.terms().forEach(term -> users.addTo(term.literal(), 1)));
    List<Member> members = new ArrayList<>();
    for (ClockSink sink : sinks) {
      double pulse = TYPICAL_GROUP * sink.pulsePrice();
      Comparator<Term> byPrice =
          Comparator.comparingDouble(
              term ->
                  term.depthShare() > depthShare / TYPICAL_GROUP
                      ? Double.POSITIVE_INFINITY
                      : (term.price() + pulse * clock.rate(ClockSamples.and(term.cycles(), pulses)))
                          / Math.min(TYPICAL_GROUP, users.get(term.literal())));
      members.add(new Member(sink, sink.terms().stream().min(byPrice).orElseThrow()));
    }
    return members;
  }

  private Group group(List<Member> members) {
    List<Term> terms = new ArrayList<>();
    long[] enabled = new long[pulses.length];
    for (Member member : members) {
      add(member.term, terms, enabled);
      if (member.sink.needsReset()) {
        add(clock.reset(), terms, enabled);
      }
    }
    return priced(members, terms, enabled);
  }

  private Group union(Group first, Group second) {
    List<Term> terms = new ArrayList<>(first.terms);
    long[] enabled = first.enabled.clone();
    second.terms.forEach(term -> add(term, terms, enabled));
    List<Member> members = new ArrayList<>(first.members);
    members.addAll(second.members);
    return priced(members, terms, enabled);
  }

  private static void add(Term term, List<Term> terms, long[] enabled) {
    for (Term known : terms) {
      if (known.literal() == term.literal()) {
        return;
      }
    }
    terms.add(term);
    for (int word = 0; word < enabled.length; word++) {
      enabled[word] |= term.cycles()[word];
    }
  }

  private Group priced(List<Member> members, List<Term> terms, long[] enabled) {
    double price = gatePrice() + prices.enableToggle() * clock.toggles(enabled);
    double depth = 0;
    for (Term term : terms) {
      price += term.price();
      depth += term.depthShare();
    }
    double perPulse = prices.passedPulse();
    for (Member member : members) {
      perPulse += member.sink.pulsePrice();
    }
    price += perPulse * clock.rate(ClockSamples.and(enabled, pulses));
    boolean fits = depth <= depthShare && members.size() <= style.maxFanout();
    return new Group(members, terms, enabled, fits ? price : Double.POSITIVE_INFINITY);
  }

  /** Every sink starts with a gate of its own, so that each merge saves one. */
  private List<Group> merge(List<Member> members) {
    @Nullable Group[] groups =
        members.stream()
            .map(member -> group(List.of(member)))
            .filter(single -> gain(single) + gatePrice() > 0)
            .toArray(Group[]::new);
    double[][] savings = new double[groups.length][groups.length];
    for (int index = 0; index < groups.length; index++) {
      priceMerges(groups, index, index, savings);
    }
    while (true) {
      int first = 0;
      int second = 0;
      for (int row = 0; row < groups.length; row++) {
        for (int column = 0; groups[row] != null && column < row; column++) {
          if (savings[row][column] > savings[first][second]) {
            first = row;
            second = column;
          }
        }
      }
      if (first == second) {
        return new ArrayList<>(Stream.of(groups).filter(group -> group != null).toList());
      }
      groups[second] =
          union(Objects.requireNonNull(groups[second]), Objects.requireNonNull(groups[first]));
      groups[first] = null;
      priceMerges(groups, first, groups.length, savings);
      priceMerges(groups, second, groups.length, savings);
    }
  }

  private void priceMerges(@Nullable Group[] groups, int index, int end, double[][] savings) {
    Group own = groups[index];
    for (int other = 0; other < end; other++) {
      Group partner = groups[other];
      savings[Math.max(index, other)][Math.min(index, other)] =
          own == null || partner == null || other == index
              ? 0
              : own.price + partner.price - union(own, partner).price;
    }
  }

  private List<Group> improve(List<Group> groups, List<ClockSink> sinks) {
    for (int round = 0; round < MOVE_ROUNDS; round++) {
      sinks.forEach(sink -> move(sink, groups));
      groups.removeIf(group -> gain(group) <= 0 || group.registers() < style.minBits());
    }
    return groups;
  }

  /** Takes a sink from its group, and puts it where it costs least, perhaps on the free clock. */
  private void move(ClockSink sink, List<Group> groups) {
    groups.replaceAll(
        group ->
            group.members.stream().noneMatch(member -> member.sink.id() == sink.id())
                ? group
                : group(
                    group.members.stream()
                        .filter(member -> member.sink.id() != sink.id())
                        .toList()));
    double least = pulseRate * sink.pulsePrice();
    Group best = null;
    int place = 0;
    for (Term term : sink.terms()) {
      Group single = group(List.of(new Member(sink, term)));
      for (int index = 0; index < groups.size(); index++) {
        Group joined = union(groups.get(index), single);
        if (joined.price - groups.get(index).price < least) {
          least = joined.price - groups.get(index).price;
          best = joined;
          place = index;
        }
      }
    }
    if (best != null) {
      groups.set(place, best);
    }
  }
}
