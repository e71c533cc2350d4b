package synth.liberty.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.liberty.BooleanExpression;
import synth.liberty.BooleanExpression.Constant;
import synth.liberty.LookupTable;
import synth.liberty.Pin;
import synth.liberty.Storage;
import synth.liberty.TimingArc;
import synth.liberty.TimingArc.Kind;
import synth.liberty.UnresolvedArc;
import synth.liberty.reader.PinDeclarations.Bit;

/** Finds the pins at the ends of all of a cell's arcs, and notes the first arc that it cannot. */
final class CellArcs {
  private final Group cell;
  private final LibraryScope scope;
  private final Scaling scaling;
  private final PinDeclarations declarations;
  private final List<Storage> storage;
  private final List<Pin> pins;
  private final Map<String, Pin> inputs = new HashMap<>();
  private final Map<String, Pin> outputs = new HashMap<>();
  private final Map<String, Pin> internal = new HashMap<>();
  private final List<TimingArc> arcs = new ArrayList<>();
  private @Nullable UnresolvedArc unresolved;

  CellArcs(
      Group cell,
      LibraryScope scope,
      PinDeclarations declarations,
      List<Storage> storage,
      List<Pin> pins) {
    this.cell = cell;
    this.scope = scope;
    this.declarations = declarations;
    this.storage = storage;
    this.pins = pins;
    scaling = scope.scaling.of(cell);
    pins.forEach(pin -> (pin.isOutput() ? outputs : inputs).put(pin.name(), pin));
  }

  List<TimingArc> read(List<Pin> internalPins) {
    internalPins.forEach(pin -> internal.put(pin.name(), pin));
    pins.forEach(this::addArcs);
    internalPins.forEach(this::addArcs);
    return internal.isEmpty()
        ? arcs
        : InternalPins.eliminate(
            arcs, Set.copyOf(internalPins), (pin, reason) -> note(bit(pin).group(), reason));
  }

  Optional<UnresolvedArc> unresolved() {
    return Optional.ofNullable(unresolved);
  }

  private void note(Group at, String reason) {
    if (unresolved == null) {
      unresolved = new UnresolvedArc(at.location(), reason);
    }
  }

  private Bit bit(Pin pin) {
    return Objects.requireNonNull(declarations.bits.get(pin.name()));
  }

  private void addArcs(Pin to) {
    Bit bit = bit(to);
    for (Group timing : bit.group().all("timing")) {
      TableReader tables =
          new TableReader(scope, relatedOutput(timing, bit), reason -> note(timing, reason));
      ArcReader reader = new ArcReader(timing, scope, scaling, tables);
      Kind kind = reader.kind();
      if (kind == null) {
        if (!reader.isUnusedCheck()) {
          note(timing, "'" + timing.text("timing_type") + "' is not a known timing_type");
        }
      } else if (kind.isCheck() != to.isOutput() || internal.containsKey(to.name())) {
        List<Pin> related = kind.isWaveformCheck() ? List.of(to) : relatedPins(timing, bit);
        List<TimingArc> read = reader.arcs(kind, related, to, when(timing, bit), storage);
        if (read.stream().anyMatch(arc -> arc.rise() == null && arc.fall() == null)) {
          note(timing, "an arc to '" + to.name() + "' has no times");
        }
        arcs.addAll(read);
      } else if (!kind.isWaveformCheck()
          && !(inputs.containsKey(to.name()) && outputs.containsKey(to.name()))) {
        note(
            timing,
            (kind.isCheck() ? "a check is on output '" : "a delay leads to input '")
                + to.name()
                + "'");
      }
    }
    if (!to.isOutput()) {
      arcs.addAll(ArcReader.waveformChecks(bit.group(), to, scope, scaling));
    }
  }

  private BooleanExpression when(Group timing, Bit to) {
    return ExpressionParser.parse(timing, "when", Constant.TRUE)
        .substitute(
            name -> new BooleanExpression.Variable(declarations.resolve(name, to.member())));
  }

  private int relatedOutput(Group timing, Bit to) {
    Pin pin = outputs.get(declarations.resolve(timing.text("related_output_pin"), to.member()));
    return pin == null ? LookupTable.NO_OUTPUT : pin.index();
  }

  /** A related bus pairs off with one as wide, unless all its bits are said to be related. */
  private List<Pin> relatedPins(Group timing, Bit to) {
    List<String> names = new ArrayList<>();
    for (String name : namesIn(timing.text("related_bus_pins"))) {
      names.addAll(declarations.expand(name));
    }
    for (String name : namesIn(timing.text("related_pin"))) {
      List<String> parts = declarations.expand(name);
      boolean pairs = declarations.members.containsKey(name) && parts.size() == to.width();
      names.addAll(pairs && to.member() >= 0 ? List.of(parts.get(to.member())) : parts);
    }
    if (names.isEmpty()) {
      note(timing, "an arc to '" + to.name() + "' has no related pin");
    }
    List<Pin> related = new ArrayList<>();
    for (String name : names) {
      Pin pin = inputs.getOrDefault(name, outputs.getOrDefault(name, internal.get(name)));
      if (pin == null
          && cell.all("pg_pin").stream().noneMatch(power -> power.name().equals(name))) {
        note(timing, "there is no related pin '" + name + "'");
      } else if (pin != null && !name.equals(to.name())) {
        related.add(pin);
      }
    }
    return related;
  }

  private static List<String> namesIn(String text) {
    return Arrays.stream(text.split("[\\s,]+", -1)).filter(name -> !name.isEmpty()).toList();
  }
}
