package synth.flow.design.rtl;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.equiv.Conclusion;
import synth.equiv.memory.MacroProof;
import synth.flow.design.hierarchy.Hierarchy;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Memory;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.annotation.source.RegisterArray;
import synth.ir.hierarchy.InstanceTree;
import synth.ir.memory.MemoryLogic;
import synth.liberty.Library;
import synth.liberty.MemoryMacro;
import synth.passes.infer.storage.RegisterFiles;
import synth.techmap.memory.ClockSources;
import synth.techmap.memory.MacroMapper;
import synth.techmap.memory.MacroMapper.Decision;

/** Decides which memories of an inferred design get macros, and builds them all on demand. */
public final class MemoryPlan {
  /**
   * What the user has said of memories.
   *
   * @param macros the described cells that synthesis may choose
   * @param mostBits a larger memory that gets no macro is an error
   */
  public record Options(List<MemoryMacro> macros, long mostBits, Supplier<Library> library) {
    /** These options, as they were when an earlier plan was made. */
    public Options under(Limits earlier) {
      return new Options(
          macros.stream().filter(macro -> earlier.macros.contains(macro.cell().name())).toList(),
          earlier.mostBits,
          library);
    }
  }

  /** The options of a plan as plain data, with the macros by name. */
  public record Limits(List<String> macros, long mostBits) {}

  /**
   * What became of one memory.
   *
   * @param ports as {@code 2R 1W}; empty for an array that has none
   * @param macro empty if it is built from flip-flops or latches
   * @param count how many macros, or else stored bits, that takes
   */
  public record Outcome(
      String name,
      Location location,
      int words,
      int width,
      String ports,
      String macro,
      int count,
      String explanation) {}

  private final Design inferred;
  private final Options options;
  private final Map<String, MacroMapper.Result> results = new LinkedHashMap<>();
  private @Nullable Design built;

  public MemoryPlan(Design inferred, Options options) {
    this.inferred = inferred;
    this.options = options;
    for (Netlist module : options.macros.isEmpty() ? List.<Netlist>of() : inferred.netlists()) {
      if (!MemoryLogic.readPorts(module).isEmpty()) {
        ClockSources clocks = new ClockSources(inferred, options.library.get(), Hierarchy::flatten);
        results.put(
            module.name(),
            MacroMapper.run(
                module, new MacroMapper.Options(options.macros, options.mostBits, clocks)));
      }
    }
  }

  public Limits limits() {
    return new Limits(
        options.macros.stream().map(macro -> macro.cell().name()).toList(), options.mostBits);
  }

  /** The design whose memories are still cells. */
  Design inferred() {
    return inferred;
  }

  /** Reports the memories that are large, or otherwise a risk, as flip-flops. */
  public void warn(Diagnostics diagnostics) {
    for (Netlist module : inferred.netlists()) {
      for (int id : MemoryLogic.readPorts(module).keySet().toIntArray()) {
        if (decision(module, id).count() == 0) {
          RegisterFiles.warn((Memory) module.cell(id), module.origin(id), diagnostics);
        }
      }
    }
    for (Outcome memory : options.mostBits == Long.MAX_VALUE ? List.<Outcome>of() : outcomes()) {
      if (memory.macro.isEmpty() && memory.count > options.mostBits) {
        diagnostics.error(
            memory.location,
            "memory-limit",
            "the memory '"
                + memory.name
                + "' has "
                + memory.count
                + " bits, more than -max-memory-bits allows, and gets no macro: "
                + memory.explanation);
      }
    }
  }

  /** The design with macros or flip-flops in place of every memory. */
  public Design design() {
    if (built == null) {
      built =
          inferred.transform(
              module -> {
                MacroMapper.Result result = results.get(module.name());
                return RegisterFiles.build(result == null ? module : result.mapping().built());
              });
    }
    return built;
  }

  /** The design with flip-flops for every memory, for a simulator that has no models of macros. */
  public Design withoutMacros() {
    return usesMacros() ? inferred.transform(RegisterFiles::build) : design();
  }

