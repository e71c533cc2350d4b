package synth.passes.infer.storage;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.ir.Behaviour.Assignment;
import synth.ir.Behaviour.Event;
import synth.ir.Behaviour.Trigger.Intent;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Structure.Latch;
import synth.ir.Structure.Register;
import synth.ir.Structure.Storage;
import synth.ir.Value;
import synth.passes.infer.analysis.Cofactors;
import synth.passes.infer.analysis.Conditions;
import synth.passes.infer.analysis.NetNames;

/**
 * Decides what one assigned bit is by looking at its logic with clocks and controls held at each
 * level. So the shape of the source does not matter, and neither does its language.
 */
final class BitInference {
  /** One bit of an assignment; {@code own} is the net of its present value. */
  record Bit(Origin signal, Assignment assignment, int index, int own, Intent intent) {
    int initial() {
      return assignment.initial().get(index);
    }

    /** The same bit, for storage that holds how it is driven rather than its value. */
    Bit withoutInitial() {
      Value unknown = Value.filled(Net.X, assignment.width());
      return new Bit(
          signal,
          new Assignment(
              assignment.trigger(),
              assignment.next(),
              assignment.when(),
              unknown,
              assignment.bitNames()),
          index,
          own,
          intent);
    }
  }

  private final Circuit circuit;
  private final Netlist netlist;
  private final Cofactors none;
  private final Conditions conditions;
  private final EventSupport events;
  private final FloatingAssignments floating;
  private final WeakLevels weakLevels;
  private final NetNames names;

  BitInference(Circuit circuit, Cofactors none, FloatingAssignments floating) {
    this.circuit = circuit;
    this.none = none;
    netlist = circuit.netlist();
    conditions = new Conditions(netlist);
    events = new EventSupport(netlist);
    this.floating = floating;
    weakLevels = new WeakLevels(circuit);
    names = new NetNames(netlist);
  }

  /** The net that carries the bit. */
  int infer(Bit bit, @Nullable EdgeList edges) {
    circuit.setLocation(bit.signal().location());
    Update update =
        new Update(
            bit.assignment().when().get(bit.index()), bit.assignment().next().get(bit.index()));
    IntList changes = edges == null ? events.of(update.when(), update.next()) : IntList.of();
    if (edges == null) {
      Update idle =
          (changes.isEmpty() ? update : update.under(none)).withoutFeedback(circuit, bit.own());
      if (!conditions.canBeTrue(circuit.not(idle.when()))) {
        return wire(bit, update, idle, changes);
      }
    }
    boolean mayFloat = floating.mayFloat(update.next());
    boolean mayBeWeak = weakLevels.reach(update.next());
    // Choosing its own value keeps a bit floating or weak, so that must count as holding.
    Update written = mayFloat || mayBeWeak ? update.withoutFeedback(circuit, bit.own()) : update;
    int next = mayBeWeak ? weakLevels.level(written.next()) : written.next();
    int value = add(bit, "", storage(bit, new Update(written.when(), next), edges, changes));
    if (mayBeWeak) {
      Update strong = new Update(written.when(), weakLevels.isStrong(written.next()));
      value =
          circuit.mux(
              add(bit, "_strong", storage(bit.withoutInitial(), strong, edges, changes)),
              value,
              weakLevels.weakened(value));
    }
    if (mayFloat) {
      Update driving = new Update(written.when(), floating.enable(next));
      value =
          circuit.mux(
              add(bit, "_enable", storage(bit.withoutInitial(), driving, edges, changes)),
              value,
              Net.Z);
    }
    return value;
  }

  /** The logic as it is when all events that the nets depend on happen. */
  Cofactors atEveryEvent(Value nets) {
    Cofactors result = none;
    for (int event : events.of(nets.toArray()).toIntArray()) {
      result = result.with(event, true);
    }
    return result;
  }

  /** The output of the storage for a bit: one cell, or one for each edge of its clock. */
  private int add(Bit bit, String suffix, List<Storage> cells) {
    return cells.size() == 1
        ? add(bit, suffix, cells.get(0))
        : addPair(bit, suffix, (Register) cells.get(0), (Register) cells.get(1));
  }

