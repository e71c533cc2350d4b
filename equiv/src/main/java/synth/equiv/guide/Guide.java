package synth.equiv.guide;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import synth.ir.Annotation;
import synth.ir.Design;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.StateEncoding;
import synth.ir.annotation.SumStructure;
import synth.ir.format.RetimingRecord;
import synth.ir.hierarchy.Fates;
import synth.ir.hierarchy.InstanceTree;

/**
 * Hints from synthesis to the checker. They can make a proof quick, but never make it succeed.
 *
 * @param retimed the design at each round of retiming, with its own hints. The others are then
 *     about what was done after the last
 */
public record Guide(
    List<RegisterFate> registers,
    List<StateEncoding> machines,
    List<SumStructure> sums,
    List<ChangedName> names,
    List<Design> retimed) {
  public static final Guide NONE = new Guide(List.of(), List.of(), List.of(), List.of(), List.of());

  /** The hints that passes have left on a design, under the names that they have from its top. */
  public static Guide of(Design design) {
    List<Design> retimed = RetimingRecord.of(design);
    if (!retimed.isEmpty()) {
      List<RegisterFate> later = since(retimed.get(retimed.size() - 1), design).registers;
      return new Guide(later, List.of(), List.of(), ChangedName.of(design), retimed);
    }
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
        ChangedName.of(design),
        List.of());
  }

  /** What became of registers between two states of a design, apart from moves. */
  public static Guide since(Design earlier, Design later) {
    Set<RegisterFate> known = Set.copyOf(Fates.of(earlier).changes());
    List<RegisterFate> fates =
        Fates.of(later).changes().stream()
            .filter(fate -> fate.kind() != RegisterFate.Kind.RETIMED && !known.contains(fate))
            .toList();
    return new Guide(fates, List.of(), List.of(), List.of(), List.of());
  }

  public Guide withoutRetiming() {
    return new Guide(registers, machines, sums, names, List.of());
  }

  private static <T> List<T> select(List<Annotation> hints, Class<T> type) {
    return hints.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
