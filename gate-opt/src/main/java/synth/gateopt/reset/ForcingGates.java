package synth.gateopt.reset;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.liberty.CellBehaviour;
import synth.liberty.LibraryCell;
import synth.logic.truth.Truth6;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;

/** Adds the gates that force a net to a level while some other nets imply that level anyway. */
final class ForcingGates {
  /** A net or its complement. */
  record Term(int net, boolean inverted) {}

  /** A gate, and for each of its inputs the variable of a function that it reads. */
  private record Match(Gate gate, int[] variables) {}

  /**
   * One way to build a function.
   *
   * @param inputs what each variable of the match reads
   * @param invertedOutput whether an inverter follows the gate
   */
  private record Plan(Match match, List<Term> inputs, boolean invertedOutput, double area) {}

  /** A way to force a net, with the area that it adds. */
  record Edit(double area, Runnable apply) {}

  private final Netlist netlist;
  private final GateLibrary library;
  private final Map<Long, Match> matches = new HashMap<>();
  private final Int2IntMap complements = new Int2IntOpenHashMap();

  /** The nets whose readers have yet to move to a forcing gate. */
  private final Int2IntMap forced = new Int2IntOpenHashMap();

  private int[] readers = {};
  private int oldCellCount;

  ForcingGates(Netlist netlist, GateLibrary library) {
    this.netlist = netlist;
    this.library = library;
    for (Gate gate : library.basicGates()) {
      if (!gate.sharesCell()) {
        addMatches(gate, new int[gate.inputCount()], 0);
      }
    }
    commit();
  }

  /** Whether the gate that drives a net is one of synthesis's own, and is not being forced yet. */
  boolean isEditable(int net) {
    return netlist.driver(net) instanceof Instance instance
        && library.cells().cell(instance.module()).filter(LibraryCell::isCombinational).isPresent()
        && netlist.origin(netlist.driverId(net)).mayRestructure()
        && !forced.containsKey(net);
  }

  /** The cheapest edit that makes {@code target} 1 whenever all of {@code cube} are. */
  Edit force(Term target, List<Term> cube) {
    if (cube.size() > 2) {
      // Two terms are joined by a gate of their own first.
      Plan pair =
          cheapest(Truth6.variable(0) & Truth6.variable(1), cube.subList(0, 2), 0).orElseThrow();
      Function<Term, List<Term>> with =
          joined -> Stream.concat(cube.stream().skip(2), Stream.of(joined)).toList();
      return new Edit(
          pair.area + force(target, with.apply(new Term(Net.X, false))).area,
          () -> force(target, with.apply(new Term(build(pair, null), false))).apply.run());
    }
    int net = target.net;
    int id = netlist.driverId(net);
    // An inverter that reads the net is about to read the forcing gate.
    complements.remove(net);
    List<Edit> edits = new ArrayList<>();
    planAfter(target, new Term(net, false), cube)
        .ifPresent(
            plan -> edits.add(new Edit(plan.area, () -> forced.put(net, build(plan, null)))));
    Instance instance = (Instance) netlist.cell(id);
    LibraryCell cell = library.cells().cell(instance.module()).orElseThrow();
    List<Gate> own = library.gatesOf(cell);
    if (cell.hasTruthTable() && cell.outputs().size() == 1 && !own.isEmpty()) {
      addReplacements(target, cube, cell, own.get(0), edits);
    }
    return edits.stream()
        .min(Comparator.comparingDouble(Edit::area))
        .orElseGet(
            () -> {
              Plan pair = cheapest(Truth6.variable(0) & Truth6.variable(1), cube, 0).orElseThrow();
              return new Edit(
                  2 * pair.area,
                  () -> force(target, List.of(new Term(build(pair, null), false))).apply.run());
            });
  }

  /** Gives {@code target} the value of a multiplexer, whose pins are the select and two inputs. */
  Edit multiplex(Term target, List<Term> pins) {
    long select = Truth6.variable(0);
    long function = (select & Truth6.variable(1)) | (~select & Truth6.variable(2));
    complements.remove(target.net);
    return cheapest(target.inverted ? ~function : function, pins, 0)
        .map(
            plan ->
                new Edit(
                    plan.area - freedArea(target.net, pins),
                    () -> forced.put(target.net, build(plan, null))))
        .orElse(new Edit(Double.POSITIVE_INFINITY, () -> {}));
  }

