package synth.cli.script.foreign;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import synth.cli.syntax.UsageException;
import synth.flow.design.Build;
import synth.flow.design.hierarchy.Grouping;
import synth.flow.design.hierarchy.Grouping.ModuleInstance;
import synth.ir.InstancePath;
import synth.ir.ObjectId;
import synth.tcl.GlobPattern;
import synth.tcl.table.Call;

/** The commands that say which instances of modules are flattened. */
final class HierarchyCommands {
  private final ForeignShell shell;

  HierarchyCommands(ForeignShell shell) {
    this.shell = shell;
  }

  void install() {
    shell.define(
        "uniquify\nRuns do_uniquely_instantiate.\n  -force  It always does\n",
        call -> shell.call("do_uniquely_instantiate"));
    shell.define(
        """
        ungroup [OBJECTS...]
        Flattens instances, or all instances of modules, that would be kept. Those under set_dont_touch stay.
          -all  Every instance in the top
          -flatten  Those inside them too, at every level
          -start_level N  Only those at this level and below; 1 is the top's own
          -force  Those under set_dont_touch too
        """,
        this::ungroup);
    shell.define(
        "set_ungroup OBJECTS [BOOLEAN]\nUngroups instances or modules, or with false keeps them and optimises their insides.\n",
        this::setUngroup);
    shell.define(
        "set_boundary_optimization OBJECTS [BOOLEAN]\nLets constants, unread bits and inverters cross the pins of kept instances or modules, or with the design of all.\n",
        this::setBoundaryOptimization);
  }

  private void ungroup(Call call) {
    if (call.has("-all") != call.operands().isEmpty()) {
      throw new UsageException("give either -all or the instances");
    }
    int start = call.options().count("-start_level").orElse(1);
    boolean deep = call.has("-flatten") || call.has("-start_level");
    Set<InstancePath> roots = new HashSet<>();
    (call.has("-all") ? instances(each -> each.level() == 1) : named(call.names()))
        .forEach(root -> roots.add(root.path()));
    List<ModuleInstance> chosen =
        instances(
            each ->
                each.level() >= start
                    && (deep ? each.isWithin(roots) : roots.contains(each.path())));
    Set<InstancePath> untouched = new HashSet<>();
    instances(each -> each.isDontTouch() && !call.has("-force"))
        .forEach(each -> untouched.add(each.path()));
    for (ModuleInstance each : chosen) {
      if (!call.has("-all") && roots.contains(each.path()) && each.isWithin(untouched)) {
        shell.warnOfNoEffect("ungroup " + each.path(), "it is under set_dont_touch; use -force");
      }
    }
    shell
        .session()
        .design()
        .hierarchy()
        .ungroup(ids(chosen.stream().filter(each -> !each.isWithin(untouched)).toList()));
  }

  private void setUngroup(Call call) {
    if (call.operands().size() == 1 || call.operand(1).asBoolean()) {
      shell.call("ungroup", call.operand(0));
      return;
    }
    Build build = shell.session().design();
    List<ObjectId> kept = ids(named(call.operand(0).asStrings()));
    if (build.isOptimized() && !ids(Grouping.instances(build.generic())).containsAll(kept)) {
      throw new UsageException("that is flattened already; keep it before optimising");
    }
    build.hierarchy().keepInstances(kept);
  }

  private void setBoundaryOptimization(Call call) {
    boolean on = call.operands().size() == 1 || call.operand(1).asBoolean();
    List<String> names = call.operand(0).asStrings();
    Build build = shell.session().design();
    named(names)
        .forEach(instance -> build.hierarchy().setBoundaryOptimization(instance.path(), on));
    if (names.stream().anyMatch(shell::isCurrentDesign)) {
      build.hierarchy().setBoundaryOptimization(InstancePath.TOP, on);
    }
  }

  private static List<ObjectId> ids(List<ModuleInstance> instances) {
    return instances.stream().map(ModuleInstance::id).toList();
  }

  /** The instances that match by their paths or their modules. Leaf cells are passed over. */
  private List<ModuleInstance> named(List<String> patterns) {
    List<ModuleInstance> all = instances(each -> true);
    List<ModuleInstance> found =
        all.stream()
            .filter(each -> patterns.stream().anyMatch(name -> matches(name, each)))
            .toList();
    for (String pattern : patterns) {
      if (found.stream().noneMatch(each -> matches(pattern, each))
          && !shell.isCurrentDesign(pattern)) {
        shell.call("get_cells", pattern);
      }
    }
    return found;
  }

  private static boolean matches(String pattern, ModuleInstance instance) {
    return GlobPattern.matchesName(pattern.replace('/', '.'), instance.path().toString())
        || GlobPattern.matchesName(pattern, instance.module().header().sourceName());
  }

  private List<ModuleInstance> instances(Predicate<ModuleInstance> wanted) {
    return Grouping.instances(shell.session().design().elaborated()).stream()
        .filter(wanted)
        .toList();
  }
}
