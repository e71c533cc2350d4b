package synth.equiv;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import synth.base.Workers;
import synth.equiv.guide.Guide;
import synth.equiv.match.Pairing;
import synth.equiv.model.Model;
import synth.equiv.model.NameIndex;
import synth.equiv.model.StateElement;
import synth.equiv.model.Subject;
import synth.equiv.model.Terminal;
import synth.equiv.model.Ternary;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Structure.Instance;
import synth.liberty.Library;
import synth.logic.aig.Aig;

/**
 * Proves two hierarchies from the leaves up, each pair of modules once. A pair that is proved
 * becomes a black box in its parents; any other is flattened into them. It can only succeed: all
 * else is left to the flat proof.
 */
final class ModuleProof {
  /**
   * A module of each design, in which paired instances go by the names of their pairs.
   *
   * @param prefix starts the hierarchical names in its first instance
   * @param height is 0 if it has no paired instances, and else more than theirs
   */
  private record Pair(Netlist reference, Netlist candidate, String prefix, int height) {
    String name() {
      return reference.name();
    }
  }

  private final Subject reference;
  private final Subject candidate;
  private final Library library;
  private final Guide guide;
  private final Map<String, Pair> pairs = new LinkedHashMap<>();
  private final Set<String> proved = new HashSet<>();

  private ModuleProof(Subject reference, Subject candidate, Library library, Guide guide) {
    this.reference = reference;
    this.candidate = candidate;
    this.library = library;
    this.guide = guide;
  }

  /** Whether the two designs of a flat pairing are proved, with no condition on their start. */
  static boolean succeeds(Pairing flat, Library library, Guide guide, Workers workers) {
    Subject reference = flat.reference().subject();
    Subject candidate = flat.candidate().subject();
    if (!isHierarchical(reference) || !isPlain(flat.reference()) || !isPlain(flat.candidate())) {
      return false;
    }
    ModuleProof proof = new ModuleProof(reference, candidate, library, guide);
    Pair top = proof.pair(reference.design().top(), candidate.design().top(), "");
    for (List<Pair> level :
        proof.pairs.values().stream()
            .collect(Collectors.groupingBy(Pair::height, TreeMap::new, Collectors.toList()))
            .values()) {
      if (level.contains(top) && proof.proved.isEmpty()) {
        return false;
      }
      Workers each = workers.shareOf(level.size());
      List<Boolean> results =
          workers.map(
              level,
              pair ->
                  proof.prove(pair, each.begin("module " + pair.reference.header().sourceName())));
      for (int index = 0; index < level.size(); index++) {
        if (results.get(index)) {
          proof.proved.add(level.get(index).name());
        }
      }
    }
    return proof.proved.contains(top.name());
  }

  private static boolean isHierarchical(Subject subject) {
    return subject.design().netlists().stream().filter(Netlist::hasBody).count() > 1;
  }

  /** A black box would hide the loops, buses, supplies and Z that pass through its module. */
  private static boolean isPlain(Model model) {
    return model.wires().isEmpty()
        && model.supplyPins().isEmpty()
        && model.states().stream().noneMatch(state -> state.kind() == StateElement.Kind.LOOP)
        && model.sinks().stream().map(Terminal.Sink::driven).allMatch(ModuleProof::isConstant);
  }

  private static boolean isConstant(Ternary signal) {
    return signal.value() <= Aig.TRUE && signal.unknown() <= Aig.TRUE;
  }

  private Pair pair(Netlist expected, Netlist actual, String prefix) {
    // No module of a source has a space in its name.
    String name = expected.name() + " " + actual.name();
    Pair known = pairs.get(name);
    if (known != null) {
      return known;
    }
    Netlist first = renamed(expected, name);
    Netlist second = renamed(actual, name);
    Map<Integer, Netlist> unpaired = children(candidate.design(), actual);
    NameIndex<Integer> byName = new NameIndex<>();
    unpaired.keySet().forEach(id -> byName.put(actual.origin(id).name(), id));
    int height = 0;
    for (Map.Entry<Integer, Netlist> child : children(reference.design(), expected).entrySet()) {
      String instance = expected.origin(child.getKey()).name();
      int partner = byName.find(instance).orElse(-1);
      Netlist module = unpaired.remove(partner);
      if (module != null) {
        Pair inner = pair(child.getValue(), module, prefix + instance + ".");
        first.set(child.getKey(), ((Instance) first.cell(child.getKey())).withModule(inner.name()));
        second.set(partner, ((Instance) second.cell(partner)).withModule(inner.name()));
        height = Math.max(height, inner.height + 1);
      }
    }
    Pair pair = new Pair(first, second, prefix, height);
    pairs.put(name, pair);
    return pair;
  }

  private static Netlist renamed(Netlist module, String name) {
    Netlist copy = module.copy();
    copy.setHeader(copy.header().withName(name));
    return copy;
  }

  /** The modules with bodies that a module's cells instantiate. */
  private static Map<Integer, Netlist> children(Design design, Netlist module) {
    Map<Integer, Netlist> children = new LinkedHashMap<>();
    for (int id = 0; id < module.cellCount(); id++) {
      int cell = id;
      if (module.cell(id) instanceof Instance instance) {
        design
            .find(instance.module())
            .filter(Netlist::hasBody)
            .ifPresent(child -> children.put(cell, child));
      }
    }
    return children;
  }

  /** After boundary optimisation a module may rely on what its children do, so they are opened. */
  private boolean prove(Pair pair, Workers workers) {
    boolean isInner = pair.height > 0 && !pair.prefix.isEmpty();
    return prove(pair, proved, workers) || (isInner && prove(pair, Set.of(), workers));
  }

  private boolean prove(Pair pair, Set<String> boxes, Workers workers) {
    Pairing pairing =
        Pairing.of(
            part(reference, pair, Pair::reference, boxes),
            part(candidate, pair, Pair::candidate, boxes),
            library);
    return Equivalence.holdsAlways(pairing, guide.inside(pair.prefix), workers);
  }

  /** The design from one pair down. A module that it lacks is a black box. */
  private Subject part(Subject whole, Pair top, Function<Pair, Netlist> side, Set<String> boxes) {
    List<Netlist> modules = new ArrayList<>(whole.design().netlists());
    pairs.values().stream()
        .filter(pair -> !boxes.contains(pair.name()))
        .map(side)
        .forEach(modules::add);
    return new Subject(new Design(top.name(), modules), Map.of(), whole.isVerilog());
  }
}
