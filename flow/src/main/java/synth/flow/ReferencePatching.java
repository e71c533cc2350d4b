package synth.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import synth.flow.ModuleRunner.Job;
import synth.flow.ModuleStep.Kind;
import synth.flow.budget.TimingBudget;
import synth.flow.design.Build;
import synth.flow.design.hierarchy.Hierarchy;
import synth.flow.design.hierarchy.InstanceBodies;
import synth.flow.design.names.GateNames;
import synth.flow.eco.ModulePatch;
import synth.flow.eco.NameTable;
import synth.flow.eco.PatchNames;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.annotation.RequiredCodes;
import synth.ir.hierarchy.InstanceTree;
import synth.timing.GateNetwork;

/**
 * Turns a freshly mapped design into one that has the gates of a reference netlist wherever they
 * still serve. Modules are paired by the paths of their instances, and keep their earlier names.
 */
final class ReferencePatching {
  /** If the fresh design misses its clock, the patched one may miss it by this share more. */
  private static final double MISS_TOLERANCE = 0.1;

  /** An earlier module, and a fresh one that is to be built of its gates, with its instances. */
  private record Pair(
      Netlist fresh, Netlist earlier, ModulePatch patch, List<InstancePath> instances) {}

  private final ModuleRunner.Run run;
  private final ModuleRunner modules;
  private final Build build;
  private final Design generic;
  private final Design fresh;
  private final Design earlier;
  private final Map<List<String>, Pair> pairs = new LinkedHashMap<>();

  /** For a build that has just been mapped. */
  ReferencePatching(ModuleRunner.Run run, Build build, Design reference) {
    this.run = run;
    this.build = build;
    generic = build.stageResults().start();
    modules = new ModuleRunner(run, generic, Optional.empty());
    fresh = build.current();
    NameTable<InstancePath> paths = new NameTable<>();
    InstanceBodies bodies = new InstanceBodies(fresh);
    bodies.users().values().forEach(users -> users.forEach(path -> paths.put("/" + path, path)));
    Set<String> kept = new HashSet<>();
    InstanceTree.modules(reference)
        .forEach(
            (path, module) -> paths.find("/" + path).ifPresent(same -> kept.add(module.name())));
    earlier =
        Hierarchy.dissolve(
            Hierarchy.keep(reference, module -> module != reference.top()),
            module -> !kept.contains(module.name()));
    InstanceTree.modules(earlier)
        .forEach(
            (path, module) ->
                paths
                    .find("/" + path)
                    .filter(same -> module.hasBody())
                    .ifPresent(same -> pair(bodies.at(same), module).instances.add(same)));
  }

  /** Copies that the fresh design has only for their timing are all alike, so the first serves. */
  private Pair pair(Netlist body, Netlist earlierBody) {
    return pairs.computeIfAbsent(
        List.of(rtlOf(body).name(), earlierBody.name()),
        names ->
            new Pair(
                body,
                earlierBody,
                new ModulePatch(body, earlierBody, run.technology().get().gates()),
                new ArrayList<>()));
  }

