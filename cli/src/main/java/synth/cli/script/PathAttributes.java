package synth.cli.script;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import synth.sdc.query.AnalysisResult;
import synth.sdc.query.ObjectFinder;
import synth.tcl.TclValue;
import synth.tcl.table.Options;
import synth.timing.analysis.TimingPath;
import synth.timing.constraints.Target;

/**
 * Timing paths as {@code get_timing_paths} gives them.
 *
 * @param timeUnit the library's, in ns
 */
record PathAttributes(double timeUnit) {
  TclValue of(TimingPath path) {
    Map<String, Supplier<TclValue>> all = new TreeMap<>();
    all.put("slack", () -> time(path.slack()));
    all.put("arrival", () -> time(path.arrival()));
    all.put("required", () -> time(path.required()));
    all.put("startpoint", () -> object(path.start()));
    all.put("endpoint", () -> object(path.end()));
    all.put("startpoint_clock", () -> clock(path.launch()));
    all.put("endpoint_clock", () -> clock(path.capture()));
    all.put("path_type", () -> TclValue.of(Options.spell(path.minMax())));
    all.put("points", () -> TclValue.list(path.points().stream().map(this::of).toList()));
    return new AnalysisResult(all).named(path.start().name() + "->" + path.end().name());
  }

  private TclValue of(TimingPath.Point point) {
    Map<String, Supplier<TclValue>> all = new TreeMap<>();
    all.put("object", () -> object(point));
    all.put("arrival", () -> time(point.arrival()));
    all.put("transition", () -> time(point.slew()));
    all.put("rise_fall", () -> TclValue.of(point.rising() ? "rise" : "fall"));
    return new AnalysisResult(all).named(point.name());
  }

  private TclValue time(double nanoseconds) {
    return AnalysisResult.number(nanoseconds / timeUnit);
  }

  private static TclValue object(TimingPath.Point point) {
    Target target = point.pin().isEmpty() ? Target.port(point.name()) : Target.pin(point.name());
    return ObjectFinder.result(List.of(target)).asList().get(0);
  }

  private static TclValue clock(TimingPath.ClockEdge edge) {
    return ObjectFinder.result(
        edge.clock().isEmpty() ? List.of() : List.of(Target.clock(edge.clock())));
  }
}
