package synth.sdc.query;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import synth.sdc.objects.ClockTracer;
import synth.sdc.objects.DesignObject;
import synth.sdc.objects.DesignObject.Instance;
import synth.sdc.objects.DesignObject.InstancePin;
import synth.sdc.objects.NetGraph;
import synth.sdc.objects.Register;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Target.Kind;

/** The command {@code all_registers}. */
record RegisterQuery(SdcScope scope) {
  private static final List<String> PIN_OPTIONS =
      List.of("-clock_pins", "-data_pins", "-output_pins", "-async_pins", "-slave_clock_pins");

  void install(CommandTable table) {
    table.query(
        """
        all_registers
        The flip-flops and latches.
          -clock CLOCKS  Only those that these clocks reach
          -rise_clock CLOCKS  Only those that rising edges of these clocks trigger or open
          -fall_clock CLOCKS  The same, falling
          -edge_triggered  Only flip-flops
          -level_sensitive  Only latches
          -master_slave  Only cells with two clocks, which are never registers here
          -no_hierarchy  Only those of the current instance itself
          -cells  The cells, which is the default
          -clock_pins  Their clock pins
          -data_pins  Their data pins
          -output_pins  Their output pins
          -async_pins  Their clear and preset pins
          -slave_clock_pins  Their second clock pins
        """,
        this::registers);
  }

  private TclValue registers(Call call) {
    ObjectFinder finder = new ObjectFinder(scope);
    Map<String, List<String>> clocks = new HashMap<>();
    Stream.of("-clock", "-rise_clock", "-fall_clock")
        .filter(call::has)
        .forEach(
            option -> clocks.put(option, finder.clocks(call, TclValue.list(call.values(option)))));
    ClockTracer tracer = scope.objects().clockTracer(scope.constraints());
    String here = finder.currentInstance();
    boolean wantsCells = call.has("-cells") || PIN_OPTIONS.stream().noneMatch(call::has);
    List<DesignObject> found = new ArrayList<>();
    for (Register register : scope.objects().registers().values()) {
      Instance cell = (Instance) finder.find(Kind.CELL, register.name()).orElseThrow();
      String path = scope.objects().originOf(cell).id().path().qualify("_");
      if (cell.name().startsWith(here)
          && (!call.has("-no_hierarchy") || path.equals(here + "_"))
          && isOfType(call, cell)
          && (clocks.isEmpty() || isClockedBy(register, clocks, tracer))) {
        found.addAll(wantsCells ? List.of(cell) : List.of());
        if (PIN_OPTIONS.stream().anyMatch(call::has)) {
          scope.objects().pinsOf(cell).stream()
              .filter(pin -> isWanted(call, register, pin))
              .forEach(found::add);
        }
      }
    }
    return ObjectFinder.collection(found);
  }

  private static boolean isClockedBy(
      Register register, Map<String, List<String>> clocksByOption, ClockTracer tracer) {
    return clocksByOption.entrySet().stream()
        .anyMatch(
            option ->
                (option.getKey().equals("-clock")
                        ? tracer.clocksAt(register)
                        : tracer.triggering(register, option.getKey().equals("-rise_clock")))
                    .stream().map(Clock::name).anyMatch(option.getValue()::contains));
  }

  private boolean isOfType(Call call, Instance cell) {
    return call.has(scope.objects().isLatch(cell) ? "-level_sensitive" : "-edge_triggered")
        || !(call.has("-level_sensitive")
            || call.has("-edge_triggered")
            || call.has("-master_slave"));
  }

  private boolean isWanted(Call call, Register register, InstancePin pin) {
    return (call.has("-clock_pins") && pin.pin().equals(register.clockPin()))
        || (call.has("-data_pins") && pin.pin().equals(register.dataPin()))
        || (call.has("-output_pins") && NetGraph.drives(pin))
        || (call.has("-async_pins") && scope.objects().isAsynchronous(pin));
  }
}
