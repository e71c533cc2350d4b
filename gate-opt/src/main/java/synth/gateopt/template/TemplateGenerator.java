package synth.gateopt.template;

import static synth.gateopt.template.GateTemplate.FIRST_GATE;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import synth.base.cache.Fingerprint;
import synth.base.cache.FlatWriter;
import synth.logic.aig.Aig;
import synth.logic.truth.Truth6;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.GateTiming;
import synth.techmap.gates.PinFields;

/**
 * Enumerates templates: every gate alone, and over four variables also pairs and triples of the
 * library's economical gates. Each function keeps the few that come close to its best.
 */
final class TemplateGenerator {
  private static final int VARIABLES = 4;
  private static final int LITERALS = (1 << (2 * VARIABLES)) - 1;

  // Masks of literals.
  private static final int COMPLEMENTED = 0b1010_1010_1010;
  private static final int UNCOMPLEMENTED = 0b0101_0101_0101;

  private static final int PER_FUNCTION = 12;

  /** Gates with more wirings than this, such as wide multiplexers, are left to the cut mapper. */
  private static final int MAX_WIRINGS = 8000;

  /**
   * What ranking charges for a complemented variable, in inverter areas: often its inverter exists.
   */
  private static final double COMPLEMENT_CHARGE = 0.45;

  /** How much larger than its function's best a template may be, in inverter areas. */
  private static final double KEPT_MARGIN = 1.4;

  /**
   * How much larger than the smallest gate of its NPN class a building block may be, in inverter
   * areas.
   */
  private static final double ECONOMY_MARGIN = 0.7;

  /** The largest building block, in areas of the smallest gate. */
  private static final double LARGEST_PART = 3.1;

  /** A gate with its wiring, as a building block. */
  private record Part(Gate gate, int wiring, long truth, int literals) {}

  private final GateLibrary library;
  private final double inverterArea;
  private final long[] operands = new long[FIRST_GATE + 2];
  private final long[] pins = new long[Gate.MAX_INPUTS];
  private final float[] admission = new float[1 << (1 << VARIABLES)];
  private final List<Long2ObjectMap<List<GateTemplate>>> bySize = new ArrayList<>();

  TemplateGenerator(GateLibrary library) {
    this.library = library;
    inverterArea = library.inverter().area();

    Arrays.fill(admission, Float.POSITIVE_INFINITY);
    for (int literal = 0; literal < FIRST_GATE; literal++) {
      operands[literal] = Truth6.variable(Aig.node(literal)) ^ Aig.complementMask(literal);
    }
    for (int size = 0; size <= Gate.MAX_INPUTS; size++) {
      bySize.add(new Long2ObjectLinkedOpenHashMap<>());
    }
  }

  /** Stands for all that the generator reads of a library. */
  static Fingerprint fingerprint(GateLibrary library) {
    FlatWriter out = new FlatWriter();
    for (Gate gate : library.basicGates()) {
      out.integer(gate.id());
      out.word(gate.truth());
      out.number(gate.area());
      out.integer(gate.timing().positive());
      out.integer(gate.timing().negative());
    }
    return new Fingerprint().add(out);
  }

  Long2ObjectMap<List<GateTemplate>> templates(int variables) {
    return bySize.get(variables);
  }

