package synth.flow.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import synth.flow.design.signoff.KeptModuleRules;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.techmap.gates.GateLibrary;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.Limit;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;

/**
 * What the parts of a design without required times take for granted at the wires between them, and
 * the design rules that make it so.
 *
 * @param design the {@link Regions#design}
 */
public record AssumedBoundaries(Design design, Constraints given, GateLibrary library) {
  /** The most load that a region puts on a wire of another, in inverters. */
  private static final double LOAD = 5;

  /** The most slew with which a signal leaves a part, in FO4 delays. */
  private static final double SLEW = 3;

  public Constraints of(Netlist part) {
    return part == design.top() ? ofParent() : ofRegion(part);
  }

  private Constraints ofRegion(Netlist region) {
    Constraints around = new Constraints();
    KeptModuleRules.addLimits(given, region, library.cells(), around);
    KeptModuleRules.addBuffers(region, library.cells(), around);
    for (RegionInput input : RegionInput.values()) {
      List<Target> at = List.of(Target.port(input.port()));
      around.add(new Limit(Limit.Kind.CAPACITANCE, at, load()));
      around.add(
          new Constraint.PortDelay(
              /* input= */ true,
              at,
              /* clock= */ "",
              /* reference= */ null,
              Set.of(),
              Edges.BOTH,
              MinMax.MAX,
              input.arrival * library.fo4Delay()));
    }
    List<Target> output = List.of(Target.port(Region.OUTPUT));
    around.add(new Attribute(Attribute.Kind.PIN_LOAD, output, load()));
    return around.add(slewLimit(output));
  }

  /** The parent buffers resets and the wires that many regions read, and leaves the others bare. */
  private Constraints ofParent() {
    Netlist parent = design.top();
    List<Target> outputs = pins(Region.OUTPUT);
    List<Target> buffered = pins(RegionInput.RESET.port(), RegionInput.SHARED.port());
    List<Target> bare = pins(RegionInput.PORT.port(), RegionInput.STORED.port());
    Constraints around = given.copy();
    if (given.isEmpty()) {
      KeptModuleRules.addBuffers(parent, library.cells(), around);
    }
    KeptModuleRules.addDrivers(outputs, library.cells(), around);
    return around
        .add(new Attribute(Attribute.Kind.FANOUT_LOAD, outputs, 0))
        .add(new Attribute(Attribute.Kind.FANOUT_LOAD, buffered, 1))
        .add(slewLimit(buffered))
        .add(new Attribute(Attribute.Kind.PIN_LOAD, buffered, load()))
        .add(new Attribute(Attribute.Kind.PIN_LOAD, bare, load()));
  }

  /** Keeps the parent from buffering a clock that only regions read, under any constraints. */
  public Constraint.Mark unbufferedClocks() {
    return new Constraint.Mark(Constraint.Mark.Kind.DONT_TOUCH, pins(RegionInput.CLOCK.port()));
  }

  /** The bits of some ports of all regions, as their parent names them. */
  private List<Target> pins(String... ports) {
    Netlist parent = design.top();
    List<Target> pins = new ArrayList<>();
    for (int id = 0; id < parent.cellCount(); id++) {
      if (parent.cell(id) instanceof Structure.Instance instance) {
        for (Structure.Instance.Pin pin : instance.pins()) {
          for (int bit = 0; bit < pin.width() && List.of(ports).contains(pin.name()); bit++) {
            pins.add(
                Target.pin(
                    parent.origin(id).name()
                        + "/"
                        + instance.bitName(pin, bit, design.find(instance.module()))));
          }
        }
      }
    }
    return pins;
  }

  private Limit slewLimit(List<Target> at) {
    return new Limit(Limit.Kind.TRANSITION, at, SLEW * library.fo4Delay());
  }

  private double load() {
    return LOAD * library.inverter().pinout().cell().inputs().get(0).capacitance();
  }
}