  /** The area of the gates that only a net needs, if some others are still read. */
  private double freedArea(int root, List<Term> read) {
    Int2IntOpenHashMap lostReaders = new Int2IntOpenHashMap();
    IntArrayList pending = IntArrayList.of(root);
    double area = 0;
    while (!pending.isEmpty()) {
      int net = pending.popInt();
      if (isRemovable(net) && read.stream().noneMatch(term -> term.net == net)) {
        Instance gate = (Instance) netlist.cell(netlist.driverId(net));
        area += library.cells().cell(gate.module()).orElseThrow().area();
        for (int input : gate.inputs().toArray()) {
          if (lostReaders.addTo(input, 1) + 1 == readers[input]) {
            pending.add(input);
          }
        }
      }
    }
    return area;
  }

  private boolean isRemovable(int net) {
    int id = netlist.driverId(net);
    return isEditable(net) && netlist.cell(id).width() == 1 && netlist.origin(id).mayRemove();
  }

  /** A wider cell in the gate's place, or its complement and an inverting gate after that. */
  private void addReplacements(
      Term target, List<Term> cube, LibraryCell cell, Gate model, List<Edit> edits) {
    int id = netlist.driverId(target.net);
    List<Term> pins =
        IntStream.of(CycleModel.pinsOf((Instance) netlist.cell(id), cell).toArray())
            .mapToObj(net -> new Term(netlist.resolve(net), false))
            .toList();
    IntConsumer replace =
        result -> {
          forced.put(target.net, result);
          netlist.replace(target.net, result);
          netlist.remove(id);
        };
    if (pins.size() + cube.size() <= Gate.MAX_INPUTS) {
      long function = forcing(cell.truthTable(0), target.inverted, pins.size(), cube.size());
      cheapest(function, Stream.concat(pins.stream(), cube.stream()).toList(), pins.size())
          .ifPresent(
              plan ->
                  edits.add(
                      new Edit(plan.area - cell.area(), () -> replace.accept(build(plan, model)))));
    }
    Match opposite = matches.get(~cell.truthTable(0));
    if (opposite != null) {
      Plan first = new Plan(opposite, pins, false, opposite.gate.area());
      IntFunction<Optional<Plan>> second = net -> planAfter(target, new Term(net, true), cube);
      second
          .apply(Net.X)
          .ifPresent(
              plan ->
                  edits.add(
                      new Edit(
                          first.area + plan.area - cell.area(),
                          () ->
                              replace.accept(
                                  build(second.apply(build(first, null)).orElseThrow(), model)))));
    }
  }

  /** A gate that forces the target, whose present value is {@code value}. */
  private Optional<Plan> planAfter(Term target, Term value, List<Term> cube) {
    long read = value.inverted ? ~Truth6.variable(0) : Truth6.variable(0);
    List<Term> inputs =
        Stream.concat(Stream.of(new Term(value.net, false)), cube.stream()).toList();
    return cheapest(forcing(read, target.inverted, 1, cube.size()), inputs, 0);
  }

  /** A function that is forced while {@code count} variables from {@code first} on are all 1. */
  private static long forcing(long function, boolean toZero, int first, int count) {
    long active =
        IntStream.range(first, first + count)
            .mapToLong(Truth6::variable)
            .reduce(-1, (a, b) -> a & b);
    return toZero ? function & ~active : function | active;
  }

  /** Tries both polarities of the output, and of the inputs from {@code fixed} on. */
  private Optional<Plan> cheapest(long function, List<Term> inputs, int fixed) {
    List<Plan> plans = new ArrayList<>();
    double inverter = library.inverter().area();
    for (int flips = 0; flips < 1 << inputs.size(); flips += 1 << fixed) {
      long truth = function;
      double area = 0;
      List<Term> read = new ArrayList<>();
      for (int input = 0; input < inputs.size(); input++) {
        boolean flipped = (flips >> input & 1) != 0;
        Term term = new Term(inputs.get(input).net, inputs.get(input).inverted != flipped);
        truth = flipped ? Truth6.flip(truth, input) : truth;
        area += term.inverted && !complements.containsKey(term.net) ? inverter : 0;
        read.add(term);
      }
      for (boolean inverted : new boolean[] {false, true}) {
        Match match = matches.get(inverted ? ~truth : truth);
        if (match != null) {
          plans.add(
              new Plan(
                  match, read, inverted, area + match.gate.area() + (inverted ? inverter : 0)));
        }
      }
    }
    return plans.stream().min(Comparator.comparingDouble(Plan::area));
  }

