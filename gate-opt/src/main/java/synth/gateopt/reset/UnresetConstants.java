package synth.gateopt.reset;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import synth.base.Diagnostics;
import synth.gateopt.reset.CycleModel.Endpoint;
import synth.gateopt.reset.CycleModel.SignalId;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Structure.Storage;
import synth.ir.annotation.RegisterFate;
import synth.liberty.CellLogic;
import synth.liberty.Library;
import synth.logic.aig.Aig;
import synth.logic.aig.TernarySimulation;

/**
 * Names the registers that became constants only because nothing says how they start, such as a
 * flag that is set and never cleared. That is a legal power-up state, but seldom what was meant. A
 * register that reaches its constant by itself or under a reset, in a simulation from X, is not
 * named.
 */
public final class UnresetConstants {
  /** A reset clears at least so many other signals; an input that clears fewer is a condition. */
  private static final int LEAST_RESET_SIGNALS = 2;

  private final Netlist rtl;
  private final CycleModel model;
  private final TernarySimulation values;

  /** The level of each stored bit that is gone, by its cell. */
  private final Map<Integer, Boolean> constants;

  private final Map<Integer, Endpoint> stored = new LinkedHashMap<>();
  private final Set<Integer> unexplained;

  private UnresetConstants(
      Netlist rtl, Map<Integer, Boolean> constants, Set<Integer> unexplained, Library library) {
    this.rtl = rtl;
    this.constants = constants;
    this.unexplained = unexplained;
    model = new CycleModel(rtl, CellLogic.byName(library));
    values = new TernarySimulation(model.aig);
    values.set(model.pessimistic, 0, -1);
    for (int id = 0; id < rtl.cellCount(); id++) {
      Endpoint bit =
          rtl.cell(id) instanceof Storage
              ? model.endpoints.get(new SignalId(rtl.origin(id).id(), "", 0))
              : null;
      if (bit != null) {
        stored.put(id, bit);
      }
    }
  }

  /** Warns of those among the fates that optimisation has given to the registers of {@code rtl}. */
  public static void report(
      Netlist rtl, List<RegisterFate> fates, Library library, Diagnostics diagnostics) {
    Map<ObjectId, Boolean> levels = new HashMap<>();
    fates.stream()
        .filter(
            fate ->
                fate.kind() == RegisterFate.Kind.CONSTANT_ONE
                    || fate.kind() == RegisterFate.Kind.CONSTANT_ZERO)
        .forEach(
            fate -> levels.put(fate.register(), fate.kind() == RegisterFate.Kind.CONSTANT_ONE));
    Map<Integer, Boolean> constants = new HashMap<>();
    Set<Integer> unexplained = new LinkedHashSet<>();
    for (int id = 0; id < rtl.cellCount(); id++) {
      Boolean level = levels.get(rtl.origin(id).id());
      if (level != null && rtl.cell(id) instanceof Storage bit) {
        constants.put(id, level);
        if (bit.initial() == Net.X && bit.clear() == Net.ZERO && bit.preset() == Net.ZERO) {
          unexplained.add(id);
        }
      }
    }
    if (!unexplained.isEmpty()) {
      new UnresetConstants(rtl, constants, unexplained, library).report(diagnostics);
    }
  }

  private void report(Diagnostics diagnostics) {
    List<Integer> inputs =
        model.inputs.entrySet().stream()
            .filter(input -> input.getKey().bit() == 0)
            .map(Map.Entry::getValue)
            .toList();
    for (int first = 0;
        (first == 0 || first < inputs.size()) && !unexplained.isEmpty();
        first += ResetStimulus.INPUTS_AT_ONCE) {
      simulate(
          inputs.subList(first, Math.min(inputs.size(), first + ResetStimulus.INPUTS_AT_ONCE)));
    }
    Map<String, List<Integer>> bySignal =
        unexplained.stream()
            .collect(
                Collectors.groupingBy(
                    id -> rtl.origin(id).signalName(), LinkedHashMap::new, Collectors.toList()));
    bySignal.forEach(
        (signal, bits) -> {
          Origin first = rtl.origin(bits.get(0));
          diagnostics.warning(
              first.location(),
              "unreset-constant",
              (bits.size() == 1
                      ? "'" + first.name() + "' is"
                      : bits.size() + " bits of '" + signal + "' are")
                  + " built as constant, since there is no reset or start value and nothing leads away from that constant");
        });
  }

  /** Holds each input alone at each level, in a run of its own, until nothing changes. */
  private void simulate(List<Integer> inputs) {
    model.inputs.values().forEach(input -> values.set(input, 0, 0));
    for (int place = 0; place < inputs.size(); place++) {
      values.set(inputs.get(place), 1L << (2 * place), 2L << (2 * place));
    }
    List<Endpoint> bits = model.endpoints.values().stream().filter(Endpoint::isStored).toList();
    bits.forEach(bit -> values.set(bit.stored(), 0, 0));
    Set<List<Object>> liveWords =
        stored.keySet().stream()
            .filter(id -> !constants.containsKey(id))
            .map(this::word)
            .collect(Collectors.toSet());
    for (boolean changed = true; changed; ) {
      constants.forEach(
          (id, level) -> {
            if (!unexplained.contains(id) && stored.get(id) != null) {
              values.force(Aig.notIf(stored.get(id).stored(), !level), -1);
            }
          });
      values.run();
      changed =
          unexplained.removeIf(
              id -> !stored.containsKey(id) || (liveWords.contains(word(id)) && hasKnownData(id)));
      for (Endpoint bit : bits) {
        changed |= (values.known(bit.literal()) & ~values.known(bit.stored())) != 0;
        values.force(bit.stored(), values.ones(bit.literal()) & ~values.known(bit.stored()));
        values.force(
            Aig.not(bit.stored()), values.zeros(bit.literal()) & ~values.known(bit.stored()));
      }
    }
    long resets = resetRuns();
    unexplained.removeIf(id -> known(id) == -1 || (known(id) & resets) != 0);
  }

  /** A constant bit of a word that is loaded as a whole is no surprise. */
  private List<Object> word(int id) {
    return List.of(rtl.origin(id).signalName(), ((Storage) rtl.cell(id)).enable());
  }

  private boolean hasKnownData(int id) {
    int data = ((Storage) rtl.cell(id)).data();
    return Net.isConstant(data) || values.known(model.builtLiteral(data)) == -1;
  }

  private long known(int id) {
    return values.known(Objects.requireNonNull(stored.get(id)).stored());
  }

  private long resetRuns() {
    long resets = 0;
    for (int run = 0; run < Long.SIZE; run++) {
      int own = run;
      long signals =
          stored.keySet().stream()
              .filter(
                  id ->
                      !constants.containsKey(id)
                          && (known(id) >> own & ~(known(id) >> (own ^ 1)) & 1) != 0)
              .map(id -> rtl.origin(id).signalName())
              .distinct()
              .limit(LEAST_RESET_SIGNALS)
              .count();
      resets |= signals == LEAST_RESET_SIGNALS ? 1L << run : 0;
    }
    return resets;
  }
}