  public boolean usesMacros() {
    return results.values().stream().anyMatch(result -> !result.mapping().layouts().isEmpty());
  }

  /**
   * The same design before flattening, with flip-flops for the memories of which no instance gets
   * macros, so that constraints find them.
   */
  Design withRegisterFiles(Design stored) {
    Set<String> mapped = new HashSet<>();
    for (Outcome memory : usesMacros() ? outcomes() : List.<Outcome>of()) {
      if (!memory.macro.isEmpty()) {
        mapped.add(memory.name);
      }
    }
    Map<String, List<InstancePath>> instances = new HashMap<>();
    if (!mapped.isEmpty()) {
      InstanceTree.modules(stored)
          .forEach(
              (path, module) ->
                  instances.computeIfAbsent(module.name(), first -> new ArrayList<>()).add(path));
    }
    return stored.transform(
        module ->
            RegisterFiles.build(
                module,
                memory ->
                    instances.getOrDefault(module.name(), List.of()).stream()
                        .noneMatch(path -> mapped.contains(path.qualify(memory.name())))));
  }

  /** Extends a conclusion about {@link #design} to the memories that its macros stand for. */
  public Conclusion prove(Conclusion ofDesign) {
    Conclusion conclusion = ofDesign;
    for (MacroMapper.Result result : results.values()) {
      conclusion = MacroProof.extend(conclusion, result.mapping(), options.macros);
    }
    return conclusion;
  }

  /** One outcome for each instance of each memory. */
  public List<Outcome> outcomes() {
    List<Outcome> outcomes = new ArrayList<>();
    InstanceTree.modules(inferred)
        .forEach(
            (path, module) -> {
              for (Int2ObjectMap.Entry<IntList> each :
                  MemoryLogic.readPorts(module).int2ObjectEntrySet()) {
                outcomes.add(outcome(path, module, each.getIntKey(), each.getValue().size()));
              }
              addRegisterArrays(path, module, outcomes);
            });
    return outcomes;
  }

  private Outcome outcome(InstancePath path, Netlist module, int id, int reads) {
    Memory memory = (Memory) module.cell(id);
    Origin origin = module.origin(id);
    Decision decision = decision(module, id);
    int writes = memory.writers().stream().mapToInt(writer -> writer.ports().size()).sum();
    return new Outcome(
        path.qualify(origin.name()),
        origin.location(),
        memory.words().size(),
        memory.wordWidth(),
        reads + "R " + writes + "W",
        decision.macro(),
        decision.count() > 0 ? decision.count() : memory.size() * memory.writers().size(),
        decision.explanation());
  }

  private Decision decision(Netlist module, int id) {
    MacroMapper.Result result = results.get(module.name());
    Decision none = new Decision("", 0, "no memory map describes a usable macro");
    return result == null ? none : result.decisions().getOrDefault(id, none);
  }

  /** An array of which nothing is stored is plain logic, and no memory. */
  private static void addRegisterArrays(InstancePath path, Netlist module, List<Outcome> outcomes) {
    Map<String, Integer> stored = new HashMap<>();
    List<RegisterArray> arrays = module.annotations(RegisterArray.class);
    arrays.forEach(array -> stored.put(array.name(), 0));
    for (int id = 0; id < module.cellCount() && !arrays.isEmpty(); id++) {
      String name = module.cell(id) instanceof Structure.Storage ? module.origin(id).name() : "";
      for (int at = name.indexOf('['); at >= 0; at = name.indexOf('[', at + 1)) {
        stored.computeIfPresent(name.substring(0, at), (array, bits) -> bits + 1);
      }
    }
    for (RegisterArray array : arrays) {
      int bits = stored.getOrDefault(array.name(), 0);
      if (bits > 0) {
        outcomes.add(
            new Outcome(
                path.qualify(array.name()),
                array.location(),
                array.words(),
                array.width(),
                "",
                "",
                bits,
                array.reason()));
      }
    }
  }
}
