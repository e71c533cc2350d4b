package synth.flow.design.names;

import java.util.HashMap;
import java.util.Map;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Value;
import synth.ir.hierarchy.InstanceTree;
import synth.sdc.objects.DesignObjects;
import synth.writers.verilog.WrittenNames;

/** The names that the Verilog netlist of a mapped design gives its wires, for queries. */
public final class WireNames {
  private WireNames() {}

  public static Map<DesignObjects.CellOutput, String> of(Design mapped) {
    Map<String, WrittenNames> written = new HashMap<>();
    Map<DesignObjects.CellOutput, String> names = new HashMap<>();
    Map<InstancePath, InstancePath> instances = InstanceTree.presentNames(mapped);
    InstanceTree.modules(mapped)
        .forEach(
            (path, module) -> {
              InstancePath named = instances.getOrDefault(path, path);
              for (int id = 0; module.hasBody() && id < module.cellCount(); id++) {
                WrittenNames own =
                    written.computeIfAbsent(module.name(), name -> new WrittenNames(module));
                Value outputs = module.outputs(id);
                for (int bit = 0; bit < outputs.width(); bit++) {
                  DesignObjects.CellOutput output =
                      new DesignObjects.CellOutput(named.qualify(module.origin(id).name()), bit);
                  own.ofInnerNet(outputs.get(bit))
                      .ifPresent(name -> names.put(output, named.qualify(name)));
                }
              }
            });
    return names;
  }
}
