package synth.sdc.objects;

import java.util.List;
import java.util.stream.Stream;
import synth.base.Location;
import synth.ir.Net;
import synth.ir.Port;
import synth.ir.Value;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/**
 * What a query finds. Its numbers are those of the flat netlist at the time, so one that a script
 * has kept is looked up again by its name.
 */
public sealed interface DesignObject {
  public Kind kind();

  /** Its present name, with dots between the levels of the hierarchy. */
  public String name();

  /** What a constraint on it applies to. */
  default Target target() {
    return new Target(kind(), name());
  }

  /** One bit of a port of the top. */
  public record PortBit(String name, Port.Direction direction, Location location)
      implements DesignObject {
    @Override
    public Kind kind() {
      return Kind.PORT;
    }
  }

  /**
   * A register or an instance.
   *
   * @param id its cell in the flat netlist, or {@link #MODULE} for an instance of a module
   * @param reference its module or library cell; empty for a register before mapping
   */
  public record Instance(String name, Target target, int id, String reference, Location location)
      implements DesignObject {
    static final int MODULE = -1;

    @Override
    public Kind kind() {
      return Kind.CELL;
    }

    public boolean isHierarchical() {
      return id == MODULE;
    }
  }

  /**
   * One bit of a pin. That of a module's instance reads and drives nothing, as the hierarchy is
   * flat.
   *
   * @param reads the net at an input; at a register's data pin also its enable, which has no pin
   * @param drives the net at an output, or X
   */
  public record InstancePin(
      Instance owner, String pin, Target target, Port.Direction direction, Value reads, int drives)
      implements DesignObject {
    @Override
    public Kind kind() {
      return Kind.PIN;
    }

    @Override
    public String name() {
      return owner.name + "/" + pin;
    }

    int net() {
      return reads.width() > 0 ? reads.get(0) : drives;
    }
  }

  /** One name of a net. The net is a constant if optimisation has made it one, or removed it. */
  public record NamedNet(String name, Target target, int net) implements DesignObject {
    @Override
    public Kind kind() {
      return Kind.NET;
    }

    /** False for a signal that is gone, which has X for its net. */
    public boolean isConstant() {
      return net == Net.ZERO || net == Net.ONE;
    }
  }

  /** A clock of the constraints. */
  public record NamedClock(String name) implements DesignObject {
    @Override
    public Kind kind() {
      return Kind.CLOCK;
    }
  }

  /** The top, or a module below it. */
  public record Module(String name, Location location) implements DesignObject {
    @Override
    public Kind kind() {
      return Kind.DESIGN;
    }

    @Override
    public Target target() {
      return Target.DESIGN;
    }
  }

  /** A cell of the library. */
  public record LibCell(LibraryCell cell) implements DesignObject {
    @Override
    public Kind kind() {
      return Kind.LIBRARY_CELL;
    }

    @Override
    public String name() {
      return cell.name();
    }

    public List<LibPin> pins() {
      return Stream.concat(
              cell.inputs().stream(),
              cell.outputs().stream().filter(pin -> cell.input(pin.name()).isEmpty()))
          .map(pin -> new LibPin(cell, pin))
          .toList();
    }
  }

  /** A pin of a library cell; the input side of an inout. */
  public record LibPin(LibraryCell cell, Pin pin) implements DesignObject {
    @Override
    public Kind kind() {
      return Kind.LIBRARY_PIN;
    }

    @Override
    public String name() {
      return cell.name() + "/" + pin.name();
    }

    public Port.Direction direction() {
      return pin.isOutput()
          ? Port.Direction.OUTPUT
          : cell.output(pin.name()).isPresent() ? Port.Direction.INOUT : Port.Direction.INPUT;
    }
  }
}