  void run() {
    List<List<Part>> partsByPins = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    List<Gate> tops = new ArrayList<>();
    for (Gate gate : library.basicGates()) {
      int inputs = gate.inputCount();
      if (inputs > VARIABLES) {
        addWide(gate);
      }
      if (inputs < 2 || inputs > VARIABLES + 1) {
        continue;
      }
      boolean economical = inputs <= VARIABLES && isEconomical(gate);
      if (economical) {
        tops.add(gate);
      }
      for (int wiring :
          Wirings.of(gate, LITERALS, /* required= */ 0, /* distinctVariables= */ false)) {
        Part part = part(gate, wiring);
        offer(part.truth, part.literals, gate.area(), part);
        if (economical && Truth6.support(part.truth) == variablesOf(part.literals)) {
          partsByPins.get(inputs - 2).add(part);
        }
      }
    }
    tops.add(0, library.inverter());
    for (Gate top : tops) {
      for (int pins = 2; pins <= Math.min(VARIABLES, 6 - top.inputCount()); pins++) {
        addPairs(top, partsByPins.get(pins - 2));
      }
    }
    List<Part> simplest =
        partsByPins.get(0).stream().filter(part -> isSimplest(part.gate)).toList();
    tops.stream().filter(this::isSimplest).forEach(top -> addTriples(top, simplest));
  }

  private boolean isSimplest(Gate gate) {
    return gate.inputCount() <= 3 && gate.area() <= leastOfKind(gate) && isUnate(gate);
  }

  /** Not a mere bubbled or buffered form of a smaller gate, and not huge. */
  private boolean isEconomical(Gate gate) {
    GateTiming timing = gate.timing();
    boolean bubbled = isUnate(gate) && timing.positive() != 0 && timing.negative() != 0;
    double margin = bubbled || gate.inputCount() == VARIABLES ? 0 : ECONOMY_MARGIN * inverterArea;
    return gate.area() <= leastOfKind(gate) + margin + inverterArea / 3
        && gate.area() <= LARGEST_PART * Math.max(inverterArea, smallestGate());
  }

  private static boolean isUnate(Gate gate) {
    return (gate.timing().positive() & gate.timing().negative()) == 0;
  }

  private double leastOfKind(Gate gate) {
    return library.matches().leastArea(library.matches().keyOf(gate.truth()));
  }

  private double smallestGate() {
    return library.matches().leastArea(library.matches().keyOf(operands[0] & operands[2]));
  }

  private void addWide(Gate gate) {
    int[] wirings =
        Wirings.of(
            gate,
            UNCOMPLEMENTED & ((1 << (2 * gate.inputCount())) - 1),
            0,
            /* distinctVariables= */ true);
    if (wirings.length << gate.inputCount() > MAX_WIRINGS) {
      return;
    }
    Gate[] gates = {gate};
    for (int wiring : wirings) {
      for (int phases = 0; phases < 1 << gate.inputCount(); phases++) {
        int phased = wiring;
        for (int pin = 0; pin < gate.inputCount(); pin++) {
          phased |= PinFields.of(pin, (phases >> pin) & 1);
        }
        Part part = part(gate, phased);
        List<GateTemplate> kept = listOf(gate.inputCount(), part.truth);
        if (!contains(kept, gates, part.literals)) {
          kept.add(new GateTemplate(gates, new int[] {phased}, gate.area(), part.literals));
        }
      }
    }
  }

  private void addPairs(Gate top, List<Part> parts) {
    for (int wiring : Wirings.of(top, LITERALS, 1 << FIRST_GATE, /* distinctVariables= */ true)) {
      long whenLow = evaluate(top, wiring, 0, 0);
      long whenHigh = evaluate(top, wiring, -1, 0);
      Part outer = part(top, wiring);
      for (Part inner : parts) {
        long truth = (inner.truth & whenHigh) | (~inner.truth & whenLow);
        double area = top.area() + inner.gate.area();
        if (admits(truth, outer.literals | inner.literals, area)) {
          offer(truth, outer.literals | inner.literals, area, inner, outer);
        }
      }
    }
  }