  /**
   * The bit is the XOR of two flip-flops, so each stores the next value XOR the other. No clock
   * enters the data path.
   */
  private int addPair(Bit bit, String suffix, Register rising, Register falling) {
    int feedback = circuit.wire(1).get(0);
    int rise =
        add(
            bit,
            suffix + "_rise",
            new Register(
                rising.clock(),
                rising.enable(),
                circuit.xor(rising.data(), feedback),
                rising.clear(),
                rising.preset(),
                rising.initial()));
    int fall =
        add(
            bit,
            suffix + "_fall",
            new Register(
                falling.clock(),
                falling.enable(),
                circuit.xor(falling.data(), rise),
                circuit.or(falling.clear(), falling.preset()),
                Net.ZERO,
                Net.isKnown(falling.initial()) ? Net.ZERO : Net.X));
    netlist.replace(feedback, fall);
    return circuit.xor(rise, fall);
  }

  private int add(Bit bit, String suffix, Storage storage) {
    String name =
        bit.signal()
            .withName(bit.assignment().bitNames().get(bit.index()))
            .withSuffix(suffix)
            .name();
    int net = netlist.add(storage, bit.signal().withName(name)).get(0);
    StorageWarnings.note(
        netlist, net, storage, bit, () -> names.explain(holds(storage), conditions));
    return net;
  }

  private int holds(Storage storage) {
    return circuit.not(circuit.any(Value.of(storage.enable(), storage.clear(), storage.preset())));
  }

  private int wire(Bit bit, Update update, Update idle, IntList changes) {
    // A variable that was just clocked may be read after the edge; it is then the register's
    // output.
    if (!clocksOf(bit, update, changes).isEmpty()
        && !events.readsProcess(idle.next(), bit.assignment().trigger())) {
      throw new InputException(
          bit.signal().location(),
          "edge-with-else",
          "'"
              + bit.signal().name()
              + "' is assigned both at a clock edge and whenever there is none, which no flip-flop does");
    }
    if (bit.intent() == Intent.LATCH || bit.intent() == Intent.FLIP_FLOP) {
      netlist.annotate(
          new Finding(
              idle.next(),
              bit.signal(),
              "intent-mismatch",
              "is plain logic, though its process is declared to store"));
    }
    return idle.next();
  }

  private List<Storage> storage(Bit bit, Update update, @Nullable EdgeList edges, IntList changes) {
    AsyncControls controls = new AsyncControls(circuit, conditions);
    if (edges != null) {
      Cofactors inactive = addListedControls(bit, update, edges.controls(), controls);
      return registers(bit, edges.clocks(), update, inactive, controls);
    }
    IntList clocks = clocksOf(bit, update, changes);
    Update idle =
        clocks.isEmpty()
            ? update.under(none).withoutFeedback(circuit, bit.own())
            : betweenEdges(bit, update);
    Cofactors inactive = addLevelControls(idle, !clocks.isEmpty(), controls);
    Update rest = idle.under(inactive);
    if (clocks.isEmpty()) {
      return List.of(
          new Latch(
              circuit.and(rest.when(), circuit.not(controls.anyActive())),
              whileOpen(rest),
              controls.clear(),
              controls.preset(),
              bit.initial()));
    }
    controls.add(rest.when(), new Update(Net.ONE, rest.next()));
    return registers(bit, clocks, update, inactive, controls);
  }

  /** A latch's data must not change with its own gate, or the two would race as it closes. */
  private int whileOpen(Update latch) {
    int inverted = circuit.invertedSource(latch.when());
    return Net.isConstant(latch.when())
        ? latch.next()
        : Operator.Mux.chosen(
            netlist, latch.next(), inverted < 0 ? latch.when() : inverted, inverted < 0);
  }

  /**
   * What happens to a flip-flop with no clock edge. A hold in the clocked branch says nothing about
   * that, and must not bring its data, with their glitches, into the asynchronous controls.
   */
  private Update betweenEdges(Bit bit, Update update) {
    Update idle = update.under(none);
    Update fresh = idle.withoutFeedback(circuit, bit.own());
    return fresh.when() == idle.when()
            || conditions.canBeTrue(circuit.and(idle.when(), circuit.not(fresh.when())))
        ? fresh
        : new Update(idle.when(), fresh.next());
  }

