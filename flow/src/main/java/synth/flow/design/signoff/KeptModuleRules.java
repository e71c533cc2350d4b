package synth.flow.design.signoff;

import static synth.timing.RiseFall.RISE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import synth.flow.design.hierarchy.Hierarchy;
import synth.flow.design.hierarchy.NetworkMarks;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.timing.GateNetwork;
import synth.timing.TimingPoint;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.Limit;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;
import synth.timing.rules.DesignRules;
import synth.timing.rules.RuleViolation.Rule;

/**
 * Mends design rules on the nets that cross the pins of kept modules. Modules are repaired from the
 * bottom up, each with the loads and drivers behind its instances' pins as constraints, so that
 * instances go on sharing their module.
 */
public final class KeptModuleRules {
  private final Design design;
  private final Library library;
  private final Constraints given;
  private final NetworkMarks marks;
  private final BiFunction<GateNetwork, Constraints, GateNetwork> repair;
  private final Map<String, Netlist> repaired = new HashMap<>();

  /** For each module, what its pins are to a parent, given the name of an instance. */
  private final Map<String, List<Function<String, Constraint>>> boundaries = new HashMap<>();

  private KeptModuleRules(
      Design design,
      Library library,
      Constraints given,
      NetworkMarks marks,
      BiFunction<GateNetwork, Constraints, GateNetwork> repair) {
    this.design = design;
    this.library = library;
    this.given = given;
    this.marks = marks;
    this.repair = repair;
  }

  /** The gates that {@code repair} adds have no names yet. */
  public static Design repair(
      Design mapped,
      Library library,
      Constraints given,
      NetworkMarks marks,
      BiFunction<GateNetwork, Constraints, GateNetwork> repair) {
    return Hierarchy.aroundFrozen(
        mapped,
        open -> open.transform(new KeptModuleRules(open, library, given, marks, repair)::repaired));
  }

  /**
   * Gives a kept module the wires of the whole design, and its limits if there are any, with {@link
   * #addBuffers}.
   */
  public static void addLimits(
      Constraints given, Netlist module, Library library, Constraints inner) {
    given.wireRc().ifPresent(inner::add);
    inner.setLayout(given.layout().withFloorplan(null));
    List<Limit> limits =
        given.all(Limit.class).stream()
            .filter(
                limit ->
                    limit.targets().stream()
                        .anyMatch(
                            target ->
                                target.kind() == Target.Kind.DESIGN
                                    || target.kind() == Target.Kind.CLOCK))
            .toList();
    limits.forEach(
        limit ->
            inner.add(
                new Limit(limit.kind(), List.of(Target.DESIGN), limit.flags(), limit.value())));
    if (!limits.isEmpty()) {
      addBuffers(module, library, inner);
    }
  }

  /** Puts a small buffer before each input of a module, and two after each output. */
  public static void addBuffers(Netlist module, Library library, Constraints inner) {
    addDrivers(ports(module, Port.Direction.INPUT), library, inner);
    buffer(library).ifPresent(cell -> addOutputLoads(module, cell, inner));
  }

  /** Has a small buffer drive some ports or pins. */
  public static void addDrivers(List<Target> driven, Library library, Constraints inner) {
    buffer(library)
        .ifPresent(
            cell -> inner.add(driver(driven, cell, cell.outputs().get(0), /* inputSlew= */ 0)));
  }

  private static Optional<LibraryCell> buffer(Library library) {
    return library.smallestBuffer().or(library::smallestInverter);
  }

  private static void addOutputLoads(Netlist module, LibraryCell buffer, Constraints inner) {
    List<Target> outputs = ports(module, Port.Direction.OUTPUT);
    inner.add(
        new Attribute(Attribute.Kind.PIN_LOAD, outputs, 2 * buffer.inputs().get(0).capacitance()));
    inner.add(new Attribute(Attribute.Kind.FANOUT_LOAD, outputs, 1));
  }

  private static List<Target> ports(Netlist module, Port.Direction direction) {
    return module.ports().stream()
        .filter(port -> port.direction() == direction)
        .map(port -> Target.port(port.name()))
        .toList();
  }

  private static Constraint driver(
      List<Target> targets, LibraryCell cell, Pin output, double inputSlew) {
    return new Constraint.DrivingCell(
        targets,
        cell.name(),
        /* fromPin= */ "",
        output.name(),
        inputSlew,
        inputSlew,
        /* factor= */ 1,
        /* designRules= */ true,
        Edges.BOTH,
        MinMax.BOTH);
  }

