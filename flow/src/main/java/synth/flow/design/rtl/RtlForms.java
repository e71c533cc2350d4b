package synth.flow.design.rtl;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.flow.design.hierarchy.Hierarchy;
import synth.ir.Design;
import synth.ir.ObjectId;
import synth.ir.Protection;
import synth.ir.hierarchy.ProtectionBinder;
import synth.timing.constraints.Constraints;

/** The forms of a design from elaboration up to optimisation. Each is made when first asked for. */
public final class RtlForms {
  private final Design elaborated;
  private final InferenceSteps steps;
  private @Nullable Design stored;
  private @Nullable Design inferred;
  private @Nullable MemoryPlan memories;

  /** That of the design flattened after constraints were bound to it, if they protect anything. */
  private @Nullable MemoryPlan bound;

  public RtlForms(Design elaborated, InferenceSteps steps) {
    this.elaborated = elaborated;
    this.steps = steps;
  }

  /** The same forms, to which other constraints may be bound. */
  public RtlForms copy() {
    RtlForms copy = new RtlForms(elaborated, steps);
    copy.stored = stored();
    copy.inferred = inferred();
    copy.memories = unboundMemories();
    copy.bound = bound;
    return copy;
  }

  /** The forms of the same source with another hierarchy. */
  public RtlForms of(Design edited) {
    return new RtlForms(edited, steps);
  }

  /** The modules before inference and flattening. */
  public Design elaborated() {
    return elaborated;
  }

  private Design stored() {
    if (stored == null) {
      stored = steps.inferStorage(elaborated, /* again= */ false);
    }
    return stored;
  }

  /** The flattened design whose memories are still cells. */
  public Design inferred() {
    if (inferred == null) {
      inferred = steps.flatten(stored(), /* again= */ false);
    }
    return inferred;
  }

  /** That design with its memories built. */
  public Design rtl() {
    return unboundMemories().design();
  }

  /** How the memories are built. Its design is what a netlist is proved against. */
  public MemoryPlan memories() {
    // A pin that constraints keep may stand in a macro's way.
    return bound != null && unboundMemories().usesMacros() ? bound : unboundMemories();
  }

  private MemoryPlan unboundMemories() {
    if (memories == null) {
      memories = steps.planMemories(inferred(), /* again= */ false);
    }
    return memories;
  }

  public void forgetMemories() {
    memories = null;
    bound = null;
  }

  /** The design that optimisation starts from. */
  public Design latest() {
    return bound != null ? bound.design() : rtl();
  }

  /** The design that constraints were bound to, before its memories are built. */
  public Optional<Design> bound() {
    return Optional.ofNullable(bound).map(MemoryPlan::inferred);
  }

  public void setBound(Design flattened) {
    bound = steps.planMemories(flattened, /* again= */ true);
  }

  /** Protects what the constraints name before it is flattened, and tells whether that is news. */
  public boolean bind(Constraints constraints) {
    Design design =
        ConstraintBinding.withOwnOperators(elaborated, constraints)
            .map(marked -> steps.inferStorage(marked, /* again= */ true))
            .orElseGet(this::stored);
    if (ConstraintBinding.namesInnerObjects(constraints)) {
      design = unboundMemories().withRegisterFiles(design);
    }
    Map<ObjectId, Set<Protection>> protections = ConstraintBinding.of(design, constraints);
    if (protections.isEmpty() && bound == null) {
      return false;
    }
    rtl();
    Design flattened = steps.flatten(ProtectionBinder.bind(design, protections), /* again= */ true);
    setBound(Hierarchy.forgetKeptPins(flattened));
    return true;
  }
}
