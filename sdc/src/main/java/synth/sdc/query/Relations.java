package synth.sdc.query;

import java.util.List;
import java.util.stream.Stream;
import synth.sdc.objects.DesignObject;
import synth.sdc.objects.DesignObject.Instance;
import synth.sdc.objects.DesignObject.InstancePin;
import synth.sdc.objects.DesignObject.LibCell;
import synth.sdc.objects.DesignObject.LibPin;
import synth.sdc.objects.DesignObject.NamedClock;
import synth.sdc.objects.DesignObjects;
import synth.sdc.objects.NetGraph;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Target.Kind;

/** The objects that belong to another, as {@code -of_objects} asks for them. */
public record Relations(SdcScope scope) {
  /** The kinds of object that have some of a kind, in the order in which a bare name is tried. */
  static Kind[] owners(Kind kind) {
    return switch (kind) {
      case PORT -> new Kind[] {Kind.NET, Kind.CLOCK};
      case CELL -> new Kind[] {Kind.PIN, Kind.NET, Kind.LIBRARY_CELL, Kind.DESIGN};
      case PIN -> new Kind[] {Kind.CELL, Kind.NET, Kind.CLOCK};
      case NET, CLOCK -> new Kind[] {Kind.PIN, Kind.PORT, Kind.CELL, Kind.NET};
      case DESIGN -> new Kind[] {Kind.CELL};
      case LIBRARY_CELL -> new Kind[] {Kind.CELL, Kind.LIBRARY_PIN};
      case LIBRARY_PIN -> new Kind[] {Kind.PIN, Kind.LIBRARY_CELL};
    };
  }

  /** The objects of a kind that one of its {@link #owners} has. */
  public Stream<? extends DesignObject> of(DesignObject owner, Kind kind) {
    if (owner instanceof LibPin pin) {
      return Stream.of(new LibCell(pin.cell()));
    } else if (owner instanceof LibCell cell && kind == Kind.LIBRARY_PIN) {
      return cell.pins().stream();
    }
    DesignObjects objects = scope.objects();
    if (owner instanceof Instance cell) {
      return switch (kind) {
        case PIN -> objects.pinsOf(cell).stream();
        case LIBRARY_CELL -> objects.libraryCellOf(cell).map(LibCell::new).stream();
        case DESIGN -> objects.table(kind).find(cell.reference()).stream();
        default -> objects.pinsOf(cell).stream().flatMap(pin -> of(pin, kind));
      };
    } else if (owner instanceof NamedClock clock) {
      return sourcesOf(clock).filter(source -> source.kind() == kind);
    } else if (owner instanceof LibCell || owner instanceof DesignObject.Module) {
      return objects.all(Kind.CELL).stream()
          .filter(cell -> ((Instance) cell).reference().equals(owner.name()));
    } else if (owner instanceof InstancePin pin && kind == Kind.CELL) {
      return Stream.of(pin.owner());
    } else if (owner instanceof InstancePin pin && kind == Kind.LIBRARY_PIN) {
      return new ObjectFinder(scope).find(kind, pin.owner().reference() + "/" + pin.pin()).stream();
    }
    return onWire(owner, kind);
  }

  private Stream<? extends DesignObject> onWire(DesignObject owner, Kind kind) {
    NetGraph nets = scope.objects().connectivity();
    int wire = nets.wireOf(owner);
    return switch (kind) {
      case NET -> nets.nameOf(wire).stream();
      case CLOCK -> clocksAt(owner).stream().map(NamedClock::new);
      case CELL -> onWire(owner, Kind.PIN).map(pin -> ((InstancePin) pin).owner());
      default -> nets.terminalsOn(wire).stream().filter(terminal -> terminal.kind() == kind);
    };
  }

  public Stream<DesignObject> sourcesOf(NamedClock clock) {
    ObjectFinder finder = new ObjectFinder(scope);
    return scope.constraints().clock(clock.name()).map(Clock::sources).orElse(List.of()).stream()
        .flatMap(source -> finder.find(source.kind(), source.name()).stream());
  }

  /** The names of the clocks that reach a port, a pin or a net. */
  public List<String> clocksAt(DesignObject object) {
    return scope.objects().clockTracer(scope.constraints()).clocksAt(object.target()).stream()
        .map(Clock::name)
        .toList();
  }
}
