package synth.flow.region;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.flow.design.hierarchy.CrossingRegisters;
import synth.flow.design.hierarchy.ModuleSizes;
import synth.ir.Annotation;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.hint.StateEncoding;
import synth.liberty.Library;
import synth.techmap.netlist.ModuleControlPorts;
import synth.timing.GateNetwork;
import synth.timing.constraints.Target;

/**
 * A flat module as a design of regions under one parent, which has its ports, its instances and the
 * logic at both. Paths cross from one to another only straight after a register or an input. Equal
 * regions are instances of one module.
 */
public final class Regions {
  /**
   * Keeps {@code dead-values} off a register that stands for others or captures from another clock,
   * which its region cannot know.
   */
  static final Protection STAND_IN = Protection.NO_REENCODE;

  /** A cluster may grow to this many regions for the sake of fewer wires between them. */
  private static final int LARGEST_CLUSTER = 4;

  /** A wire that more regions read needs buffers on its way to them. */
  private static final int FEW_READERS = 2;

  final Netlist whole;

  /** Each by the name of its instance, which is that of its own module. */
  final Map<String, Region> regions = new LinkedHashMap<>();

  /** For each, the first that is equal. */
  final Map<String, Region> built = new HashMap<>();

  /** The registers that have been given {@link #STAND_IN}. */
  final Set<ObjectId> standIns = new HashSet<>();

  /** What is said of the whole by name, and so holds without its cells. */
  final List<Annotation> notes = new ArrayList<>();

  private final Set<String> survivors = new HashSet<>();
  private final Set<ObjectId> capturing;
  private final Design design;

  /**
   * Splits the top of a design that has no other modules.
   *
   * @param named the objects that constraints name, which stay in the parent
   * @param cells about how many a region is to have
   */
  public Regions(Design flat, List<Target> named, long cells, Library library) {
    whole = flat.top();
    whole.annotations(RegisterFate.class).forEach(fate -> survivors.add(fate.other()));
    whole.annotations(StateEncoding.class).forEach(codes -> survivors.addAll(codes.newBits()));
    capturing = CrossingRegisters.of(whole);
    Predicate<Origin> isNamed = isAmong(named);
    // A region would buffer or invert a register, not knowing that it is the source of a clock.
    BitSet controls = ModuleControlPorts.controlCones(whole, library);
    LogicClusters clusters =
        new LogicClusters(
            whole,
            id -> isNamed.test(whole.origin(id)) || controls.get(whole.firstNet(id)),
            LARGEST_CLUSTER * cells);
    List<IntList> packed = ClusterPacking.regions(whole, clusters, cells);
    int[] partOfCluster = new int[whole.cellCount() + 1];
    List<PartBuilder> parts = new ArrayList<>();
    String prefix = prefixOfParts(flat);
    for (int part = 0; part <= packed.size(); part++) {
      int own = part;
      (part == 0 ? IntList.of() : packed.get(part - 1))
          .forEach(cluster -> partOfCluster[cluster] = own);
      parts.add(
          new PartBuilder(
              whole, clusters, id -> partOfCluster[clusters.of(id)] == own, prefix + part));
    }
    for (int id = 0; id < whole.cellCount(); id++) {
      if (!clusters.isCopied(id)) {
        parts.get(partOfCluster[clusters.of(id)]).add(id);
      }
    }
    List<Netlist> modules = new ArrayList<>(flat.netlists());
    modules.remove(whole);
    Netlist parent =
        connect(
            parts.get(0),
            parts.subList(1, parts.size()),
            net -> partOfCluster[clusters.of(whole.driverId(net))] - 1);
    regions.keySet().stream()
        .map(name -> Objects.requireNonNull(built.get(name)).module())
        .distinct()
        .forEach(modules::add);
    modules.add(parent);
    design = new Design(parent.name(), modules);
  }