  /** The design with a note of the earlier codes of its machines, if it was mapped with others. */
  Optional<Design> withEarlierCodes(Design inferred) {
    Map<String, List<RequiredCodes>> codes = new HashMap<>();
    for (Pair pair : pairs.values()) {
      if (!pair.patch.otherCodes().isEmpty()) {
        Hierarchy.originalOf(pair.fresh, inferred)
            .ifPresent(module -> codes.putIfAbsent(module.name(), pair.patch.otherCodes()));
      }
    }
    return codes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            inferred.transform(
                module -> {
                  Netlist noted = module.copy();
                  codes.getOrDefault(module.name(), List.of()).forEach(noted::annotate);
                  return noted;
                }));
  }

  /** Makes the patched design the build's current one. */
  void apply() {
    boolean isTimed = build.constraints().hasRequiredTimes();
    double leastSlack = isTimed ? (1 + MISS_TOLERANCE) * Math.min(0, worstSlack()) : 0;
    InstanceBodies bodies = patch();
    build.setMapped(bodies.toDesign());
    if (isTimed && worstSlack() < leastSlack) {
      build.setMapped(closeTiming(bodies, leastSlack));
    }
    build.setMapped(
        build
            .current()
            .transform(
                module ->
                    namesOf(module)
                        .restoreNets(
                            module, Hierarchy.originalOf(module, run.rtl()).orElse(module))));
  }

  private double worstSlack() {
    return build.views().timer(run.library()).worstSlack();
  }

  private InstanceBodies patch() {
    boolean portsMayFloat = mayFloat(GateNetwork.of(build.views().flat(), run.library()));
    Map<Netlist, Pair> jobs = new LinkedHashMap<>();
    pairs.values().forEach(pair -> jobs.put(pair.fresh.copy(), pair));
    ModuleStep step =
        new ModuleStep(
            Kind.PATCH,
            (flow, module) -> {
              Pair pair = Objects.requireNonNull(jobs.get(module));
              PatchFlow passes = new PatchFlow(flow, new PatchNames(pair.earlier));
              GateNetwork patched =
                  flow.runner()
                      .on(module)
                      .into(
                          "patch",
                          (same, context) -> pair.patch.build(portsMayFloat),
                          GateNetwork::toNetlist)
                      .result();
              return finish(passes, passes.rewire(patched), module);
            });
    Iterator<Netlist> results =
        modules
            .run(
                step, jobs.keySet().stream().map(module -> new Job(module, alone(module))).toList())
            .iterator();
    InstanceBodies bodies = new InstanceBodies(fresh);
    for (Pair pair : jobs.values()) {
      Netlist body = results.next();
      // A name from which the source's module can still be told.
      if (Hierarchy.originalOf(renamed(body, pair.earlier.name()), generic)
          .equals(Optional.of(rtlOf(body)))) {
        body = renamed(body, pair.earlier.name());
      }
      bodies.set(pair.instances, body);
    }
    return bodies;
  }

  private static boolean mayFloat(GateNetwork flat) {
    return flat.ports().stream().anyMatch(port -> port.direction() == Port.Direction.INOUT)
        || IntStream.range(0, flat.gateCount())
            .anyMatch(
                gate ->
                    flat.kind(gate) == GateNetwork.Kind.BUS
                        || (flat.isCell(gate) && flat.cell(gate).isThreeState()));
  }

  private Design closeTiming(InstanceBodies bodies, double leastSlack) {
    // A budget holds only the module's share of a miss, so all of that must be recovered.
    boolean isBudgeted = Hierarchy.hasKeptModules(fresh);
    ModuleStep step =
        new ModuleStep(
            Kind.PATCH,
            (flow, module) -> {
              PatchFlow passes = new PatchFlow(flow, namesOf(module));
              GateNetwork gates = GateNetwork.of(module, run.library());
              GateNetwork tuned = passes.closeTiming(gates, isBudgeted ? 0 : leastSlack);
              return tuned == gates ? module : finish(passes, tuned, module);
            });
    return isBudgeted
        ? new KeptModules(
                modules,
                run.technology().get().gates(),
                build.constraints(),
                patched -> build.views().timerOf(patched, run.library()))
            .repair(bodies, step, leastSlack)
        : modules.each(bodies.toDesign(), step, this::alone);
  }

  /** Design rules in kept modules are mended later, under their real loads. */
  private Netlist finish(PatchFlow passes, GateNetwork gates, Netlist before) {
    Netlist rtl = rtlOf(before);
    GateNetwork repaired =
        passes.repairUnknowns(
            gates,
            GateNetwork.of(before, run.library()),
            rtl,
            rtl.name().equals(generic.top().name()));
    Flow flow = Hierarchy.hasKeptModules(fresh) ? passes.flow().bare() : passes.flow();
    Netlist numbered = passes.names().number(flow.finish(repaired));
    return renamed(
        GateNames.fill(renamed(numbered, rtl.name()), run.rtl(), run.library()), before.name());
  }

  private PatchNames namesOf(Netlist module) {
    return new PatchNames(
        pairs.values().stream()
            .filter(pair -> pair.earlier.name().equals(module.name()))
            .findFirst()
            .or(
                () ->
                    pairs.values().stream()
                        .filter(pair -> rtlOf(pair.fresh) == rtlOf(module))
                        .findFirst())
            .map(Pair::earlier)
            .orElseGet(() -> new Netlist(module.header())));
  }

  private TimingBudget alone(Netlist module) {
    return DesignMapping.alone(module, fresh, build.constraints(), run.library());
  }

  private Netlist rtlOf(Netlist module) {
    return Hierarchy.originalOf(module, generic).orElse(module);
  }

  private static Netlist renamed(Netlist module, String name) {
    Netlist copy = module.copy();
    copy.setHeader(module.header().withName(name));
    return copy;
  }
}
