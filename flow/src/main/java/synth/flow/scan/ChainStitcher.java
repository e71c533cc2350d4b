package synth.flow.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.flow.scan.EditedDesign.Site;
import synth.flow.scan.EditedInstance.Signal;
import synth.gateopt.scan.ScanFlipFlop;
import synth.gateopt.scan.ScanRules;
import synth.gateopt.scan.Scannable;
import synth.gateopt.scan.TestCells;
import synth.ir.InstancePath;
import synth.ir.Net;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Value;
import synth.ir.annotation.ScanChains.Domain;
import synth.ir.annotation.ScanChains.Element;
import synth.ir.annotation.ScanChains.Style;
import synth.liberty.CellBehaviour;
import synth.liberty.Storage;
import synth.techmap.storage.PinLiteral;
import synth.techmap.storage.StorageCell;
import synth.techmap.storage.StorageCells;
import synth.techmap.storage.StorageCells.Need;
import synth.techmap.storage.StorageCells.Phase;
import synth.timing.GateNetwork;

/** Wires one chain, cell by cell from its input. */
final class ChainStitcher {
  /** The record of a chain names the pins of its cells, so they keep their polarity and logic. */
  private static final Set<Protection> ON_CHAIN =
      Set.of(Protection.NO_INVERT, Protection.NO_RESTRUCTURE);

  /** What all chains are built with. */
  record Tools(
      EditedDesign design,
      ScanRules rules,
      TestCells cells,
      StorageCells latches,
      TestLogic logic) {}

  /** The scan data, or its complement. */
  record Data(Signal signal, boolean isInverted) {}

  /**
   * A cell that has its scan data.
   *
   * @param isInverted whether it stores the complement
   */
  private record Stage(Site site, Style style, int input, Domain domain, boolean isInverted) {
    StorageCell cell() {
      return StorageCell.of(site.cell()).orElseThrow();
    }
  }

  private final Tools tools;
  private final List<Element> elements = new ArrayList<>();

  ChainStitcher(Tools tools) {
    this.tools = tools;
  }

  List<Element> elements() {
    return List.copyOf(elements);
  }

  /** Joins the flip-flops, and gives what comes out of the last. */
  Data stitch(List<Scannable> chain, Signal scanIn, boolean addsLockups) {
    Stage last = attach(chain.get(0), new Data(scanIn, /* isInverted= */ false));
    for (int place = 1; place < chain.size(); place++) {
      Scannable next = chain.get(place);
      if (next.follows() == chain.get(place - 1).gate()) {
        last = follow(last, next);
        continue;
      }
      boolean canRace =
          !next.domain().equals(last.domain) && next.domain().isRising() == last.domain.isRising();
      Stage source = canRace && addsLockups ? lockUp(last) : last;
      last = attach(next, leave(source, output(source, /* inverted= */ false)));
    }
    return leave(last, output(last, last.isInverted));
  }

  /** The output with a phase of the state. A last one of that phase may be there for scan alone. */
  private static PinLiteral output(Stage stage, boolean inverted) {
    return stage.cell().outputs().stream()
        .max(
            Comparator.comparing((PinLiteral pin) -> pin.inverted() == inverted)
                .thenComparingInt(PinLiteral::index))
        .orElseThrow();
  }

  private Data leave(Stage stage, PinLiteral output) {
    Site site = stage.site;
    site.owner().body().setOrigin(site.id(), site.origin().protectedBy(ON_CHAIN));
    ObjectId id = site.origin().id().under(site.owner().path);
    elements.add(new Element(id, stage.style, stage.input, output.index(), stage.domain));
    return new Data(site.output(output.index()), stage.isInverted != output.inverted());
  }

  private Stage attach(Scannable flipFlop, Data data) {
    Site site = withScanCell(tools.design.site(flipFlop.gate()), tools.cells);
    EditedInstance owner = site.owner();
    int scanData = owner.reach(data.signal, "scan_in");
    Optional<ScanFlipFlop> scan = tools.cells.describe(site.cell());
    PinLiteral input =
        scan.map(ScanFlipFlop::scanIn)
            .orElseGet(() -> Objects.requireNonNull(flipFlop.cell().data()));
    if (scan.isPresent()) {
      PinLiteral enable = scan.get().enable();
      site.connect(enable.index(), tools.logic.enable(owner, !enable.inverted()));
      site.connect(input.index(), scanData);
    } else {
      site.connect(
          input.index(), tools.logic.choose(owner, scanData, site.inputs()[input.index()]));
    }
    return new Stage(
        site,
        scan.isPresent() ? Style.SCAN_CELL : Style.MULTIPLEXER,
        input.index(),
        flipFlop.domain(),
        data.isInverted != input.inverted());
  }

