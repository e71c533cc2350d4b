package synth.cli.flow;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import synth.base.Location;
import synth.base.SourceFile;
import synth.cli.settings.Setting;
import synth.cli.settings.Settings;
import synth.sdc.physical.DefReader;
import synth.sdc.physical.LefReader;
import synth.timing.constraints.Constraint.Layout;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Footprint;

/** What a session knows for placement, whichever design is current: the cells of its LEF files. */
final class PhysicalInputs {
  private final Settings settings;
  private final Map<String, Footprint> footprints = new HashMap<>();

  PhysicalInputs(Settings settings) {
    this.settings = settings;
  }

  void readLef(Path file) {
    footprints.putAll(LefReader.read(SourceFile.read(file, Location.NONE)));
  }

  void readDef(Path file, Constraints constraints) {
    Layout layout = layout(constraints);
    constraints.setLayout(
        layout.withFloorplan(
            DefReader.read(SourceFile.read(file, Location.NONE), layout.footprints())));
  }

  /** Hands the utilization and the LEF cells to a design. One from a checkpoint keeps the rest. */
  void applyTo(Constraints constraints) {
    if (settings.isGiven(Setting.UTILIZATION) || !footprints.isEmpty()) {
      constraints.setLayout(layout(constraints));
    }
  }

  private Layout layout(Constraints constraints) {
    Layout own = constraints.layout();
    Map<String, Footprint> all = new HashMap<>(own.footprints());
    all.putAll(footprints);
    return new Layout(
        settings.isGiven(Setting.UTILIZATION)
            ? Double.parseDouble(settings.text(Setting.UTILIZATION))
            : own.utilization(),
        all,
        own.floorplan());
  }
}