  private void addTriples(Gate top, List<Part> parts) {
    for (int wiring :
        Wirings.of(top, LITERALS, 0b11 << FIRST_GATE, /* distinctVariables= */ true)) {
      Part outer = part(top, wiring);
      for (int index = 0; index < parts.size(); index++) {
        Part first = parts.get(index);
        long whenLow = evaluate(top, wiring, first.truth, 0);
        long whenHigh = evaluate(top, wiring, first.truth, -1);
        for (Part second : parts.subList(0, index)) {
          long truth = (second.truth & whenHigh) | (~second.truth & whenLow);
          int literals = outer.literals | first.literals | second.literals;
          double area = top.area() + first.gate.area() + second.gate.area();
          if (admits(truth, literals, area)) {
            offer(truth, literals, area, first, second, outer);
          }
        }
      }
    }
  }

  private boolean admits(long truth, int literals, double area) {
    return score(literals, area) < admission[(char) truth];
  }

  private double score(int literals, double area) {
    return area + COMPLEMENT_CHARGE * inverterArea * Integer.bitCount(literals & COMPLEMENTED);
  }

  private double score(GateTemplate template) {
    return score(template.literals(), template.area());
  }

  /** Keeps a template if it reads just the first variables and ranks among its function's best. */
  private void offer(long truth, int literals, double area, Part... parts) {
    int support = Truth6.support(truth);
    if (support < 3 || (support & (support + 1)) != 0) {
      admission[(char) truth] = 0;
      return;
    } else if (support != variablesOf(literals) || !admits(truth, literals, area)) {
      return;
    }
    Gate[] gates = new Gate[parts.length];
    int[] wirings = new int[parts.length];
    for (int index = 0; index < parts.length; index++) {
      gates[index] = parts[index].gate;
      wirings[index] = parts[index].wiring;
    }
    List<GateTemplate> kept = listOf(Integer.bitCount(support), truth);
    if (!contains(kept, gates, literals)) {
      admission[(char) truth] =
          (float) insert(kept, new GateTemplate(gates, wirings, area, literals));
    }
  }

  /**
   * Inserts by score and drops those that fall too far behind; returns the score that the next must
   * beat.
   */
  private double insert(List<GateTemplate> kept, GateTemplate template) {
    int place = kept.size();
    while (place > 0 && score(kept.get(place - 1)) > score(template)) {
      place--;
    }
    kept.add(place, template);
    double limit = score(kept.get(0)) + KEPT_MARGIN * inverterArea;
    while (kept.size() > PER_FUNCTION || score(kept.get(kept.size() - 1)) > limit) {
      kept.remove(kept.size() - 1);
    }
    return kept.size() < PER_FUNCTION ? limit : score(kept.get(kept.size() - 1));
  }

  private List<GateTemplate> listOf(int variables, long truth) {
    List<GateTemplate> kept = bySize.get(variables).get(truth);
    if (kept == null) {
      kept = new ArrayList<>(2);
      bySize.get(variables).put(truth, kept);
    }
    return kept;
  }

  private static boolean contains(List<GateTemplate> templates, Gate[] gates, int literals) {
    for (GateTemplate template : templates) {
      if (template.literals() == literals && Arrays.equals(template.gates(), gates)) {
        return true;
      }
    }
    return false;
  }

  private Part part(Gate gate, int wiring) {
    int literals = 0;
    for (int pin = 0; pin < gate.inputCount(); pin++) {
      literals |= 1 << PinFields.get(wiring, pin);
    }
    return new Part(gate, wiring, evaluate(gate, wiring, 0, 0), literals & ((1 << FIRST_GATE) - 1));
  }

  private long evaluate(Gate gate, int wiring, long firstGate, long secondGate) {
    operands[FIRST_GATE] = firstGate;
    operands[FIRST_GATE + 1] = secondGate;
    for (int pin = 0; pin < gate.inputCount(); pin++) {
      pins[pin] = operands[PinFields.get(wiring, pin)];
    }
    return gate.form().evaluate(pins);
  }

  private static int variablesOf(int literals) {
    int variables = 0;
    for (int variable = 0; variable < VARIABLES; variable++) {
      variables |= ((literals >> (2 * variable)) & 3) != 0 ? 1 << variable : 0;
    }
    return variables;
  }
}
