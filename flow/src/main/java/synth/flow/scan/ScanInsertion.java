package synth.flow.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import synth.base.Diagnostics;
import synth.base.ReportedErrors;
import synth.flow.design.Build;
import synth.flow.design.ScanStyle;
import synth.flow.design.TestPorts;
import synth.flow.scan.EditedDesign.Site;
import synth.gateopt.network.Technology;
import synth.gateopt.scan.ChainPlanner;
import synth.gateopt.scan.ScanRules;
import synth.gateopt.scan.ScanSetup;
import synth.gateopt.scan.Scannable;
import synth.gateopt.scan.ShortPath;
import synth.gateopt.scan.Substitute;
import synth.gateopt.scan.TestCells;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.annotation.ScanChains;
import synth.ir.annotation.ScanChains.Chain;
import synth.ir.annotation.ScanChains.Level;
import synth.ir.annotation.source.VhdlEntity;
import synth.ir.format.EntityText;
import synth.ir.geometry.Point;
import synth.techmap.storage.PinLiteral;
import synth.writers.vhdl.VhdlWriter;

/**
 * Gives a mapped design its scan flip-flops and chains. The gates that it adds have no names, and
 * the scan enable has no buffers, so the result must be tuned. An object serves one call.
 */
public final class ScanInsertion {
  private final Design mapped;
  private final Technology technology;
  private final TestPorts ports;
  private final ScanSetup setup;
  private final EditedDesign design;
  private final PortAccess access;
  private final TestCells cells;
  private final ScanRules rules;
  private final List<List<Scannable>> plan;

  public ScanInsertion(Design mapped, TestPorts ports, Technology technology) {
    this.mapped = mapped;
    this.technology = technology;
    this.ports = ports;
    setup = ports.setup();
    design = new EditedDesign(mapped, technology.library());
    access = new PortAccess(design);
    cells = new TestCells(technology.gates());
    rules = new ScanRules(design.flat, technology.library(), cells, setup, ports.enable());
    plan = ChainPlanner.plan(rules.flipFlops(), setup, this::order);
  }

  /** Gives a build's mapped design its chains, or else its scan flip-flops alone. */
  public static void run(Build build, Technology technology, Diagnostics diagnostics) {
    TestPorts ports = build.testPorts();
    ScanInsertion insertion = new ScanInsertion(build.marked(), ports, technology);
    Design scanned =
        build.scan().style() == ScanStyle.CHAINS ? insertion.withChains() : insertion.testReady();
    ScanChains.of(scanned)
        .ifPresent(
            scan -> {
              ReportedErrors.run(
                  diagnostics,
                  () -> {
                    ScanWarnings.ofOmissions(scan, diagnostics);
                    ScanWarnings.ofChainCount(
                        scan, ports.setup(), scanned.top().header().location(), diagnostics);
                  });
              ClockCrossings.except(scanned, technology.library(), build.constraints());
            });
    build.setMapped(scanned);
  }

  /**
   * A chain enters each kept module once. Within one it goes by position, or else by instance, so
   * that the bits of a register stay together.
   */
  private List<List<Scannable>> order(List<List<Scannable>> segments) {
    Map<EditedInstance, List<List<Scannable>>> byModule = new LinkedHashMap<>();
    segments.stream()
        .sorted(
            Comparator.comparing(
                    (List<Scannable> segment) -> site(segment.get(0)).owner().path.toString())
                .thenComparing(
                    segment -> design.flat.origin(segment.get(0).gate()).id().path().toString())
                .thenComparingInt(segment -> segment.get(0).gate()))
        .forEach(
            segment ->
                byModule
                    .computeIfAbsent(site(segment.get(0)).owner(), first -> new ArrayList<>())
                    .add(segment));
    List<List<Scannable>> ordered = new ArrayList<>();
    byModule.forEach(
        (module, own) -> {
          Map<Integer, Point> positions = module.positions();
          Function<List<Scannable>, Optional<Point>> position =
              segment -> Optional.ofNullable(positions.get(site(segment.get(0)).id()));
          boolean isPlaced = own.stream().map(position).allMatch(Optional::isPresent);
          ordered.addAll(
              isPlaced ? ShortPath.through(own, position.andThen(Optional::orElseThrow)) : own);
        });
    return ordered;
  }

  private Site site(Scannable flipFlop) {
    return design.site(flipFlop.gate());
  }

