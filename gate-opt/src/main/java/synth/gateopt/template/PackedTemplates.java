package synth.gateopt.template;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import synth.base.cache.FlatReader;
import synth.base.cache.FlatWriter;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;

/** The templates of each function as integers. A run unpacks only the few that it asks for. */
final class PackedTemplates {
  /** Its final field lets threads share what one of them has unpacked, with no lock. */
  private record Unpacked(GateTemplate[] templates) {}

  private final List<Gate> gates;
  private final int[] starts;

  /** For each function a count; for each template its literals, size, gates and wirings. */
  private final int[] fields;

  private final Unpacked[] unpacked;

  private PackedTemplates(GateLibrary library, int[] starts, int[] fields) {
    gates = library.gates();
    this.starts = starts;
    this.fields = fields;
    unpacked = new Unpacked[starts.length];
  }

  static PackedTemplates of(List<GateTemplate[]> byFunction, GateLibrary library) {
    IntArrayList starts = new IntArrayList();
    IntArrayList fields = new IntArrayList();
    for (GateTemplate[] templates : byFunction) {
      starts.add(fields.size());
      fields.add(templates.length);
      for (GateTemplate template : templates) {
        fields.add(template.literals());
        fields.add(template.gates().length);
        for (int gate = 0; gate < template.gates().length; gate++) {
          fields.add(template.gates()[gate].id());
          fields.add(template.wirings()[gate]);
        }
      }
    }
    return new PackedTemplates(library, starts.toIntArray(), fields.toIntArray());
  }

  static PackedTemplates read(FlatReader in, GateLibrary library) {
    return new PackedTemplates(library, in.integers(), in.integers());
  }

  void write(FlatWriter out) {
    out.integers(starts);
    out.integers(fields);
  }

  GateTemplate[] of(int function) {
    Unpacked known = unpacked[function];
    if (known == null) {
      known = new Unpacked(unpack(starts[function]));
      unpacked[function] = known;
    }
    return known.templates;
  }

  private GateTemplate[] unpack(int start) {
    int at = start;
    GateTemplate[] templates = new GateTemplate[fields[at++]];
    for (int index = 0; index < templates.length; index++) {
      int literals = fields[at++];
      Gate[] parts = new Gate[fields[at++]];
      int[] wirings = new int[parts.length];
      for (int gate = 0; gate < parts.length; gate++) {
        parts[gate] = gates.get(fields[at++]);
        wirings[gate] = fields[at++];
      }
      double area = parts[parts.length - 1].area();
      for (int gate = 0; gate < parts.length - 1; gate++) {
        area += parts[gate].area();
      }
      templates[index] = new GateTemplate(parts, wirings, area, literals);
    }
    return templates;
  }
}
