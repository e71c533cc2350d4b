package synth.techmap.gating;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.Structure.Register;
import synth.ir.annotation.RegisterFate;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.logic.aig.Aig;
import synth.passes.lower.LogicModule;
import synth.passes.word.ClockGatingStyle;
import synth.techmap.gating.SinkGrouping.Group;
import synth.techmap.netlist.ClockGate;
import synth.techmap.netlist.ModuleEditor;
import synth.timing.activity.SimulationModel;
import synth.timing.constraints.Constraints;
import synth.timing.power.PowerPrice;

/**
 * Stops the clock of registers that would not change. The gates on the RTL's own enables are there
 * already: those that do not pay go again, and the others get tighter enables or more gates below
 * them. Gates are sinks like flip-flops, so those that are idle together get a gate above them.
 *
 * <p>A register keeps the RTL's value in every cycle, unless it is one of the {@link
 * UnobservedRegisters}. Those leave a hint for the proof.
 */
public final class ActivityGating {
  /** In a real clock tree, each gate in a row takes about two levels from the one before it. */
  private static final double DEPTH_SHARE_PER_STAGE = 0.25;

  /**
   * What gating works with.
   *
   * @param latestLevel the most levels of two-input gates that a new enable may have
   */
  public record Options(
      ClockGate gate,
      ClockGatingStyle style,
      Library library,
      Constraints constraints,
      PowerPrice price,
      double latestLevel) {}

  private final ModuleEditor editor;
  private final Netlist shell;
  private final ClockGate gate;
  private final ClockGatingStyle style;
  private final GatingPrices prices;
  private final GatingTerms terms;

  /** The registers and our own gates that each clock reaches directly, by its literal. */
  private final Map<Integer, List<Integer>> readers = new LinkedHashMap<>();

  /** The gates on the RTL's enables, by the literal of their output. */
  private final Map<Integer, Integer> ownGates = new HashMap<>();

  private final Map<Integer, UnobservedRegisters.Flag> flags = new HashMap<>();
  private final Set<Integer> stale = new HashSet<>();
  private final Set<String> names = new HashSet<>();

  private ActivityGating(LogicModule module, Options options) {
    editor = new ModuleEditor(module);
    shell = editor.shell;
    gate = options.gate;
    style = options.style;
    prices = GatingPrices.of(options.price, options.library, gate);
    SimulationModel model = IdleOperators.modelOf(module.withOperators(), options.library);
    terms =
        new GatingTerms(
            editor,
            model,
            options.price.simulate(model),
            options.library,
            options.constraints,
            prices,
            options.latestLevel);
    for (int id = 0; id < shell.cellCount(); id++) {
      names.add(shell.origin(id).name());
      if (shell.cell(id) instanceof Register || isOwnGate(id)) {
        readers.computeIfAbsent(editor.literal(clockOf(id)), first -> new ArrayList<>()).add(id);
      }
    }
  }

  public static LogicModule run(LogicModule module, Options options) {
    return module.shell().cells().stream().anyMatch(Register.class::isInstance)
        ? new ActivityGating(module, options).gateAll()
        : module;
  }

  private LogicModule gateAll() {
    readers.values().stream()
        .flatMap(List::stream)
        .filter(this::isOwnGate)
        .forEach(id -> ownGates.put(editor.literal(shell.firstNet(id)), id));
    readers.forEach(
        (clock, ids) -> {
          if (!ownGates.containsKey(clock) && Aig.node(clock) != 0) {
            int net = clockOf(ids.get(0));
            Branch root = new Branch(clock, terms.clock(net), terms.pulses(net), style.stages());
            findFlags(ids);
            gate(sinks(ids, root), root);
          }
        });
    return editor.finish();
  }

  /**
   * A clock net.
   *
   * @param pulses the cycles of its root in which it ticks
   * @param stages how many more gates in a row may follow it
   */
  private record Branch(int literal, ClockSamples root, long[] pulses, int stages) {}

  /** Among the registers that a root clock reaches directly, and so in every cycle. */
  private void findFlags(List<Integer> ids) {
    List<Integer> registers =
        ids.stream()
            .filter(id -> shell.cell(id) instanceof Register && shell.origin(id).mayRetime())
            .toList();
    int clock = clockOf(ids.get(0));
    flags.putAll(
        UnobservedRegisters.find(
            editor,
            registers,
            id -> loadCondition(id, clock),
            literal -> terms.mayEnable(literal, clock)));
  }

