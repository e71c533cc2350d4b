package synth.sdc.objects;

import java.util.Optional;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.Structure;
import synth.liberty.BooleanExpression;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.Storage;

/**
 * A flip-flop or latch as constraints see it, before or after mapping.
 *
 * @param clockPort the port's bit that clocks it through buffers, inverters and clock gates; or
 *     empty
 */
public record Register(
    String name,
    String clockPin,
    String dataPin,
    String outputPin,
    String clockPort,
    boolean activeLow) {
  public static final String CLOCK = "CLK";
  static final String DATA = "D";
  static final String CLEAR = "CLR";
  static final String PRESET = "PRE";
  public static final String OUTPUT = "Q";

  /** The register that a netlist's cell is, if it is one. */
  public static Optional<Register> of(Netlist netlist, int id, Library library) {
    if (netlist.cell(id) instanceof Structure.Storage storage) {
      int clock = storage instanceof Structure.Register flop ? flop.clock() : storage.enable();
      String name = netlist.origin(id).registerName();
      return Optional.of(
          new Register(
              name, CLOCK, DATA, OUTPUT, source(netlist, clock, library), /* activeLow= */ false));
    }
    if (!(netlist.cell(id) instanceof Structure.Instance instance)) {
      return Optional.empty();
    }
    return library
        .cell(instance.module())
        .filter(cell -> cell.isSequential() && !cell.has(LibraryCell.Mark.CLOCK_GATE))
        .map(
            cell -> {
              Storage storage = cell.storage().get(0);
              String clock = pinOf(storage.trigger(), cell);
              return new Register(
                  netlist.origin(id).name(),
                  clock,
                  pinOf(storage.data(), cell),
                  cell.outputs().stream().map(Pin::name).findFirst().orElse(OUTPUT),
                  source(netlist, netOn(instance, clock), library),
                  storage.trigger().evaluate(pin -> 0) != 0);
            });
  }

  /** This register's own name for a pin that was named before mapping. */
  public String pin(String general) {
    return switch (general) {
      case CLOCK -> clockPin;
      case DATA -> dataPin;
      case OUTPUT -> outputPin;
      default -> general;
    };
  }

  private static String pinOf(BooleanExpression expression, LibraryCell cell) {
    return expression.variables().stream()
        .filter(name -> cell.input(name).isPresent())
        .findFirst()
        .orElse("");
  }

  private static int netOn(Structure.Instance instance, String pinName) {
    return instance.pins().stream()
        .filter(pin -> pin.name().equals(pinName) && pin.input().width() > 0)
        .mapToInt(pin -> pin.input().get(0))
        .findFirst()
        .orElse(Net.X);
  }

  private static String source(Netlist netlist, int clock, Library library) {
    int net = clock;
    for (int steps = 0; steps < netlist.cellCount() && !Net.isConstant(net); steps++) {
      int id = netlist.driverId(net);
      if (netlist.cell(id) instanceof Structure.Input) {
        return portBit(netlist, net);
      }
      net =
          netlist.cell(id).inputs().width() == 1
              ? netlist.cell(id).inputs().get(0)
              : gatedClock(netlist, id, library);
    }
    return "";
  }

  private static int gatedClock(Netlist netlist, int id, Library library) {
    if (netlist.cell(id) instanceof Structure.Instance instance) {
      return library.cell(instance.module()).stream()
          .flatMap(cell -> cell.inputs().stream())
          .filter(pin -> pin.role() == Pin.Role.GATE_CLOCK)
          .mapToInt(pin -> netOn(instance, pin.name()))
          .findFirst()
          .orElse(Net.X);
    }
    return Net.X;
  }

  private static String portBit(Netlist netlist, int net) {
    int bit = netlist.bitOf(net);
    for (Port port : netlist.ports()) {
      if (bit < port.incoming().width() && port.incoming().get(bit) == net) {
        return port.bitName(bit);
      }
    }
    return "";
  }
}