  /**
   * Puts a scan flip-flop in a plain one's place, if there is one and the cell is ours to change.
   */
  static Site withScanCell(Site plain, TestCells cells) {
    return plain.origin().mayResize() && cells.describe(plain.cell()).isEmpty()
        ? cells.scanFlipFlop(plain.cell()).map(plain::replacedBy).orElse(plain)
        : plain;
  }

  /** The next stage of a shift register, which needs no wire. Only its pins must be found. */
  private Stage follow(Stage last, Scannable next) {
    GateNetwork flat = tools.design.flat;
    List<Integer> dataPins =
        next.cell().storage().data().variables().stream()
            .flatMap(name -> next.cell().cell().input(name).stream())
            .map(pin -> pin.index())
            .toList();
    for (int pin : dataPins) {
      int root = tools.rules.beforeBuffers(flat.input(next.gate(), pin));
      if (flat.driver(root) == next.follows()) {
        StorageCell before = StorageCell.of(flat.cell(next.follows())).orElseThrow();
        return follow(
            last, output(last, before.outputs().get(flat.outputOf(root)).inverted()), next, pin);
      }
    }
    return follow(last, output(last, /* inverted= */ false), next, dataPins.get(0));
  }

  private Stage follow(Stage last, PinLiteral output, Scannable next, int input) {
    leave(last, output);
    return new Stage(
        tools.design.site(next.gate()),
        Style.SHIFT_REGISTER,
        input,
        next.domain(),
        last.isInverted != next.inverts());
  }

  /** A latch that closes as a flip-flop loads, and so holds its old bit for half a cycle more. */
  private Stage lockUp(Stage launcher) {
    Data data = leave(launcher, output(launcher, /* inverted= */ false));
    EditedInstance owner = launcher.site.owner();
    PinLiteral clock = launcher.cell().trigger();
    Phase open = clock.inverted() ? Phase.PLAIN : Phase.INVERTED;
    Origin flipFlop = launcher.site.origin();
    StorageCell latch =
        tools
            .latches
            .choose(
                new Need(
                    Storage.Kind.LATCH, open, Phase.ABSENT, Phase.ABSENT, /* mayInvert= */ false))
            .orElseThrow(() -> noLatch(flipFlop))
            .cell();
    PinLiteral input = Objects.requireNonNull(latch.data());
    int[] pins = new int[latch.cell().inputs().size()];
    Stream.of(latch.clear(), latch.preset())
        .filter(Objects::nonNull)
        .forEach(control -> pins[control.index()] = Net.of(control.inverted()));
    pins[input.index()] = data.signal.net();
    pins[latch.trigger().index()] =
        tools.logic.invertedIf(
            owner,
            launcher.site.inputs()[clock.index()],
            latch.trigger().inverted() == clock.inverted());
    ObjectId id = ObjectId.instance(InstancePath.TOP, owner.claim("scan_lockup"));
    owner
        .body()
        .add(
            CellBehaviour.instance(latch.cell(), Value.of(pins)),
            Origin.of(id, flipFlop.location()).protectedBy(Protection.SIZE_ONLY));
    return new Stage(
        new Site(owner, owner.body().cellCount() - 1, latch.cell()),
        Style.LOCKUP_LATCH,
        input.index(),
        launcher.domain,
        data.isInverted != input.inverted());
  }

  private static InputException noLatch(Origin flipFlop) {
    return new InputException(
        flipFlop.location(),
        "missing-cell",
        "a scan chain goes on to another clock after '"
            + flipFlop.name()
            + "', and the library has no usable latch to lock it up; 'set_scan_configuration"
            + " -clock_mixing mix_edges' keeps the clocks apart");
  }
}
