package synth.equiv.guide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import synth.ir.Annotation;
import synth.ir.Design;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.hint.DeadValues;
import synth.ir.annotation.hint.StateEncoding;
import synth.ir.annotation.hint.SumStructure;
import synth.ir.annotation.hint.UnreachableStates;
import synth.ir.format.RetimingRecord;
import synth.ir.hierarchy.Fates;
import synth.ir.hierarchy.InstanceTree;

/**
 * Hints from synthesis to the checker. They can make a proof quick, but never make it succeed.
 *
 * @param retimed the design at each round of retiming, with its own hints. The others are then
 *     about what was done after the last
 * @param scan no hint but a claim: the proof holds with scan off, and the chains must shift
 */
public record Guide(
    List<RegisterFate> registers,
    List<StateEncoding> machines,
    List<SumStructure> sums,
    List<DeadValues> dead,
    List<UnreachableStates> unreachable,
    List<ChangedName> names,
    List<Design> retimed,
    Optional<ScanProtocol> scan) {
  public static final Guide NONE =
      new Guide(
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          Optional.empty());

  /** The hints that passes have left on a design, under the names that they have from its top. */
  public static Guide of(Design design) {
    List<Annotation> hints = new ArrayList<>();
    InstanceTree.modules(design)
        .forEach(
            (path, module) ->
                module.annotations().stream()
                    .filter(
                        hint ->
                            hint instanceof StateEncoding
                                || hint instanceof SumStructure
                                || hint instanceof UnreachableStates)
                    .forEach(hint -> hint.under(path).ifPresent(hints::add)));
    Fates fates = Fates.of(design);
    List<Design> retimed = RetimingRecord.of(design);
    if (!retimed.isEmpty()) {
      List<RegisterFate> later = since(retimed.get(retimed.size() - 1), design).registers;
      return new Guide(
          later,
          List.of(),
          List.of(),
          fates.dead(),
          select(hints, UnreachableStates.class),
          ChangedName.of(design),
          retimed,
          ScanProtocol.of(design));
    }
    return new Guide(
        fates.changes(),
        select(hints, StateEncoding.class),
        select(hints, SumStructure.class),
        fates.dead(),
        select(hints, UnreachableStates.class),
        ChangedName.of(design),
        List.of(),
        ScanProtocol.of(design));
  }

  /** What became of registers between two states of a design, apart from moves. */
  public static Guide since(Design earlier, Design later) {
    Set<RegisterFate> known = Set.copyOf(Fates.of(earlier).changes());
    List<RegisterFate> fates =
        Fates.of(later).changes().stream()
            .filter(fate -> fate.kind() != RegisterFate.Kind.RETIMED && !known.contains(fate))
            .toList();
    return new Guide(
        fates, List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), Optional.empty());
  }

  public Guide withoutRetiming() {
    return new Guide(registers, machines, sums, dead, unreachable, names, List.of(), scan);
  }

  /** The guide for designs whose scan is switched off, as it then is in the retimed ones. */
  public Guide withoutScan(UnaryOperator<Design> switchOff) {
    return new Guide(
        registers,
        machines,
        sums,
        dead,
        unreachable,
        names,
        retimed.stream().map(switchOff).toList(),
        Optional.empty());
  }

  /** The hints whose names all start with a prefix, without it. */
  public Guide inside(String prefix) {
    Predicate<List<String>> isInside =
        all -> all.stream().allMatch(name -> name.startsWith(prefix));
    UnaryOperator<String> local =
        name -> name.startsWith(prefix) ? name.substring(prefix.length()) : name;
    UnaryOperator<List<String>> locals = all -> all.stream().map(local).toList();
    return new Guide(
        registers.stream()
            .filter(fate -> fate.name().startsWith(prefix))
            .map(
                fate ->
                    new RegisterFate(
                        local.apply(fate.name()), fate.kind(), local.apply(fate.other())))
            .toList(),
        machines.stream()
            .filter(hint -> isInside.test(hint.oldBits()))
            .map(
                hint ->
                    new StateEncoding(
                        local.apply(hint.machine()),
                        locals.apply(hint.oldBits()),
                        locals.apply(hint.newBits()),
                        hint.states()))
            .toList(),
        sums.stream()
            .filter(hint -> isInside.test(hint.sources()))
            .map(hint -> new SumStructure(locals.apply(hint.sources()), hint.steps()))
            .toList(),
        dead.stream()
            .filter(hint -> isInside.test(hint.control()))
            .map(hint -> hint.renamed(local))
            .toList(),
        List.of(),
        List.of(),
        List.of(),
        Optional.empty());
  }

  private static <T> List<T> select(List<Annotation> hints, Class<T> type) {
    return hints.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
