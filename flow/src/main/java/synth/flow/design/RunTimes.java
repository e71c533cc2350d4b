package synth.flow.design;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** Where the time of a design's optimisation has gone. */
public final class RunTimes {
  private final Map<String, ModuleTime> modules = new ConcurrentSkipListMap<>();

  /** May be called from any thread. */
  public void add(ModuleTime more) {
    modules.merge(more.module(), more, ModuleTime::plus);
  }

  public List<ModuleTime> byModule() {
    return List.copyOf(modules.values());
  }
}