  /** The enable of a register's gate, if that is ours and comes straight from a clock. */
  private int loadCondition(int register, int clock) {
    Integer parent = ownGates.get(editor.literal(clockOf(register)));
    return parent != null && editor.literal(clockOf(parent)) == editor.literal(clock)
        ? editor.literal(dataOf(parent))
        : Aig.TRUE;
  }

  private List<Term> termsOf(int register) {
    List<Term> all = new ArrayList<>(terms.ofRegister(register));
    UnobservedRegisters.Flag flag = flags.get(register);
    if (flag != null) {
      all.add(terms.of(flag.observes(), clockOf(register)));
    }
    return all;
  }

  private void noteIfStale(SinkGrouping.Member member) {
    int id = member.sink().id();
    UnobservedRegisters.Flag flag = flags.get(id);
    if (flag != null && member.term().literal() == flag.observes() && stale.add(id)) {
      shell.annotate(
          new RegisterFate(
              shell.origin(id).id(), RegisterFate.Kind.GATED, shell.origin(flag.id()).id()));
    }
  }

  private List<ClockSink> sinks(List<Integer> ids, Branch clock) {
    List<ClockSink> sinks = new ArrayList<>();
    for (int id : ids) {
      if (shell.cell(id) instanceof Register register) {
        sinks.add(
            new ClockSink(
                id,
                prices.flipFlopPulse(),
                termsOf(id),
                terms.needsReset(register),
                /* registers= */ 1,
                /* stages= */ 0));
      } else {
        sinks.addAll(revisit(id, clock));
      }
    }
    return sinks;
  }

  /** The sinks that take the place of a gate on an enable of the RTL. */
  private List<ClockSink> revisit(int id, Branch clock) {
    int output = shell.firstNet(id);
    List<Integer> ids = readers.getOrDefault(editor.literal(output), List.of());
    if (ids.isEmpty() || !ids.stream().allMatch(each -> shell.cell(each) instanceof Register)) {
      return List.of();
    }
    Branch gated =
        new Branch(editor.literal(output), clock.root, terms.pulses(output), clock.stages - 1);
    List<Term> enable = terms.ofGate(dataOf(id), clockOf(id));
    List<ClockSink> below = sinks(ids, gated);
    boolean isTightened = tighten(id, below, gated);
    int stages = isTightened ? 0 : gate(below, gated);
    if (!isTightened && stages == 0 && !pays(ids, clock, gated)) {
      dissolve(id, ids);
      return List.of();
    }
    return List.of(
        new ClockSink(id, prices.gatePulse(), enable, needsReset(below), ids.size(), stages + 1));
  }

  private static boolean needsReset(List<ClockSink> sinks) {
    return sinks.stream().anyMatch(ClockSink::needsReset);
  }

  private boolean pays(List<Integer> registers, Branch clock, Branch gated) {
    double offered = clock.root.rate(clock.pulses);
    double passed = clock.root.rate(gated.pulses);
    double saved = (offered - passed) * registers.size() * prices.flipFlopPulse();
    for (int id : registers) {
      saved += prices.twoWayGate(terms.holdingToggles(id, clock.root));
    }
    return saved > prices.gate() + offered * prices.gatePulse() + passed * prices.passedPulse();
  }

  private void dissolve(int id, List<Integer> registers) {
    int enable = editor.literal(dataOf(id));
    for (int each : registers) {
      int data = ((Register) shell.cell(each)).data();
      int next = editor.aig.mux(enable, editor.literal(data), editor.literal(shell.firstNet(each)));
      setPins(each, editor.wire(editor.literal(clockOf(id))), editor.wire(next));
    }
    editor.substitute(id, Net.ZERO, /* inverted= */ false);
  }

  /** Adds the terms of all its sinks to a gate's enable, if that beats more gates below it. */
  private boolean tighten(int id, List<ClockSink> sinks, Branch gated) {
    SinkGrouping grouping = grouping(gated, /* stagesBelow= */ 0);
    Optional<Group> whole = grouping.whole(sinks);
    double nested =
        gated.stages == 0 ? 0 : grouping.groups(sinks).stream().mapToDouble(grouping::gain).sum();
    if (whole.isEmpty() || grouping.gain(whole.get()) + grouping.gatePrice() <= nested) {
      return false;
    }
    int written = editor.literal(dataOf(id));
    setPins(id, clockOf(id), editor.wire(editor.aig.and(written, enableOf(whole.get()).literal())));
    return true;
  }

