package synth.flow.region;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Netlist;
import synth.ir.Structure;

/**
 * Packs clusters into regions along the source's hierarchy, from the bottom up. What belongs
 * together so stays together, and equal instances give equal regions.
 */
final class ClusterPacking {
  /** Clusters that go into one region. */
  private record Group(IntList clusters, long size) {}

  private final long regionCells;
  private final List<Group> own = new ArrayList<>();
  private final Map<String, ClusterPacking> children = new LinkedHashMap<>();

  private ClusterPacking(long regionCells) {
    this.regionCells = regionCells;
  }

  /** The clusters of each region, which has about so many cells. */
  static List<IntList> regions(Netlist module, LogicClusters clusters, long regionCells) {
    ClusterPacking top = new ClusterPacking(regionCells);
    BitSet placed = new BitSet();
    placed.set(LogicClusters.PARENT);
    for (int id = 0; id < module.cellCount(); id++) {
      int cluster = clusters.of(id);
      if (module.cell(id) instanceof Structure.Register && !placed.get(cluster)) {
        placed.set(cluster);
        ClusterPacking instance = top;
        for (String step : module.origin(id).id().path().instances()) {
          instance =
              instance.children.computeIfAbsent(step, unused -> new ClusterPacking(regionCells));
        }
        instance.own.add(new Group(IntList.of(cluster), clusters.size(cluster)));
      }
    }
    List<IntList> regions = new ArrayList<>();
    top.pack(regions);
    return regions;
  }

  /**
   * Adds an instance's regions, and returns what is too little for one. The parent gets the top's.
   */
  private Group pack(List<IntList> regions) {
    List<Group> parts = new ArrayList<>(own);
    children.values().forEach(child -> parts.add(child.pack(regions)));
    long left = parts.stream().mapToLong(Group::size).sum();
    IntList clusters = new IntArrayList();
    long size = 0;
    for (Group part : parts) {
      clusters.addAll(part.clusters);
      size += part.size;
      left -= part.size;
      // A rest of under half a region goes with the last one.
      if (left == 0 ? 2 * size >= regionCells : size >= regionCells && 2 * left >= regionCells) {
        regions.add(clusters);
        clusters = new IntArrayList();
        size = 0;
      }
    }
    return new Group(clusters, size);
  }
}
