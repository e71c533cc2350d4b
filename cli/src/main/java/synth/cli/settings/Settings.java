package synth.cli.settings;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.base.Workers;
import synth.cli.syntax.UsageException;
import synth.flow.Effort;
import synth.flow.FlowOptions;
import synth.frontend.elaborate.Limits;
import synth.frontend.vhdl.syntax.Edition;
import synth.ir.format.Supplies;
import synth.passes.Goal;
import synth.tcl.TclValue;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Options;
import synth.writers.vhdl.VhdlStyle;

/** The values of a session's globals. */
public final class Settings {
  private final Map<Global, String> values = new EnumMap<>(Global.class);

  /** Sets a global; a wrong value is refused in the name of {@code subject}. */
  public void set(Global global, String subject, String value) {
    try {
      values.put(global, global.form().check(subject, value));
    } catch (ArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  /** The elements of a global that is a list. */
  public List<String> list(Global global) {
    return TclValue.of(text(global)).asStrings();
  }

  public String text(Global global) {
    return values.getOrDefault(global, global.form().initial());
  }

  public boolean isOn(Global global) {
    return text(global).equals("true");
  }

  public <E extends Enum<E>> E choice(Global global, E[] constants) {
    return Options.choice(Options.spell(global), text(global), constants);
  }

  public Workers workers() {
    String threads = text(Global.THREADS);
    return new Workers(
        threads.equals("all")
            ? Runtime.getRuntime().availableProcessors()
            : Integer.parseInt(threads));
  }

  public FlowOptions flowOptions() {
    return new FlowOptions(
        choice(Global.GOAL, Goal.values()),
        choice(Global.EFFORT, Effort.values()),
        isOn(Global.EXTRACT_FSM),
        isOn(Global.CLOCK_GATING),
        isOn(Global.BUFFER_PORTS),
        skippedPasses());
  }

  private Set<String> skippedPasses() {
    return Set.copyOf(list(Global.SKIP_PASSES));
  }

  public Edition vhdlEdition() {
    String edition = text(Global.HDL_VHDL_READ_VERSION);
    return edition.equals("any") ? Edition.ANY : Edition.valueOf("VHDL_" + edition);
  }

  public VhdlStyle vhdlStyle() {
    return new VhdlStyle(
        choice(Global.HDL_VHDL_WRITE_BIT_TYPE, VhdlStyle.BitType.values()),
        text(Global.HDL_VHDL_WRITE_VERSION).equals("87"),
        list(Global.HDL_VHDL_WRITE_PACKAGES),
        isOn(Global.HDL_VHDL_WRITE_COMPONENTS));
  }

  public Supplies supplies() {
    return new Supplies(
        choice(Global.EDIF_POWER_AND_GROUND, Supplies.Style.values()),
        text(Global.EDIF_POWER_NAME),
        text(Global.EDIF_GROUND_NAME));
  }

  public Limits limits() {
    return new Limits(
        Integer.parseInt(text(Global.MAX_LOOP_ITERATIONS)),
        Integer.parseInt(text(Global.MAX_WIDTH)),
        Integer.parseInt(text(Global.MAX_RECURSION)),
        Integer.parseInt(text(Global.MAX_EXPANSION)));
  }
}