  private List<Storage> registers(
      Bit bit, IntList clocks, Update update, Cofactors inactive, AsyncControls controls) {
    List<Storage> registers = new ArrayList<>();
    for (int clock : clocks.toIntArray()) {
      Update clocked = update.under(events.atEdge(inactive, clock));
      int enable = circuit.and(clocked.when(), circuit.not(controls.holding()));
      registers.add(
          new Register(
              clock, enable, clocked.next(), controls.clear(), controls.preset(), bit.initial()));
    }
    if (controls.loads()) {
      netlist.annotate(
          new Finding(
              bit.own(),
              bit.signal(),
              "asynchronous-load",
              "is loaded asynchronously; the gates follow the data for as long as the load lasts, which a simulator may not"));
    } else if (controls.clear() != Net.ZERO && controls.preset() != Net.ZERO) {
      netlist.annotate(
          new Finding(
              bit.own(),
              bit.signal(),
              "set-with-clear",
              "has both an asynchronous set and a clear; when one lets go the other takes over at once, which a simulator may not show"));
    }
    return registers;
  }

  /** Adds the controls of an edge list, taking first those that decide the bit by themselves. */
  private Cofactors addListedControls(
      Bit bit, Update update, IntList listed, AsyncControls controls) {
    Cofactors inactive = none;
    IntList remaining = new IntArrayList(listed);
    while (!remaining.isEmpty()) {
      Cofactors given = inactive;
      int control =
          remaining.size() == 1
              ? remaining.getInt(0)
              : remaining
                  .intStream()
                  .filter(edge -> update.under(given.with(edge, true)).isConstant())
                  .findFirst()
                  .orElse(remaining.getInt(0));
      remaining.rem(control);
      Update active = update.under(given.with(control, true));
      inactive = given.with(control, false);
      if (active.isConstant() || !active.equals(update.under(inactive))) {
        controls.add(control, active.withoutFeedback(circuit, bit.own()));
      } else if (!Net.isConstant(control)) {
        netlist.annotate(
            new Finding(
                bit.own(),
                bit.signal(),
                "ignored-edge",
                "is assigned whatever the level of '"
                    + names.describe(control)
                    + "'; its flip-flop ignores that edge, which a simulator does not"));
      }
    }
    return inactive;
  }

  /**
   * Peels off the outermost tests that decide the bit by themselves. A latch keeps the last as its
   * gate.
   */
  private Cofactors addLevelControls(Update idle, boolean clocked, AsyncControls controls) {
    Cofactors inactive = none;
    for (int when = idle.when(); !Net.isConstant(when); when = inactive.of(idle.when())) {
      int outermost = netlist.driver(when) instanceof Operator.Mux mux ? mux.select() : when;
      Cofactors given = inactive;
      // The multiplexer may be the user's own, as where a test mode selects another reset.
      int test =
          IntStream.of(outermost, circuit.not(outermost), when)
              .filter(net -> decides(idle, given.with(net, true), given.with(net, false), clocked))
              .findFirst()
              .orElse(Net.ZERO);
      if (test == Net.ZERO) {
        break;
      }
      controls.add(test, idle.under(inactive.with(test, true)));
      inactive = inactive.with(test, false);
      if (inactive.of(idle.when()) == when) {
        break;
      }
    }
    return inactive;
  }

  private static boolean decides(
      Update idle, Cofactors active, Cofactors inactive, boolean clocked) {
    return active.of(idle.when()) == Net.ONE
        && (clocked
            || (inactive.of(idle.when()) != Net.ZERO && Net.isKnown(active.of(idle.next()))));
  }

  /**
   * The nets at whose rise the bit is updated in a way that the level alone does not update it:
   * none, one, or one and its inverse.
   */
  private IntList clocksOf(Bit bit, Update update, IntList changes) {
    IntList found = new IntArrayList();
    for (int change : changes.toIntArray()) {
      int signal = ((Event) netlist.cell(netlist.driverId(change))).signal();
      for (int clock : new int[] {signal, circuit.not(signal)}) {
        if (!found.contains(clock)
            && !update
                .under(events.atEdge(none, clock))
                .equals(update.under(none.with(clock, true)))) {
          if (!found.isEmpty() && found.getInt(0) != circuit.not(clock)) {
            throw new InputException(
                bit.signal().location(),
                "several-clocks",
                "'"
                    + bit.signal().name()
                    + "' is assigned at the edges of more than one clock; a flip-flop has one");
          }
          found.add(clock);
        }
      }
    }
    return found;
  }
}
