package synth.passes.word.mux;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.Choice;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.passes.datapath.Style;
import synth.passes.word.analysis.ConditionLogic;
import synth.passes.word.analysis.MuxBit;
import synth.passes.word.analysis.Readers;
import synth.passes.word.analysis.WordTiming;

/**
 * Merges write ports. If several registers choose between the same two inputs, and the one is never
 * wanted while the other is, then one multiplexer can choose for all of them.
 */
public final class DataSharing {
  /** Pairs of inputs are quadratic in number. */
  private static final int MOST_INPUTS = 12;

  // Areas, where one input of a choice is 1.
  private static final double SHARED_MUX = 2;
  private static final double CONTROL_PER_WORD = 1.5;

  private record Pair(int first, int second) {}

  /** A choice, and the inputs at which it takes the first and the second of a pair. */
  private record Use(int cell, int firstArm, int secondArm) {}

  private record Place(Use use, int lane) {}

  private final Netlist source;
  private final Circuit circuit;
  private final ConditionLogic logic;
  private final WordTiming timing;
  private final Map<Pair, List<Place>> places = new LinkedHashMap<>();

  /** The data inputs of the choices that take part, as they are being changed. */
  private final Int2ObjectMap<int[][]> inputs = new Int2ObjectLinkedOpenHashMap<>();

  private DataSharing(Netlist source) {
    this.source = source;
    circuit = new Circuit(source.copy());
    logic = new ConditionLogic(circuit);
    timing = new WordTiming(source, circuit.netlist(), Style.SMALL);
  }

  /** The netlist after one round of merging, which is the argument if nothing merges. */
  public static Netlist run(Netlist source) {
    return new DataSharing(source).run();
  }

  private Netlist run() {
    Readers readers = new Readers(source);
    for (int id = 0; id < source.cellCount(); id++) {
      if (source.cell(id) instanceof Choice choice
          && choice.options().size() <= MOST_INPUTS
          && !source.outputs(id).any(net -> !feedsOnlyARegister(readers.onlyOfNet(net)))) {
        notePairs(id, choice);
      }
    }
    Map<List<Use>, List<Pair>> words = new LinkedHashMap<>();
    places.forEach(
        (pair, list) ->
            words
                .computeIfAbsent(list.stream().map(Place::use).toList(), uses -> new ArrayList<>())
                .add(pair));
    List<Map.Entry<List<Use>, List<Pair>>> candidates = new ArrayList<>(words.entrySet());
    candidates.removeIf(word -> gain(word.getKey(), word.getValue()) <= 0);
    candidates.sort(Comparator.comparingDouble(word -> -gain(word.getKey(), word.getValue())));
    boolean changed = false;
    for (Map.Entry<List<Use>, List<Pair>> word : candidates) {
      changed |= merge(word.getKey(), word.getValue());
    }
    inputs.forEach(this::store);
    return changed ? circuit.netlist().compact() : source;
  }

  /** Nothing else may depend on such a choice, or the shared select could close a loop. */
  private boolean feedsOnlyARegister(int reader) {
    return reader >= 0 && source.cell(reader) instanceof Structure.Register;
  }

  private void notePairs(int id, Choice choice) {
    int[][] words =
        Multiplexers.dataInputs(choice).stream().map(Value::toArray).toArray(int[][]::new);
    inputs.put(id, words);
    for (int first = 0; first < words.length; first++) {
      for (int second = 0; second < words.length; second++) {
        for (int lane = 0; lane < choice.width(); lane++) {
          if (!Net.isConstant(words[first][lane]) && words[first][lane] < words[second][lane]) {
            places
                .computeIfAbsent(
                    new Pair(words[first][lane], words[second][lane]), pair -> new ArrayList<>())
                .add(new Place(new Use(id, first, second), lane));
          }
        }
      }
    }
  }

  private static double gain(List<Use> uses, List<Pair> bits) {
    return bits.size() * (uses.size() - SHARED_MUX) - CONTROL_PER_WORD * uses.size();
  }

  private boolean merge(List<Use> uses, List<Pair> bits) {
    if (!bits.stream().allMatch(this::isUntouched)) {
      return false;
    }
    int wantsFirst = anyLine(uses, Use::firstArm);
    int wantsSecond = anyLine(uses, Use::secondArm);
    if (!logic.exclude(wantsFirst, wantsSecond)) {
      return false;
    }
    Value shared =
        circuit.mux(
            logic.separator(wantsFirst, wantsSecond, timing::arrival),
            Value.generate(bits.size(), bit -> bits.get(bit).first),
            Value.generate(bits.size(), bit -> bits.get(bit).second));
    for (int bit = 0; bit < bits.size(); bit++) {
      for (Place place : placesOf(bits.get(bit))) {
        inputs.get(place.use.cell)[place.use.firstArm][place.lane] = shared.get(bit);
        inputs.get(place.use.cell)[place.use.secondArm][place.lane] = shared.get(bit);
      }
    }
    return true;
  }

  private List<Place> placesOf(Pair pair) {
    return places.getOrDefault(pair, List.of());
  }

  private boolean isUntouched(Pair pair) {
    return placesOf(pair).stream()
        .allMatch(
            place -> {
              int[][] words = inputs.get(place.use.cell);
              return words[place.use.firstArm][place.lane] == pair.first
                  && words[place.use.secondArm][place.lane] == pair.second;
            });
  }

  private int anyLine(List<Use> uses, ToIntFunction<Use> arm) {
    return circuit.any(
        Value.generate(
            uses.size(),
            index ->
                MuxBit.line(
                    circuit, source.cell(uses.get(index).cell), arm.applyAsInt(uses.get(index)))));
  }

  private void store(int id, int[][] words) {
    Value selects = MuxBit.selects(source.cell(id));
    circuit
        .netlist()
        .set(id, MuxBit.multiplexer(selects, Arrays.stream(words).map(Value::of).toList()));
  }
}
