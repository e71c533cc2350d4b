package synth.gateopt.power;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.hint.StateEncoding;
import synth.liberty.LibraryCell;
import synth.techmap.storage.MultiBitCell;
import synth.techmap.storage.PinLiteral;
import synth.techmap.storage.StorageCell;
import synth.timing.GateNetwork;

/**
 * Puts flip-flops with the same clock, set and reset into multi-bit cells. Neighbours in the
 * netlist go together, as the bits of a word are. Each counts as merged into a stored bit of the
 * new cell.
 */
public final class RegisterBanking {
  /** Flip-flops that agree in these can share a cell. */
  private record Controls(int clock, int clear, int preset, boolean falling) {}

  private record FlipFlop(int gate, StorageCell cell) {}

  private final GateNetwork network;
  private final ToDoubleFunction<LibraryCell> price;
  private final Set<String> inverted = new HashSet<>();
  private final Set<String> named = new HashSet<>();
  private final Set<String> taken = new HashSet<>();
  private final Int2IntMap moved = new Int2IntOpenHashMap();

  private RegisterBanking(GateNetwork network, ToDoubleFunction<LibraryCell> price) {
    this.network = network;
    this.price = price;
    network.annotations(StateEncoding.class).forEach(machine -> named.addAll(machine.newBits()));
    inverted.addAll(RegisterFate.invertedBits(network.annotations(RegisterFate.class)));
    for (RegisterFate fate : network.annotations(RegisterFate.class)) {
      if (fate.kind() == RegisterFate.Kind.GATED) {
        named.addAll(List.of(fate.name(), fate.other()));
      }
    }
  }

  /**
   * The network with its flip-flops banked; the argument itself if none are.
   *
   * @param price what a cell costs in area, with any power of its clock pin
   * @param wanted the gates that may be banked
   */
  public static GateNetwork run(
      GateNetwork tuned,
      List<MultiBitCell> banks,
      ToDoubleFunction<LibraryCell> price,
      IntPredicate wanted) {
    RegisterBanking banking = new RegisterBanking(tuned.copy(), price);
    List<MultiBitCell> cheapestFirst =
        banks.stream()
            .sorted(
                Comparator.comparingDouble(
                        (MultiBitCell bank) ->
                            price.applyAsDouble(bank.cell()) / bank.bits().size())
                    .thenComparingInt(bank -> -bank.bits().size()))
            .toList();
    for (List<FlipFlop> group : banking.groups(wanted)) {
      cheapestFirst.forEach(bank -> banking.fill(bank, group));
    }
    banking.network.moveAnnotations(net -> banking.moved.getOrDefault(net, net));
    return banking.moved.isEmpty() ? tuned : banking.network;
  }

