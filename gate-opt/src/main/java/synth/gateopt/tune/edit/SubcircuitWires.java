package synth.gateopt.tune.edit;

import java.util.Arrays;
import synth.timing.BoundingBox;
import synth.timing.GateNetwork;
import synth.timing.Placement;
import synth.timing.wires.PlacedWires;

/**
 * Places the new gates of a subcircuit, and measures its wires. A new gate goes to the middle of
 * the region in which its wires are shortest in sum. That is where a placer that knows nothing of
 * timing is expected to leave it, even if a better place for timing exists.
 */
final class SubcircuitWires {
  /**
   * A placed subcircuit.
   *
   * @param xs of each part, and so {@code ys}
   * @param lengths of each signal's wire; for a leaf, what the subcircuit adds to it
   */
  record Wires(float[] xs, float[] ys, float[] lengths, float totalLength) {}

  private final PlacedWires model;
  private final GateNetwork network;
  private final float[] lengthsOutside = new float[Subcircuit.FIRST_OUTPUT];
  private BoundingBox[] boxes = new BoundingBox[0];
  private float[] edgesX = new float[0];
  private float[] edgesY = new float[0];
  private int edgeCount;

  SubcircuitWires(PlacedWires model, GateNetwork network) {
    this.model = model;
    this.network = network;
  }

  Wires of(EditWindow window, Subcircuit candidate) {
    if (candidate.wires == null) {
      candidate.wires = place(window, candidate);
    }
    return candidate.wires;
  }

  private Wires place(EditWindow window, Subcircuit candidate) {
    Placement placement = network.placement();
    addFixedPins(window, candidate);
    float[] xs = new float[candidate.size()];
    float[] ys = new float[xs.length];
    for (int index = 0; index < xs.length; index++) {
      int gate = candidate.part(index).reused();
      if (gate != GateNetwork.NONE) {
        xs[index] = placement.x(gate);
        ys[index] = placement.y(gate);
        addPins(candidate.part(index), xs[index], ys[index]);
      }
    }
    for (int index = xs.length - 1; index >= 0; index--) {
      Subcircuit.Part part = candidate.part(index);
      if (part.reused() == GateNetwork.NONE) {
        collectEdges(window, candidate, part);
        xs[index] = median(edgesX);
        ys[index] = median(edgesY);
        addPins(part, xs[index], ys[index]);
      }
    }
    float[] lengths = new float[candidate.signalCount];
    float total = 0;
    for (int leaf = 0; leaf < window.leafCount(); leaf++) {
      lengths[leaf] =
          window.leaves.get(leaf).ideal() ? 0 : model.length(boxes[leaf]) - lengthsOutside[leaf];
      total += lengths[leaf];
    }
    for (int signal = Subcircuit.FIRST_OUTPUT; signal < lengths.length; signal++) {
      lengths[signal] = model.length(boxes[signal]);
      total += lengths[signal];
    }
    return new Wires(xs, ys, lengths, total);
  }

  private void addFixedPins(EditWindow window, Subcircuit candidate) {
    if (boxes.length < candidate.signalCount) {
      boxes = new BoundingBox[2 * candidate.signalCount];
      Arrays.setAll(boxes, signal -> new BoundingBox());
    }
    for (int leaf = 0; leaf < window.leafCount(); leaf++) {
      boxes[leaf].clear();
      if (!window.leaves.get(leaf).ideal()) {
        model.geometry().add(boxes[leaf], window.leaves.get(leaf).net());
        boxes[leaf].add(window.leaves.get(leaf).others().box());
      }
      lengthsOutside[leaf] = model.length(boxes[leaf]);
    }
    for (int signal = Subcircuit.FIRST_OUTPUT; signal < candidate.signalCount; signal++) {
      boxes[signal].clear();
    }
    for (Subcircuit.Attachment attachment : candidate.attachments) {
      boxes[attachment.signal()].add(attachment.sinks().box());
    }
  }

  private void addPins(Subcircuit.Part part, float x, float y) {
    for (int input : part.inputs()) {
      boxes[input].add(x, y);
    }
    for (int output = 0; output < part.model().outputCount; output++) {
      boxes[part.output() + output].add(x, y);
    }
  }

  /**
   * The edges of the boxes of a part's signals. A driver that is yet to be placed is at the window.
   */
  private void collectEdges(EditWindow window, Subcircuit candidate, Subcircuit.Part part) {
    int most = 2 * (part.inputs().length + part.model().outputCount + 1);
    if (edgesX.length < most) {
      edgesX = new float[most];
      edgesY = new float[most];
    }
    edgeCount = 0;
    for (int input : part.inputs()) {
      if (input < Subcircuit.FIRST_OUTPUT || candidate.partOf(input).reused() != GateNetwork.NONE) {
        addEdges(boxes[input]);
      } else {
        addWindow(window);
      }
    }
    for (int output = 0; output < part.model().outputCount; output++) {
      addEdges(boxes[part.output() + output]);
    }
    if (edgeCount == 0) {
      addWindow(window);
    }
  }

  private void addWindow(EditWindow window) {
    Placement placement = network.placement();
    BoundingBox around = new BoundingBox();
    window.gates.forEach(gate -> around.add(placement.x(gate), placement.y(gate)));
    if (around.isEmpty()) {
      model.geometry().add(around, window.openNet);
    }
    addEdges(around);
  }

  private void addEdges(BoundingBox box) {
    if (!box.isEmpty()) {
      insert(edgesX, box.left());
      insert(edgesY, box.bottom());
      edgeCount++;
      insert(edgesX, box.right());
      insert(edgesY, box.top());
      edgeCount++;
    }
  }

  /** Keeps the edges in rising order. */
  private void insert(float[] edges, float edge) {
    int place = edgeCount;
    for (; place > 0 && edges[place - 1] > edge; place--) {
      edges[place] = edges[place - 1];
    }
    edges[place] = edge;
  }

  private float median(float[] edges) {
    return edgeCount == 0 ? Float.NaN : (edges[edgeCount / 2 - 1] + edges[edgeCount / 2]) / 2;
  }
}
