package synth.flow;

import synth.gateopt.anneal.AnnealingSchedule;
import synth.gateopt.tune.TuningSchedule;
import synth.logic.collapse.Collapsing;
import synth.logic.sweep.SatSweeper;
import synth.passes.CostModel;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.datapath.Style;
import synth.passes.datapath.select.ConstantTables;
import synth.passes.fsm.EncodingBudget;
import synth.passes.lower.Lowering;
import synth.passes.optimize.AigSimplification;
import synth.passes.optimize.DepthTradeOffs;
import synth.passes.sequential.DeadValueRemoval;
import synth.passes.sequential.UnreachableStateRemoval;
import synth.techmap.netlist.TechnologyMapping;

/**
 * How much work each pass may do. Passes know nothing of effort: they get their options from here.
 * The numbers trade run time for area and delay, and were fitted on the benchmark suite in SkyWater
 * 130 nm.
 */
public enum Effort {
  LOW,
  MEDIUM,
  HIGH;

  /** A visit to a gate takes about this many times as long if rewiring weighs delay. */
  static final int TIMED_VISIT_COST = 4;

  /** How many gates timed rewiring visits, whether or not that pays. */
  private static final int SURE_VISITS = 16_000;

  private static final int MOST_SWEEPS = 3;
  private static final int MOST_REPAIR_SWEEPS = 12;

  /**
   * With wires there is more to gain, so timed rewiring makes this many times the sweeps, and twice
   * that under a clock.
   */
  private static final int WIRED_SWEEPS = 2;

  /** The most sweeps with wires under a clock, where rewiring is a smaller part of the run. */
  private static final int MOST_WIRED_SWEEPS = 24;

  /** A module with more cells gets no more than the sure visits. */
  private static final int HUGE_MODULE = 250_000;

  boolean isAtLeast(Effort other) {
    return compareTo(other) >= 0;
  }

  EncodingBudget encoding() {
    return switch (this) {
      case LOW -> EncodingBudget.BRIEF;
      case MEDIUM -> EncodingBudget.QUICK;
      case HIGH -> EncodingBudget.THOROUGH;
    };
  }

  Lowering.Options lowering(Style style, CostModel costs) {
    return switch (this) {
      case LOW -> Lowering.Options.plain(style);
      case MEDIUM -> new Lowering.Options(style, ConstantTables.Search.NARROW, costs);
      case HIGH -> new Lowering.Options(style, ConstantTables.Search.WIDE, costs);
    };
  }

  UnreachableStateRemoval unreachableStates() {
    return new UnreachableStateRemoval(/* work= */ this == HIGH ? 60_000_000 : 15_000_000);
  }

  DeadValueRemoval deadValues() {
    return new DeadValueRemoval(
        /* visitsPerNode= */ this == HIGH ? 2000 : 50, /* removesResets= */ this == HIGH);
  }

  SatSweeper.Options sweeping() {
    return this == HIGH ? SatSweeper.Options.THOROUGH : SatSweeper.Options.QUICK;
  }

  AigSimplification.Script script() {
    return this == LOW ? AigSimplification.Script.BRIEF : AigSimplification.Script.FULL;
  }

  Collapsing.Options collapsing() {
    return this == HIGH
        ? new Collapsing.Options(/* maxInputs= */ 22, /* tolerance= */ 2)
        : new Collapsing.Options(/* maxInputs= */ 16, /* tolerance= */ 1.3);
  }

  DepthTradeOffs depthTradeOffs() {
    return this == HIGH ? DepthTradeOffs.THOROUGH : DepthTradeOffs.QUICK;
  }

  TechnologyMapping.Options mapping() {
    return switch (this) {
      case LOW -> new TechnologyMapping.Options(/* cuts= */ 5, /* timesDraft= */ false);
      case MEDIUM -> new TechnologyMapping.Options(/* cuts= */ 6, /* timesDraft= */ true);
      case HIGH -> new TechnologyMapping.Options(/* cuts= */ 14, /* timesDraft= */ true);
    };
  }

  /** A few sweeps, and more while each pays. The search has longer schedules of its own. */
  AnnealingSchedule rewiring(int cells, Objective objective, boolean hasWires) {
    int wiredScale = objective.constrained() ? 2 * WIRED_SWEEPS : WIRED_SWEEPS;
    int scale = objective.isTimed() ? (hasWires ? wiredScale : 1) : TIMED_VISIT_COST;
    int sureSweeps = Math.max(1, scale * SURE_VISITS / Math.max(1, cells));
    int most = hasWires && objective.constrained() ? MOST_WIRED_SWEEPS : scale * MOST_SWEEPS;
    int sweeps = this == LOW ? 0 : most;
    return AnnealingSchedule.quick(
        cells > HUGE_MODULE ? Math.min(sweeps, sureSweeps) : sweeps, sureSweeps);
  }

  /** For a buffered module that misses its budget. */
  AnnealingSchedule repairRewiring(int cells) {
    int visits = this == LOW ? 0 : this == MEDIUM ? SURE_VISITS / 2 : 2 * SURE_VISITS;
    return AnnealingSchedule.thorough(
        Math.min(MOST_REPAIR_SWEEPS, visits / Math.max(1, cells)),
        /* buffered= */ true,
        /* seed= */ 0);
  }

  TuningSchedule tuning(int gates, Objective objective, boolean hasWires) {
    TuningSchedule schedule =
        switch (this) {
          case LOW -> TuningSchedule.brief(objective.constrained());
          case MEDIUM -> TuningSchedule.quick(gates, objective.constrained());
          case HIGH -> TuningSchedule.thorough(gates, objective.constrained());
        };
    if (this == MEDIUM && objective.goal() == Goal.DELAY) {
      schedule = schedule.forLeastDelay(gates);
    }
    if (this == MEDIUM && hasWires && !objective.constrained()) {
      schedule = schedule.narrowed();
    }
    return hasWires ? schedule.withWires(objective.constrained()) : schedule;
  }
}