  private Netlist repaired(Netlist module) {
    Netlist known = repaired.get(module.name());
    if (known != null) {
      return known;
    }
    boolean isTop = module.name().equals(design.top().name());
    Constraints constraints = isTop ? given.copy() : innerConstraints(module);
    marks.of(module).forEach(constraints::add);
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Structure.Instance instance) {
        String name = module.origin(id).name();
        design.find(instance.module()).filter(Netlist::hasBody).ifPresent(this::repaired);
        boundaries
            .getOrDefault(instance.module(), List.of())
            .forEach(pin -> constraints.add(pin.apply(name)));
      }
    }
    GateNetwork network = repair.apply(GateNetwork.of(module, library), constraints);
    if (!isTop) {
      boundaries.put(module.name(), boundaryOf(DesignRules.timer(network, library, constraints)));
    }
    repaired.put(module.name(), network.toNetlist());
    return repaired(module);
  }

  private Constraints innerConstraints(Netlist module) {
    Constraints inner = new Constraints(design::find);
    given.shortestPeriod().ifPresent(inner::setPeriod);
    addLimits(given, module, library, inner);
    // The library has limits of its own, and a parent cannot read an output with less than a
    // buffer.
    buffer(library).ifPresent(cell -> addOutputLoads(module, cell, inner));
    return inner;
  }

  private static List<Function<String, Constraint>> boundaryOf(Timer timer) {
    GateNetwork network = timer.graph().network();
    DesignRules rules = new DesignRules(timer);
    List<Function<String, Constraint>> pins = new ArrayList<>();
    List<Port> ports = network.ports();
    for (int index = 0; index < ports.size(); index++) {
      Port port = ports.get(index);
      int[] outgoing = network.outgoingPins(index);
      for (int bit = 0; bit < port.width() && port.direction() != Port.Direction.INOUT; bit++) {
        String suffix = "/" + port.bitName(bit);
        Function<String, List<Target>> pin = instance -> List.of(Target.pin(instance + suffix));
        boolean isInput = port.direction() == Port.Direction.INPUT;
        int net = isInput ? port.incoming().get(bit) : port.outgoing().get(bit);
        if (isInput ? hasPlainReaders(timer, net) : hasPlainDriver(network, net)) {
          double load =
              rules.actual(Rule.MAX_CAPACITANCE, net)
                  - (isInput ? 0 : timer.environment().capacitance(outgoing[bit], RISE));
          double fanout =
              rules.fanoutLoadOfNet(net) - (isInput ? 0 : rules.fanoutLoad(outgoing[bit]));
          pins.add(instance -> new Attribute(Attribute.Kind.PIN_LOAD, pin.apply(instance), load));
          pins.add(
              instance -> new Attribute(Attribute.Kind.FANOUT_LOAD, pin.apply(instance), fanout));
          double slewLimit = rules.limits(net).transition();
          int gate = network.driver(net);
          if (isInput) {
            pins.add(instance -> new Limit(Limit.Kind.TRANSITION, pin.apply(instance), slewLimit));
          } else {
            LibraryCell cell = network.cell(gate);
            double slew =
                Arrays.stream(network.inputs(gate))
                    .mapToDouble(
                        input -> cell.isSequential() ? 0 : rules.actual(Rule.MAX_TRANSITION, input))
                    .max()
                    .orElse(0);
            pins.add(
                instance ->
                    driver(
                        pin.apply(instance),
                        cell,
                        cell.outputs().get(network.outputOf(net)),
                        slew));
          }
        }
      }
    }
    return pins;
  }

  /**
   * Whether a buffer may stand before all readers of a net: none is a clock pin or leads outside.
   */
  private static boolean hasPlainReaders(Timer timer, int net) {
    GateNetwork network = timer.graph().network();
    return Arrays.stream(network.readers(net))
        .allMatch(
            pin -> {
              int gate = network.gateOf(pin);
              return network.isCell(gate)
                  ? !timer.graph().isClockPin(pin)
                      && !network
                          .cell(gate)
                          .isOutsidePin(network.cell(gate).inputs().get(network.inputOf(pin)))
                  : timer.environment().isDescribed(TimingPoint.ofPin(pin));
            });
  }

  private static boolean hasPlainDriver(GateNetwork network, int net) {
    int gate = network.driver(net);
    return gate != GateNetwork.NONE
        && network.isCell(gate)
        && network.inputCount(gate) > 0
        && !network.cell(gate).isThreeState()
        && !network.cell(gate).isSpecial();
  }
}
