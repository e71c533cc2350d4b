package synth.cli.settings;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.base.Workers;
import synth.cli.syntax.UsageException;
import synth.flow.Effort;
import synth.flow.FlowOptions;
import synth.frontend.elaborate.Allowances;
import synth.frontend.elaborate.Limits;
import synth.frontend.vhdl.syntax.Edition;
import synth.ir.Net;
import synth.ir.format.EdifSupplies;
import synth.passes.Goal;
import synth.passes.word.ClockGatingStyle;
import synth.tcl.TclValue;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Options;
import synth.writers.vhdl.VhdlStyle;

/** The values of a session's globals. */
public final class Settings {
  private final Map<Setting, String> values = new EnumMap<>(Setting.class);

  /** Sets a global; a wrong value is refused in the name of {@code subject}. */
  public void set(Setting setting, String subject, String value) {
    try {
      values.put(setting, setting.form().check(subject, value));
    } catch (ArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  /** The elements of a global that is a list. */
  public List<String> list(Setting setting) {
    return TclValue.of(text(setting)).asStrings();
  }

  public String text(Setting setting) {
    return values.getOrDefault(setting, setting.form().initial());
  }

  /** Whether a global has been set, even to its initial value. */
  public boolean isGiven(Setting setting) {
    return values.containsKey(setting);
  }

  public boolean isOn(Setting setting) {
    return text(setting).equals("true");
  }

  public <E extends Enum<E>> E choice(Setting setting, E[] constants) {
    return Options.choice(Options.spell(setting), text(setting), constants);
  }

  public Workers workers() {
    String threads = text(Setting.THREADS);
    return new Workers(
        threads.equals("all")
            ? Runtime.getRuntime().availableProcessors()
            : Integer.parseInt(threads));
  }

  public FlowOptions flowOptions() {
    return flowOptions(choice(Setting.EFFORT, Effort.values()));
  }

  public FlowOptions flowOptions(Effort effort) {
    return new FlowOptions(
        choice(Setting.GOAL, Goal.values()),
        effort,
        isOn(Setting.EXTRACT_FSM),
        isOn(Setting.CLOCK_GATING),
        new ClockGatingStyle(
            Integer.parseInt(text(Setting.CLOCK_GATING_MIN_BITS)),
            Integer.parseInt(text(Setting.CLOCK_GATING_MAX_FANOUT)),
            Integer.parseInt(text(Setting.CLOCK_GATING_STAGES)),
            text(Setting.CLOCK_GATING_CELL)),
        isOn(Setting.RETIME),
        isOn(Setting.FROM_RESET),
        isOn(Setting.BOUNDARY_OPTIMIZATION),
        isOn(Setting.BUFFER_PORTS),
        text(Setting.REGION_SIZE).equals("auto")
            ? null
            : Integer.valueOf(text(Setting.REGION_SIZE)),
        Set.copyOf(list(Setting.SKIP_PASSES)));
  }

  public Edition vhdlEdition() {
    String edition = text(Setting.HDL_VHDL_READ_VERSION);
    return edition.equals("any") ? Edition.ANY : Edition.valueOf("VHDL_" + edition);
  }

  public VhdlStyle vhdlStyle() {
    return new VhdlStyle(
        choice(Setting.HDL_VHDL_WRITE_BIT_TYPE, VhdlStyle.BitType.values()),
        text(Setting.HDL_VHDL_WRITE_VERSION).equals("87"),
        list(Setting.HDL_VHDL_WRITE_PACKAGES),
        isOn(Setting.HDL_VHDL_WRITE_COMPONENTS));
  }

  public EdifSupplies supplies() {
    return new EdifSupplies(
        choice(Setting.EDIF_POWER_AND_GROUND, EdifSupplies.Style.values()),
        text(Setting.EDIF_POWER_NAME),
        text(Setting.EDIF_GROUND_NAME));
  }

  public Allowances allowances() {
    String tie = text(Setting.TIE_UNDRIVEN);
    return new Allowances(
        isOn(Setting.LENIENT),
        Set.copyOf(list(Setting.BLACK_BOXES)),
        tie.equals("none") ? Net.X : Net.of(tie.equals("1")),
        /* keepsUnreadFaults= */ false,
        /* holdsInFullCases= */ isOn(Setting.PRESERVE_REGISTERS),
        Allowances.Overlap.ALL_ACT);
  }

  public Limits limits() {
    return new Limits(
        Integer.parseInt(text(Setting.MAX_LOOP_ITERATIONS)),
        Integer.parseInt(text(Setting.MAX_WIDTH)),
        Integer.parseInt(text(Setting.MAX_RECURSION)),
        Integer.parseInt(text(Setting.MAX_EXPANSION)));
  }
}