  /** The design with the scan flip-flops that its chains would have, their scan pins tied off. */
  private Design testReady() {
    for (List<Scannable> chain : plan) {
      for (int place = 0; place < chain.size(); place++) {
        if (place == 0 || chain.get(place).follows() != chain.get(place - 1).gate()) {
          ChainStitcher.withScanCell(site(chain.get(place)), cells);
        }
      }
    }
    return design.result();
  }

  /** The design with its chains, and the record of them. Without a chain it gets no port. */
  public Design withChains() {
    List<Chain> chains = new ArrayList<>();
    List<ObjectId> clockGates = new ArrayList<>();
    Level enable = ports.enable();
    if (!plan.isEmpty()) {
      TestLogic logic =
          new TestLogic(technology.gates(), access.input(enable.port()), enable.isHigh());
      ChainStitcher.Tools tools =
          new ChainStitcher.Tools(design, rules, cells, technology.storage(), logic);
      for (int index = 0; index < plan.size(); index++) {
        chains.add(chain(index, tools));
      }
      rules.clockGates().forEach((gate, pin) -> clockGates.add(open(gate, pin, logic)));
      declarePortsInEntity(enable);
    }
    design
        .top()
        .body()
        .annotate(
            new ScanChains(
                enable,
                rules.held(),
                chains,
                setup.shape().addsLockups(),
                rules.omissions(),
                clockGates));
    return design.result();
  }

  private Chain chain(int index, ChainStitcher.Tools tools) {
    ChainStitcher stitcher = new ChainStitcher(tools);
    String scanIn = ports.scanIn(index);
    String scanOut = ports.scanOut(index);
    ChainStitcher.Data last =
        stitcher.stitch(plan.get(index), access.input(scanIn), setup.shape().addsLockups());
    PortAccess.Output output = access.output(scanOut);
    EditedInstance owner = output.owner();
    int data =
        tools.logic().invertedIf(owner, owner.reach(last.signal(), "scan_in"), last.isInverted());
    boolean isShared = !Net.isUnknown(output.functional());
    output.drive().accept(isShared ? tools.logic().choose(owner, data, output.functional()) : data);
    return new Chain(
        scanIn,
        scanOut,
        stitcher.elements(),
        access.hasPad(scanIn),
        isShared || last.isInverted() || access.hasPad(scanOut));
  }

  /** Lets the scan enable open a clock gate: by its test pin if it can have one, else by a gate. */
  private ObjectId open(int gate, PinLiteral pin, TestLogic logic) {
    Site site = design.site(gate);
    // A gate that the flow has made has a name, but no id yet.
    Origin origin =
        site.origin().id().cellName().isPresent()
            ? site.origin()
            : site.origin().identifiedAs(ObjectId.Kind.INSTANCE);
    site.owner().body().setOrigin(site.id(), origin);
    Optional<Substitute> testable =
        site.origin().mayResize() && TestCells.testPin(site.cell()).isEmpty()
            ? cells.clockGate(site.cell())
            : Optional.empty();
    if (testable.isPresent()) {
      int test = TestCells.testPin(testable.get().cell()).orElseThrow().index();
      boolean idlesLow = testable.get().connect(site.inputs())[test] == Net.ZERO;
      site.replacedBy(testable.get()).connect(test, logic.enable(site.owner(), idlesLow));
    } else {
      boolean level = !pin.inverted();
      site.connect(
          pin.index(),
          rules.isTied(design.flat.input(gate, pin.index()))
              ? logic.enable(site.owner(), level)
              : logic.forced(site.owner(), site.inputs()[pin.index()], level));
    }
    return origin.id().under(site.owner().path);
  }

  /** A VHDL netlist has the source's own entity, which must declare the new ports too. */
  private void declarePortsInEntity(Level enable) {
    Netlist top = design.top().body();
    List<Port> added = top.ports().subList(mapped.top().ports().size(), top.ports().size());
    for (VhdlEntity entity :
        added.isEmpty() ? List.<VhdlEntity>of() : top.annotations(VhdlEntity.class)) {
      top.removeAnnotations(VhdlEntity.class);
      top.annotate(
          EntityText.of(entity)
              .withPorts(
                  added,
                  port -> enable.equals(new Level(port, /* isHigh= */ false)) ? "1" : "0",
                  port -> VhdlWriter.isPlainName(port) ? port : "\\" + port + "\\"));
    }
  }
}
