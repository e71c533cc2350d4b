package synth.equiv.guide;

import java.util.ArrayList;
import java.util.List;
import synth.ir.Annotation;
import synth.ir.Design;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.StateEncoding;
import synth.ir.annotation.SumStructure;
import synth.ir.hierarchy.Fates;
import synth.ir.hierarchy.InstanceTree;

/** Hints from synthesis to the checker. They can make a proof quick, but never make it succeed. */
public record Guide(
    List<RegisterFate> registers,
    List<StateEncoding> machines,
    List<SumStructure> sums,
    List<ChangedName> names) {
  public static final Guide NONE = new Guide(List.of(), List.of(), List.of(), List.of());

  /** The hints that passes have left on a design, under the names that they have from its top. */
  public static Guide of(Design design) {
    List<Annotation> hints = new ArrayList<>();
    InstanceTree.modules(design)
        .forEach(
            (path, module) ->
                module.annotations().stream()
                    .filter(hint -> hint instanceof StateEncoding || hint instanceof SumStructure)
                    .forEach(hint -> hint.under(path).ifPresent(hints::add)));
    return new Guide(
        Fates.of(design).changes(),
        select(hints, StateEncoding.class),
        select(hints, SumStructure.class),
        ChangedName.of(design));
  }

  private static <T> List<T> select(List<Annotation> hints, Class<T> type) {
    return hints.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