  /** Adds a plan's gates; the last drives about as well as {@code model}, if there is one. */
  private int build(Plan plan, @Nullable Gate model) {
    int[] nets =
        Arrays.stream(plan.match.variables)
            .map(variable -> netOf(plan.inputs.get(variable)))
            .toArray();
    return plan.invertedOutput
        ? add(library.inverter(), model, add(plan.match.gate, null, nets))
        : add(plan.match.gate, model, nets);
  }

  private int netOf(Term term) {
    if (term.inverted && !complements.containsKey(term.net)) {
      complements.put(term.net, add(library.inverter(), null, term.net));
    }
    return term.inverted ? complements.get(term.net) : term.net;
  }

  private int add(Gate gate, @Nullable Gate model, int... inputs) {
    Gate.Pinout pinout = (model == null ? gate : library.asStrongAs(gate, model)).pinout();
    Value pins = Value.of(pinout.inputOfPin()).map(input -> inputs[input]);
    return netlist
        .add(CellBehaviour.instance(pinout.cell(), pins), Origin.NONE)
        .get(pinout.output());
  }

  /** Lets the readers of each forced net read its forcing gate. */
  void commit() {
    IntUnaryOperator moved = net -> forced.getOrDefault(netlist.resolve(net), netlist.resolve(net));
    for (int id = 0; id < netlist.cellCount(); id++) {
      netlist.set(id, netlist.cell(id).map(id < oldCellCount ? moved : netlist::resolve));
    }
    for (int index = 0; index < netlist.ports().size(); index++) {
      netlist.drivePort(index, netlist.ports().get(index).outgoing().map(moved));
    }
    IntArrayList replaced = new IntArrayList(forced.keySet());
    forced.clear();
    oldCellCount = netlist.cellCount();
    removeUnread(replaced);
    findComplements();
  }

  private void removeUnread(IntArrayList pending) {
    readers = new int[netlist.netCount()];
    IntStream.range(0, netlist.cellCount())
        .mapToObj(id -> netlist.cell(id).inputs())
        .forEach(this::countReads);
    netlist.ports().forEach(port -> countReads(port.outgoing()));
    while (!pending.isEmpty()) {
      int net = pending.popInt();
      if (readers[net] == 0 && isRemovable(net)) {
        for (int input : netlist.cell(netlist.driverId(net)).inputs().toArray()) {
          readers[input]--;
          pending.add(input);
        }
        netlist.remove(netlist.driverId(net));
      }
    }
  }

  private void countReads(Value nets) {
    IntStream.of(nets.toArray()).forEach(net -> readers[net]++);
  }

  private void findComplements() {
    complements.clear();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Instance instance
          && netlist.origin(id).mayRestructure()
          && library.cells().cell(instance.module()).filter(LibraryCell::isInverter).isPresent()) {
        complements.putIfAbsent(instance.inputs().get(0), netlist.firstNet(id));
        complements.put(netlist.firstNet(id), instance.inputs().get(0));
      }
    }
  }

  private void addMatches(Gate gate, int[] variables, int next) {
    if (next == variables.length) {
      long truth = 0;
      for (int minterm = 0; minterm < Long.SIZE; minterm++) {
        int row = 0;
        for (int input = 0; input < variables.length; input++) {
          row |= (minterm >> variables[input] & 1) << input;
        }
        truth |= (gate.truth() >> row & 1) << minterm;
      }
      matches.merge(
          truth,
          new Match(gate, variables.clone()),
          (old, added) -> added.gate.area() < old.gate.area() ? added : old);
    }
    for (int variable = 0; next < variables.length && variable < variables.length; variable++) {
      int tried = variable;
      if (Arrays.stream(variables, 0, next).noneMatch(used -> used == tried)) {
        variables[next] = variable;
        addMatches(gate, variables, next + 1);
      }
    }
  }
}
