package synth.frontend.elaborate;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.ir.Annotation;
import synth.ir.Behaviour;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.Memory;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;

/**
 * Finds variables that one process writes at once on a clock edge, and that another reads on the
 * same edge, through any logic and ports: simulators race there.
 */
public final class RaceCheck {
  /** The nets that the searches of one design may visit. */
  private static final int WORK = 2_000_000;

  private record BlockingWrite(Value nets, String name, Location location) implements Annotation {
    @Override
    public Annotation map(IntUnaryOperator change) {
      return new BlockingWrite(nets.map(change), name, location);
    }
  }

  /** One instance of a netlist, as the cell {@code id} of its parent's. */
  private record Level(@Nullable Level parent, int id, Netlist netlist) {}

  private record Node(Level level, int net) {}

  private record Edge(Node clock, boolean inverted) {}

  private final Design design;
  private final Diagnostics diagnostics;
  private final IdentityHashMap<Netlist, Int2ObjectMap<IntSet>> readers = new IdentityHashMap<>();
  private final IdentityHashMap<Netlist, Boolean> holdsWrites = new IdentityHashMap<>();
  private final Budget budget = new Budget(WORK);

  private RaceCheck(Design design, Diagnostics diagnostics) {
    this.design = design;
    this.diagnostics = diagnostics;
  }

  /** Notes that a clocked process writes some nets of a signal, or a memory, at once. */
  public static void noteBlockingWrite(
      ModuleBuilder module, Value nets, String name, Location process) {
    module.circuit().netlist().annotate(new BlockingWrite(nets, name, process));
  }

  static void run(Design design, Diagnostics diagnostics) {
    new RaceCheck(design, diagnostics).check(new Level(null, 0, design.top()));
    design.netlists().forEach(netlist -> netlist.removeAnnotations(BlockingWrite.class));
  }

  private Optional<Level> child(Level level, int id) {
    return level.netlist.cell(id) instanceof Structure.Instance instance
        ? design
            .find(instance.module())
            .filter(Netlist::hasBody)
            .map(netlist -> new Level(level, id, netlist))
        : Optional.empty();
  }

  /** Checks an instance and those in it, and tells whether any of them has a blocking write. */
  private boolean check(Level level) {
    Netlist netlist = level.netlist;
    if (!holdsWrites.getOrDefault(netlist, true) || !budget.spend(1)) {
      return false;
    }
    boolean any = false;
    for (BlockingWrite write : netlist.annotations(BlockingWrite.class)) {
      int[] nets =
          IntStream.of(write.nets.toArray())
              .filter(net -> triggers(netlist.driver(net)).findAny().isPresent())
              .toArray();
      if (nets.length > 0) {
        any = true;
        racingReader(level, nets)
            .ifPresent(
                reader ->
                    diagnostics.warning(
                        write.location,
                        "blocking-race",
                        "'"
                            + write.name
                            + "' gets a blocking write under a clock, and the block at "
                            + reader.fileAndLine()
                            + " reads it on the same edge; the gates read its old value, while a simulator may read the new one"));
      }
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      any |= child(level, id).map(this::check).orElse(false);
    }
    holdsWrites.put(netlist, any);
    return any;
  }

  private Optional<Location> racingReader(Level home, int[] nets) {
    int writer = triggers(home.netlist.driver(nets[0])).findFirst().orElseThrow();
    Set<Edge> edges = edges(home, writer);
    Set<Node> seen = new HashSet<>();
    Deque<Node> open = new ArrayDeque<>();
    IntStream.of(nets).forEach(net -> open.add(new Node(home, net)));
    while (!open.isEmpty() && budget.spend(1)) {
      Node node = open.removeFirst();
      if (!seen.add(node)) {
        continue;
      }
      Level level = node.level;
      for (int id : readers(level.netlist).getOrDefault(node.net, IntSet.of())) {
        Cell cell = id < 0 ? null : level.netlist.cell(id);
        if (triggers(cell).anyMatch(trigger -> !edges(level, trigger).isEmpty())) {
          if (triggers(cell)
              .anyMatch(
                  trigger ->
                      !(level.equals(home) && trigger == writer)
                          && !Collections.disjoint(edges, edges(level, trigger)))) {
            return Optional.of(level.netlist.origin(id).location());
          }
        } else {
          follow(node, id, open::add);
        }
      }
    }
    return Optional.empty();
  }