  /** Constraints, directives and the hints of a proof find a register by the name of its cell. */
  private List<List<FlipFlop>> groups(IntPredicate wanted) {
    Map<Controls, List<FlipFlop>> groups = new LinkedHashMap<>();
    Map<LibraryCell, Optional<StorageCell>> cells = new LinkedHashMap<>();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      Origin origin = network.origin(gate);
      taken.add(origin.name());
      StorageCell cell =
          network.isCell(gate) && origin.id().kind() == ObjectId.Kind.REGISTER
              ? cells.computeIfAbsent(network.cell(gate), StorageCell::of).orElse(null)
              : null;
      if (cell != null
          && cell.data() != null
          && origin.mayRetime()
          && !named.contains(origin.id().name())
          && wanted.test(gate)) {
        Controls controls =
            new Controls(
                netAt(gate, cell.trigger()),
                netAt(gate, cell.clear()),
                netAt(gate, cell.preset()),
                cell.trigger().inverted());
        groups.computeIfAbsent(controls, first -> new ArrayList<>()).add(new FlipFlop(gate, cell));
      }
    }
    return List.copyOf(groups.values());
  }

  private int netAt(int gate, @Nullable PinLiteral pin) {
    return pin == null ? Net.X : network.input(gate, pin.index());
  }

  /** Makes as many cells of one kind as pay, and takes their flip-flops out of the group. */
  private void fill(MultiBitCell bank, List<FlipFlop> group) {
    List<FlipFlop> members = new ArrayList<>();
    List<FlipFlop> left = new ArrayList<>();
    for (FlipFlop flipFlop : group) {
      (fits(flipFlop, bank.bits().get(members.size())) ? members : left).add(flipFlop);
      if (members.size() == bank.bits().size()) {
        double apart =
            members.stream().mapToDouble(each -> price.applyAsDouble(each.cell.cell())).sum();
        if (price.applyAsDouble(bank.cell()) < apart) {
          build(bank, members);
        } else {
          left.addAll(members);
        }
        members.clear();
      }
    }
    group.clear();
    group.addAll(left);
    group.addAll(members);
  }

  /** Whether the bit would store the complement, for the same data. */
  private static boolean flips(StorageCell single, StorageCell bit) {
    return !PinLiteral.alike(single.data(), bit.data());
  }

  private boolean fits(FlipFlop flipFlop, StorageCell bit) {
    StorageCell single = flipFlop.cell;
    boolean flips = flips(single, bit);
    return single.storage().kind() == bit.storage().kind()
        && PinLiteral.alike(single.trigger(), bit.trigger())
        && (single.clear() == null || single.preset() == null)
        && PinLiteral.alike(single.clear(), flips ? bit.preset() : bit.clear())
        && PinLiteral.alike(single.preset(), flips ? bit.clear() : bit.preset())
        && single.outputs().stream()
            .allMatch(
                pin -> {
                  int net = network.output(flipFlop.gate, pin.index());
                  return !network.isKept(net)
                      && (network.fanout(net) == 0 || counterpart(pin, flips, bit).isPresent());
                });
  }

  private static Optional<PinLiteral> counterpart(
      PinLiteral output, boolean flips, StorageCell bit) {
    return bit.outputs().stream()
        .filter(pin -> pin.inverted() == (output.inverted() != flips))
        .findFirst();
  }

  private void build(MultiBitCell bank, List<FlipFlop> members) {
    int[] inputs = new int[bank.cell().inputs().size()];
    for (int index = 0; index < members.size(); index++) {
      FlipFlop member = members.get(index);
      StorageCell bit = bank.bits().get(index);
      boolean flips = flips(member.cell, bit);
      inputs[bit.trigger().index()] = netAt(member.gate, member.cell.trigger());
      inputs[Objects.requireNonNull(bit.data()).index()] = netAt(member.gate, member.cell.data());
      if (bit.clear() != null) {
        inputs[bit.clear().index()] =
            netAt(member.gate, flips ? member.cell.preset() : member.cell.clear());
      }
      if (bit.preset() != null) {
        inputs[bit.preset().index()] =
            netAt(member.gate, flips ? member.cell.clear() : member.cell.preset());
      }
    }
    Origin origin = originFor(members.get(0).gate);
    int gate = network.add(bank.cell(), origin, inputs);
    for (int index = 0; index < members.size(); index++) {
      replace(members.get(index), gate, bank.bits().get(index));
    }
  }

  private Origin originFor(int firstGate) {
    Origin first = network.origin(firstGate);
    Origin bit = first.withName(first.id().name());
    Origin origin = bit.withSuffix("_bank");
    for (int number = 2; !taken.add(origin.registerName()); number++) {
      origin = bit.withSuffix("_bank" + number);
    }
    return origin.identifiedAs(ObjectId.Kind.REGISTER).asRegisterCell();
  }

  private void replace(FlipFlop member, int gate, StorageCell bit) {
    boolean flips = flips(member.cell, bit);
    for (PinLiteral output : member.cell.outputs()) {
      int net = network.output(member.gate, output.index());
      int image =
          counterpart(output, flips, bit)
              .map(pin -> network.output(gate, pin.index()))
              .orElse(Net.X);
      network.moveReaders(net, image);
      moved.put(net, image);
    }
    ObjectId register = network.origin(member.gate).id();
    network.annotate(
        RegisterFate.merged(
            register,
            network.origin(gate).id().storedBit(bit.storage().state()),
            flips != inverted.contains(register.name())));
    network.remove(member.gate);
  }
}