  /** Puts gates between a clock and its sinks, and returns the most that then stand in a row. */
  private int gate(List<ClockSink> all, Branch clock) {
    List<ClockSink> sinks = new ArrayList<>(all);
    for (int round = 0; round < clock.stages; round++) {
      List<ClockSink> able = sinks.stream().filter(sink -> sink.stages() < clock.stages).toList();
      List<Group> groups = grouping(clock, round).groups(able);
      if (groups.isEmpty()) {
        break;
      }
      for (Group group : groups) {
        Set<Integer> taken = new HashSet<>();
        group.members().forEach(member -> taken.add(member.sink().id()));
        sinks.removeIf(sink -> taken.contains(sink.id()));
        sinks.add(build(group, clock));
      }
    }
    return sinks.stream().mapToInt(ClockSink::stages).max().orElse(0);
  }

  private SinkGrouping grouping(Branch clock, int stagesBelow) {
    return new SinkGrouping(
        clock.root,
        prices,
        style,
        clock.pulses,
        StrictMath.pow(DEPTH_SHARE_PER_STAGE, stagesBelow));
  }

  private ClockSink build(Group group, Branch clock) {
    List<ClockSink> sinks = group.members().stream().map(SinkGrouping.Member::sink).toList();
    group.members().forEach(this::noteIfStale);
    Term enable = enableOf(group);
    int output =
        shell
            .add(
                gate.instance(editor.wire(clock.literal), editor.wire(enable.literal())),
                originFor(sinks.get(0).id()))
            .get(0);
    Branch gated =
        new Branch(
            editor.literal(output),
            clock.root,
            ClockSamples.and(clock.pulses, group.enabled()),
            clock.stages - 1);
    sinks.forEach(sink -> setPins(sink.id(), editor.wire(gated.literal), dataOf(sink.id())));
    Term term =
        new Term(
            enable.literal(),
            group.enabled(),
            prices.orInput(clock.root.toggles(group.enabled())),
            enable.depthShare());
    return new ClockSink(
        shell.driverId(output),
        prices.gatePulse(),
        List.of(term),
        needsReset(sinks),
        group.registers(),
        1 + gate(sinks, gated));
  }

  /** The OR of a group's terms, with the earliest ones deepest in its tree. */
  private Term enableOf(Group group) {
    PriorityQueue<Term> pending =
        new PriorityQueue<>(
            Comparator.comparingDouble(Term::depthShare).thenComparingInt(Term::literal));
    pending.addAll(group.terms());
    while (pending.size() > 1) {
      Term early = pending.remove();
      Term late = pending.remove();
      pending.add(
          new Term(
              editor.aig.or(early.literal(), late.literal()),
              group.enabled(),
              0,
              2 * late.depthShare()));
    }
    return pending.remove();
  }

  private Origin originFor(int firstSink) {
    Origin first = shell.origin(firstSink);
    String suffix = isOwnGate(firstSink) ? "" : "_clock_gate";
    Origin origin = first.withSuffix(suffix);
    for (int number = 2; !names.add(origin.name()); number++) {
      origin = first.withSuffix(suffix + number);
    }
    return origin;
  }

  private boolean isOwnGate(int id) {
    return shell.cell(id) instanceof Structure.Instance instance
        && instance.module().equals(gate.cell().name())
        && shell.origin(id).id().kind() == ObjectId.Kind.LOGIC;
  }

  private int pinOf(int gateId, int input) {
    return CellBehaviour.inputsOf((Structure.Instance) shell.cell(gateId), gate.cell())[input];
  }

  private int clockOf(int id) {
    return shell.cell(id) instanceof Register register
        ? register.clock()
        : pinOf(id, gate.clock().index());
  }

  /** The net at a register's data pin, or at a gate's enable. */
  private int dataOf(int id) {
    return shell.cell(id) instanceof Register register
        ? register.data()
        : pinOf(id, gate.enable().index());
  }

  private void setPins(int id, int clock, int data) {
    shell.set(
        id,
        shell.cell(id) instanceof Register old
            ? new Register(clock, old.enable(), data, old.clear(), old.preset(), old.initial())
            : gate.instance(clock, data));
  }
}
