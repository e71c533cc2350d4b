package synth.sdc.query;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import synth.sdc.objects.DesignObject;
import synth.sdc.objects.DesignObject.InstancePin;
import synth.sdc.objects.DesignObject.PortBit;
import synth.sdc.objects.NetGraph;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;
import synth.timing.constraints.Target.Kind;

/** The commands that follow logic from some objects to the registers and ports around it. */
record ConeCommands(SdcScope scope) {
  private static final String SHARED =
      """
        -only_cells  The cells of those pins
        -levels N  Through at most this many gates
        -flat  The hierarchy is always crossed
        -trace_arcs timing|all  Both follow every combinational arc
      """;

  void install(CommandTable table) {
    table.query(
        """
        all_fanin
        The pins and ports from which logic leads to some objects, back to the inputs and the registers' clock pins.
          -to OBJECTS  Pins, ports or nets
          -startpoints_only  Only those at which paths start
        """
            + SHARED,
        this::fanin);
    table.query(
        """
        all_fanout
        The pins and ports to which logic leads from some objects, up to the outputs and the registers' inputs.
          -from OBJECTS  Pins, ports or nets
          -clock_tree  From the sources of all clocks
          -endpoints_only  Only those at which paths end
        """
            + SHARED,
        this::fanout);
  }

  private List<DesignObject> roots(Call call, TclValue objects) {
    call.options()
        .text("-trace_arcs")
        .ifPresent(arcs -> Options.oneOf("-trace_arcs", arcs, List.of("timing", "all")));
    return new ObjectFinder(scope).connected(call, objects, Kind.PORT, Kind.PIN, Kind.NET);
  }

  private TclValue fanin(Call call) {
    NetGraph nets = scope.objects().connectivity();
    List<DesignObject> roots = roots(call, call.required("-to"));
    IntList start = new IntArrayList();
    for (DesignObject root : roots) {
      start.add(nets.wireOf(root));
      if (root instanceof InstancePin pin && pin.reads().width() > 1) {
        start.add(pin.reads().get(1));
      }
    }
    IntSet cone = cone(call, start, nets::sourcesOf);
    Set<DesignObject> all = new LinkedHashSet<>(roots);
    Set<DesignObject> startpoints = new LinkedHashSet<>();
    for (int wire : cone.toIntArray()) {
      for (DesignObject driver :
          nets.terminalsOn(wire).stream().filter(NetGraph::drives).toList()) {
        all.add(driver);
        if (driver instanceof InstancePin pin && !nets.sourcesOf(wire).isEmpty()) {
          scope.objects().pinsOf(pin.owner()).stream()
              .filter(
                  input ->
                      cone.contains(nets.wireOf(input))
                          && NetGraph.reads(input)
                          && nets.passes(input))
              .forEach(all::add);
        } else {
          List<InstancePin> clocks =
              driver instanceof InstancePin pin ? nets.launchingPins(pin) : List.of();
          startpoints.addAll(clocks.isEmpty() ? List.of(driver) : clocks);
        }
      }
    }
    all.addAll(startpoints);
    return result(call, call.has("-startpoints_only") ? startpoints : all);
  }

  private TclValue fanout(Call call) {
    NetGraph nets = scope.objects().connectivity();
    List<DesignObject> roots =
        roots(
            call,
            call.has("-clock_tree")
                ? ObjectFinder.result(
                    scope.constraints().clocks().stream()
                        .flatMap(clock -> clock.sources().stream())
                        .toList())
                : call.required("-from"));
    Set<DesignObject> all = new LinkedHashSet<>(roots);
    Set<DesignObject> endpoints = new LinkedHashSet<>();
    IntList start = new IntArrayList();
    for (DesignObject root : roots) {
      if (root instanceof InstancePin pin
          && !pin.owner().isHierarchical()
          && !NetGraph.drives(pin)) {
        List<InstancePin> outputs = outputsAfter(pin);
        outputs.forEach(output -> start.add(nets.wireOf(output)));
        endpoints.addAll(outputs.isEmpty() ? List.of(pin) : List.of());
      } else {
        start.add(nets.wireOf(root));
      }
    }
    for (int wire : cone(call, start, nets::dependentsOf).toIntArray()) {
      for (DesignObject terminal : nets.terminalsOn(wire)) {
        all.add(terminal);
        if (NetGraph.reads(terminal)
            && !(terminal instanceof InstancePin pin && nets.passes(pin))) {
          endpoints.add(terminal);
        }
      }
    }
    return result(call, call.has("-endpoints_only") ? endpoints : all);
  }

  /** The outputs of its cell that an input leads to, by logic or by a clock's edge. */
  private List<InstancePin> outputsAfter(InstancePin input) {
    NetGraph nets = scope.objects().connectivity();
    return scope.objects().pinsOf(input.owner()).stream()
        .filter(NetGraph::drives)
        .filter(
            output ->
                nets.launchingPins(output).contains(input)
                    || (nets.passes(input)
                        && nets.sourcesOf(nets.wireOf(output)).contains(nets.wireOf(input))))
        .toList();
  }

  private static IntSet cone(Call call, IntList start, IntFunction<IntList> next) {
    IntSet reached = new IntLinkedOpenHashSet(start);
    IntList front = start;
    for (int levels = call.options().count("-levels").orElse(Integer.MAX_VALUE);
        levels > 0 && !front.isEmpty();
        levels--) {
      IntList beyond = new IntArrayList();
      front.forEach(wire -> next.apply(wire).intStream().filter(reached::add).forEach(beyond::add));
      front = beyond;
    }
    return reached;
  }

  private static TclValue result(Call call, Set<DesignObject> found) {
    Set<DesignObject> result = new LinkedHashSet<>();
    for (DesignObject object : found) {
      if (object instanceof InstancePin pin) {
        result.add(call.has("-only_cells") ? pin.owner() : pin);
      } else if (object instanceof PortBit && !call.has("-only_cells")) {
        result.add(object);
      }
    }
    return ObjectFinder.collection(result);
  }
}
