package synth.gateopt.anneal.graph;

import static synth.gateopt.anneal.graph.GateGraph.NONE;

import synth.base.QuickMath;
import synth.logic.aig.NodeSet;

/**
 * The maximum fanout-free cone of a gate, the root: the gates that only it needs, and that go with
 * it unless its replacement reads them. Sets of them are masks of their places; the root has place
 * 0, and each gate precedes its fanins.
 */
public final class GateMffc {
  private static final int MAX_SIZE = 40;

  public final NodeSet gates;

  private final GateGraph graph;
  private final int[] lostReaders;
  private final double[] areas = new double[MAX_SIZE];
  private final long[] retained = new long[MAX_SIZE];
  private double area;

  public GateMffc(GraphEditor editor) {
    graph = editor.graph;
    gates = new NodeSet();
    lostReaders = new int[editor.capacity];
  }

  public static boolean includes(long mask, int place) {
    return ((mask >> place) & 1) != 0;
  }

  public void find(int root) {
    gates.clear();
    gates.add(root);
    for (int place = 0; place < gates.size(); place++) {
      int node = gates.get(place);
      for (int pin = 0; pin < graph.faninCount(node); pin++) {
        int fanin = graph.fanin(node, pin);
        if (++lostReaders[fanin] == graph.readerCount(fanin)
            && graph.isGate(fanin)
            && gates.size() < MAX_SIZE) {
          gates.add(fanin);
        }
      }
    }
    area = 0;
    for (int place = gates.size() - 1; place >= 0; place--) {
      measure(place);
      area += areas[place];
    }
  }

  public double area() {
    return area;
  }

  /** The gates that stay if a node is still read. */
  public long retainedBy(int node) {
    return gates.contains(node) ? retained[gates.placeOf(node)] : 0;
  }

  public double areaOf(long mask) {
    double sum = 0;
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      sum += areas[QuickMath.lowestBit(rest)];
    }
    return sum;
  }

  /** An adder cell is freed only with both of its outputs. */
  private void measure(int place) {
    int node = gates.get(place);
    int partner = graph.partner(node);
    boolean bothInMffc = partner != NONE && gates.contains(partner);
    areas[place] = partner == NONE || bothInMffc ? graph.areaOf(node) : 0;
    retained[place] = (1L << place) | (bothInMffc ? 1L << gates.placeOf(partner) : 0);
    for (int pin = 0; pin < graph.faninCount(node); pin++) {
      lostReaders[graph.fanin(node, pin)] = 0;
      retained[place] |= retainedBy(graph.fanin(node, pin));
    }
  }
}
