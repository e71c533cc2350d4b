package synth.gateopt.reset;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.ir.Origin;
import synth.liberty.LibraryCell;
import synth.logic.truth.Truth6;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.Permutation;
import synth.timing.GateNetwork;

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

  /** The gates from {@code firstGate} up to the driver of {@code result} force one net. */
  private record Forcing(int firstGate, int result) {}

  private final GateNetwork network;
  private final GateLibrary library;
  private final Map<Long, Match> matches = new HashMap<>();
  private final Int2IntMap complements = new Int2IntOpenHashMap();

  /** The nets whose readers have yet to move to a forcing gate. */
  private final SortedMap<Integer, Forcing> forced = new TreeMap<>();

  /** A further repair goes after the forcing gate, as one before it may only repeat the first. */
  private final BitSet everForced = new BitSet();

  ForcingGates(GateNetwork network, GateLibrary library) {
    this.network = network;
    this.library = library;
    for (Gate gate : library.basicGates()) {
      if (!gate.sharesCell()) {
        for (Permutation order : Permutation.distinct(gate.truth(), gate.inputCount())) {
          int[] variables = IntStream.range(0, gate.inputCount()).map(order::variableOf).toArray();
          matches.merge(
              order.truth(),
              new Match(gate, variables),
              (old, added) -> added.gate.area() < old.gate.area() ? added : old);
        }
      }
    }
    commit();
  }

  /** Whether the gate that drives a net is one of synthesis's own, and has not been forced. */
  boolean isEditable(int net) {
    return !Net.isConstant(net)
        && network.isLogic(network.driver(net))
        && network.origin(network.driver(net)).mayRestructure()
        && !network.isKept(net)
        && !everForced.get(net);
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
    // An inverter that reads the net is about to read the forcing gate.
    complements.remove(net);
    List<Edit> edits = new ArrayList<>();
    planAfter(target, new Term(net, false), cube)
        .ifPresent(
            plan -> edits.add(new Edit(plan.area, () -> redirect(net, () -> build(plan, null)))));
    LibraryCell cell = network.cell(network.driver(net));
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
                    () -> redirect(target.net, () -> build(plan, null))))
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
        int gate = network.driver(net);
        area += network.cell(gate).area();
        for (int input : network.inputs(gate)) {
          if (lostReaders.addTo(input, 1) + 1 == network.fanout(input)) {
            pending.add(input);
          }
        }
      }
    }
    return area;
  }

  private boolean isRemovable(int net) {
    int gate = network.driver(net);
    return isEditable(net) && network.outputCount(gate) == 1 && network.origin(gate).mayRemove();
  }

  /** A wider cell in the gate's place, or its complement and an inverting gate after that. */
  private void addReplacements(
      Term target, List<Term> cube, LibraryCell cell, Gate model, List<Edit> edits) {
    List<Term> pins =
        IntStream.of(network.inputs(network.driver(target.net)))
            .mapToObj(net -> new Term(net, false))
            .toList();
    if (pins.size() + cube.size() <= Gate.MAX_INPUTS) {
      long function = forcing(cell.truthTable(0), target.inverted, pins.size(), cube.size());
      cheapest(function, Stream.concat(pins.stream(), cube.stream()).toList(), pins.size())
          .ifPresent(
              plan ->
                  edits.add(
                      new Edit(
                          plan.area - cell.area(),
                          () -> redirect(target.net, () -> build(plan, model)))));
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
                              redirect(
                                  target.net,
                                  () ->
                                      build(
                                          second.apply(build(first, null)).orElseThrow(),
                                          model)))));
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
    int[] pins = IntStream.of(pinout.inputOfPin()).map(input -> inputs[input]).toArray();
    return network.output(network.add(pinout.cell(), Origin.NONE, pins), pinout.output());
  }

  private void redirect(int net, IntSupplier forcingGates) {
    everForced.set(net);
    int firstGate = network.gateCount();
    forced.put(net, new Forcing(firstGate, forcingGates.getAsInt()));
  }

  /** Lets the readers of each forced net read its forcing gate. */
  void commit() {
    forced.forEach(
        (net, forcing) -> {
          for (int pin : network.readers(net)) {
            int reader = network.gateOf(pin);
            if (reader < forcing.firstGate || reader > network.driver(forcing.result)) {
              network.connect(pin, forcing.result);
            }
          }
        });
    network.moveAnnotations(net -> forced.containsKey(net) ? forced.get(net).result : net);
    forced.keySet().forEach(net -> network.removeUnused(network.driver(net)));
    forced.clear();
    findComplements();
  }

  private void findComplements() {
    complements.clear();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (network.isCell(gate)
          && network.cell(gate).isInverter()
          && network.origin(gate).mayRestructure()) {
        complements.putIfAbsent(network.input(gate, 0), network.output(gate, 0));
        complements.put(network.output(gate, 0), network.input(gate, 0));
      }
    }
  }
}