  /** The top's name, and as many dollar signs as no name of a black box or a cell starts with. */
  private static String prefixOfParts(Design flat) {
    Netlist top = flat.top();
    String usual = top.name() + "$";
    List<String> similar =
        Stream.concat(
                flat.netlists().stream().map(Netlist::name),
                IntStream.range(0, top.cellCount()).mapToObj(id -> top.origin(id).name()))
            .filter(name -> name.startsWith(usual))
            .toList();
    return Stream.iterate(usual, prefix -> prefix + "$")
        .filter(prefix -> similar.stream().noneMatch(name -> name.startsWith(prefix)))
        .findFirst()
        .orElseThrow();
  }

  /** Whether an object names a register's cell, one of its pins or its signal. */
  private static Predicate<Origin> isAmong(List<Target> objects) {
    Set<String> names = new HashSet<>();
    for (Target object : objects) {
      if (object.kind() == Target.Kind.PIN) {
        names.addAll(List.of(object.owner(), object.asNet().name()));
      } else if (object.kind() != Target.Kind.PORT) {
        names.add(object.name());
      }
    }
    return register ->
        !names.isEmpty()
            && Stream.of(register.name(), register.signalName(), register.registerName())
                .anyMatch(names::contains);
  }

  private Origin originOf(int id) {
    Origin origin = whole.origin(id);
    if (whole.cell(id) instanceof Structure.Register
        && (survivors.contains(origin.name()) || capturing.contains(origin.id()))
        && origin.mayDifferFromSource()) {
      standIns.add(origin.id());
      return origin.protectedBy(Set.of(STAND_IN));
    }
    return origin;
  }

  /** Finishes the regions, and returns their parent. {@code driving} gives the region of a net. */
  private Netlist connect(PartBuilder parent, List<PartBuilder> parts, IntUnaryOperator driving) {
    whole.ports().forEach(port -> parent.part.addPort(port.map(parent::net)));
    Int2IntOpenHashMap readers = new Int2IntOpenHashMap();
    for (PartBuilder part : parts) {
      part.copyCells(this::originOf, /* isParent= */ false);
      part.clocks.keySet().forEach(parent::net);
      part.resets.keySet().forEach(parent::net);
      part.foreign.keySet().forEach(parent::net);
      part.foreign.keySet().forEach(net -> readers.addTo(net, 1));
    }
    IntFunction<RegionInput> kinds =
        net ->
            readers.get(net) > FEW_READERS
                ? RegionInput.SHARED
                : whole.driver(net) instanceof Structure.Register
                    ? RegionInput.STORED
                    : RegionInput.PORT;
    parent.copyCells(this::originOf, /* isParent= */ true);
    List<IntList> outputs =
        Stream.<IntList>generate(IntArrayList::new).limit(parts.size()).toList();
    parent
        .foreign
        .keySet()
        .intStream()
        .sorted()
        .forEach(net -> outputs.get(driving.applyAsInt(net)).add(net));
    Map<List<Object>, Region> shapes = new HashMap<>();
    for (int index = 0; index < parts.size(); index++) {
      Region region = Region.of(parts.get(index), kinds, Value.of(outputs.get(index).toIntArray()));
      Region equal = shapes.computeIfAbsent(region.shape(), unused -> region);
      String name = region.module().name();
      regions.put(name, region);
      built.put(name, equal);
      parent.part.replace(
          region.outputs().map(parent::net),
          parent.part.add(
              region.instanceOf(equal.module().name(), parent::net),
              Origin.of(ObjectId.instance(InstancePath.TOP, name), whole.header().location())));
    }
    for (Annotation note : whole.annotations()) {
      Annotation moved = note.map(parent::netIfThere);
      if (moved == note) {
        notes.add(note);
      } else {
        parent.part.annotate(moved);
      }
    }
    return parent.part.compact();
  }

  /** How many there are, equal or not. */
  public int count() {
    return regions.size();
  }

  /** The share of the cells that the largest part has. */
  public double largestShare() {
    long largest = design.netlists().stream().mapToLong(ModuleSizes::cellsOf).max().orElseThrow();
    return (double) largest / ModuleSizes.cellsOf(whole);
  }

  /** The parent as the top, with the regions and the black boxes. */
  public Design design() {
    return design;
  }

  /** The whole module as gates, given the {@link #design} as gates without names. */
  public GateNetwork join(Design mapped, Library library) {
    return new RegionJoin(this, mapped, library).run();
  }
}
