package synth.cli.flow;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic;
import synth.cli.report.Snapshot;
import synth.cli.sdc.DesignObjects;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.liberty.Library;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraints;

/**
 * One top on its way from source to gates. A step that fails or is interrupted changes nothing
 * here.
 */
public final class Build {
  private final Constraints constraints = new Constraints();
  private final UnaryOperator<Design> inference;
  private Design elaborated;
  private @Nullable Design rtl;
  private @Nullable Design optimized;
  private @Nullable Netlist flat;
  private @Nullable DesignObjects objects;
  private boolean mapped;

  Build(Design elaborated, UnaryOperator<Design> inference) {
    this.elaborated = elaborated;
    this.inference = inference;
  }

  public String name() {
    return elaborated.top().name();
  }

  /** The modules as the source has them, before inference and flattening. */
  public Design elaborated() {
    return elaborated;
  }

  /** The inferred design that no optimisation has touched: what a netlist is proved against. */
  public Design rtl() {
    if (rtl == null) {
      rtl = inference.apply(elaborated);
    }
    return rtl;
  }

  /** The design after the latest step. */
  public Design current() {
    return optimized == null ? rtl() : optimized;
  }

  /** The current design as one netlist. */
  public Netlist flat() {
    if (flat == null) {
      flat = Hierarchy.flatten(current());
    }
    return flat;
  }

  public boolean isMapped() {
    return mapped;
  }

  public Constraints constraints() {
    return constraints;
  }

  public DesignObjects objects(Library library) {
    if (objects == null) {
      objects = new DesignObjects(elaborated, this::flat, library);
    }
    return objects;
  }

  /** Times the mapped design afresh, since constraints may have changed. */
  public Timer timer(Library library) {
    return new Timer(GateNetwork.of(flat(), library), library, constraints);
  }

  Snapshot snapshot(Library library, List<Diagnostic> diagnostics) {
    Optional<Timer> timer = mapped ? Optional.of(timer(library)) : Optional.empty();
    return new Snapshot(
        elaborated, rtl(), current(), flat(), library, timer, Optional.empty(), diagnostics);
  }

  /** Changes the hierarchy: that of the source until something is optimised, then the result's. */
  public void reshape(UnaryOperator<Design> change) {
    if (optimized == null) {
      elaborated = change.apply(elaborated);
      forgetInference();
    } else {
      advance(Hierarchy.dissolveUnkept(change.apply(optimized)), mapped);
    }
  }

  /** Has inference done again, under new settings, unless optimisation has begun. */
  void forgetInference() {
    if (optimized == null) {
      rtl = null;
      flat = null;
      objects = null;
    }
  }

  void advance(Design result, boolean isMapped) {
    optimized = result;
    mapped = isMapped;
    flat = null;
    objects = null;
  }
}