  /** The triggers of the processes that write a cell. */
  private static IntStream triggers(@Nullable Cell cell) {
    if (cell instanceof Memory memory) {
      return memory.writers().stream().mapToInt(Memory.Writer::clock);
    }
    return cell instanceof Behaviour.Assignment assignment
        ? IntStream.of(assignment.trigger())
        : IntStream.empty();
  }

  /** Passes on the nets that a net reaches through one of its readers. */
  private void follow(Node node, int reader, Consumer<Node> reached) {
    Level level = node.level;
    Netlist netlist = level.netlist;
    if (reader < 0) {
      Level parent = level.parent;
      Value outgoing =
          Value.join(
              netlist.ports().stream()
                  .filter(port -> port.direction() != Port.Direction.INPUT)
                  .map(Port::outgoing)
                  .toList());
      for (int bit = 0; parent != null && bit < outgoing.width(); bit++) {
        if (outgoing.get(bit) == node.net) {
          reached.accept(new Node(parent, parent.netlist.outputs(level.id).get(bit)));
        }
      }
    } else if (netlist.cell(reader) instanceof Structure.Instance instance) {
      child(level, reader)
          .ifPresent(
              inside -> {
                Value given = instance.inputs();
                Value incoming = incoming(inside.netlist);
                IntStream.range(0, given.width())
                    .filter(bit -> given.get(bit) == node.net)
                    .forEach(bit -> reached.accept(new Node(inside, incoming.get(bit))));
              });
    } else if (!(netlist.cell(reader) instanceof Behaviour.Trigger)) {
      IntStream.of(netlist.outputs(reader).toArray())
          .forEach(net -> reached.accept(new Node(level, net)));
    }
  }

  private static Value incoming(Netlist netlist) {
    return Value.join(
        netlist.ports().stream()
            .filter(port -> port.direction() != Port.Direction.OUTPUT)
            .map(Port::incoming)
            .toList());
  }

  /** For each net the cells that read it, and -1 if a port does. */
  private Int2ObjectMap<IntSet> readers(Netlist netlist) {
    return readers.computeIfAbsent(
        netlist,
        key -> {
          Int2ObjectMap<IntSet> found = new Int2ObjectOpenHashMap<>();
          for (int id = -1; id < netlist.cellCount(); id++) {
            if (id >= 0 && netlist.cell(id) instanceof Behaviour.Event) {
              // VHDL's processes wait a delta cycle, and so never race.
              return new Int2ObjectOpenHashMap<>();
            }
            Value inputs =
                id < 0
                    ? Value.join(netlist.ports().stream().map(Port::outgoing).toList())
                    : netlist.cell(id).inputs();
            for (int net : inputs.toArray()) {
              if (!Net.isConstant(net)) {
                found.computeIfAbsent(net, first -> new IntLinkedOpenHashSet(2)).add(id);
              }
            }
          }
          return found;
        });
  }

  private Set<Edge> edges(Level level, int trigger) {
    Value edges = ((Behaviour.Trigger) level.netlist.cell(level.netlist.driverId(trigger))).edges();
    return IntStream.of(edges.toArray())
        .mapToObj(net -> source(level, net, false))
        .collect(Collectors.toSet());
  }

  /** Follows an edge back through inverters and input ports. */
  private static Edge source(Level level, int net, boolean inverted) {
    Netlist netlist = level.netlist;
    if (netlist.driver(net) instanceof Operator.Not not
        && !(netlist.driver(not.operand().get(netlist.bitOf(net))) instanceof Operator.Not)) {
      return source(level, not.operand().get(netlist.bitOf(net)), !inverted);
    }
    Level parent = level.parent;
    int bit = IntArrayList.wrap(incoming(netlist).toArray()).indexOf(net);
    return parent == null || bit < 0
        ? new Edge(new Node(level, net), inverted)
        : source(parent, parent.netlist.cell(level.id).inputs().get(bit), inverted);
  }
}
