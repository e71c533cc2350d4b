package synth.reports.html;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import synth.ir.geometry.Rectangle;
import synth.reports.timing.PlacementReport;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.Placement;
import synth.timing.constraints.Constraint.Layout;
import synth.timing.constraints.Floorplan;

/** Writes the positions of the cells and ports, and the congestion, for the page's drawing. */
record PlacementData(PlacementReport report, JsonWriter json) {
  void write() throws IOException {
    GateNetwork network = report.network();
    Placement placement = network.placement();
    Layout layout = report.wires().geometry().layout();
    Floorplan floorplan = layout.floorplan();
    json.beginObject();
    write(placement.outline(), json.name("core"));
    write(floorplan == null ? placement.outline() : floorplan.die(), json.name("die"));
    json.name("blockages").beginArray();
    for (Rectangle blockage : floorplan == null ? List.<Rectangle>of() : floorplan.blockages()) {
      write(blockage, json);
    }
    json.endArray().name("gates").beginArray();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (placement.isPlaced(gate) && network.kind(gate) != Kind.REMOVED) {
        json.beginArray().value(network.origin(gate).name());
        write(report.wires().geometry().body(gate), json);
        json.endArray();
      }
    }
    json.endArray().name("congestion").beginArray();
    for (double[] row : report.congestion()) {
      PageData.writeArray(Arrays.stream(row).map(PlacementData::rounded).boxed().toList(), json);
    }
    json.endArray().endObject();
  }

  /** An array of the left, the bottom, the width and the height. */
  private static void write(Rectangle box, JsonWriter json) throws IOException {
    json.beginArray().value(rounded(box.left())).value(rounded(box.bottom()));
    json.value(rounded(box.width())).value(rounded(box.height())).endArray();
  }

  private static double rounded(double figure) {
    return Math.round(figure * 100) / 100.0;
  }
}
