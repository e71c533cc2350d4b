package synth.passes.infer.analysis;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import synth.ir.InstancePath;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;
import synth.ir.annotation.SignalName;

/** Speaks of nets in the source's names, for messages. */
public final class NetNames {
  private static final int MOST_SIGNALS = 6;

  private record Named(SignalName signal, int bit) {}

  private final Netlist netlist;
  private final InstancePath instance;
  private final Int2ObjectMap<Named> names = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<String> explanations = new Int2ObjectOpenHashMap<>();
  private boolean indexed;

  public NetNames(Netlist netlist) {
    this(netlist, InstancePath.TOP);
  }

  /** Of the names of one net, those within an instance are preferred. */
  public NetNames(Netlist netlist, InstancePath instance) {
    this.netlist = netlist;
    this.instance = instance;
  }

  public Optional<String> nameOf(int net) {
    return Optional.ofNullable(names().get(net)).map(named -> named.signal().bitName(named.bit()));
  }

  /** The name of the signal that has this net as a bit. */
  public Optional<String> signalOf(int net) {
    return Optional.ofNullable(names().get(net)).map(named -> named.signal().name());
  }

  /** The first few names in quotes, and a count of the rest. */
  public static String list(List<String> names) {
    List<String> shown = names.subList(0, Math.min(names.size(), MOST_SIGNALS));
    return "'"
        + String.join("', '", shown)
        + "'"
        + (shown.size() < names.size() ? " and " + (names.size() - shown.size()) + " more" : "");
  }

  /** The net's name, or those of the signals that it is made of. */
  public String describe(int net) {
    return nameOf(net)
        .orElseGet(
            () ->
                nearestSignals(net).stream()
                    .map(SignalName::name)
                    .collect(Collectors.joining(", ")));
  }

  /** One case in which a condition is 1, such as {@code when mode = 10, go = 0}. */
  public String explain(int condition, Conditions conditions) {
    return explanations.computeIfAbsent(
        condition,
        first -> {
          Set<SignalName> signals = nearestSignals(condition);
          return conditions
              .witness(condition)
              .filter(levels -> !signals.isEmpty())
              .map(
                  levels ->
                      "when "
                          + signals.stream()
                              .map(signal -> signal.name() + " = " + digits(signal.value(), levels))
                              .collect(Collectors.joining(", ")))
              .orElse("on some path");
        });
  }

  /** The constant that some nets hold in a {@linkplain Conditions#witness witness}. */
  public static Value digits(Value nets, IntPredicate levels) {
    return nets.map(net -> Net.isConstant(net) ? net : Net.of(levels.test(net)));
  }

  private Set<SignalName> nearestSignals(int net) {
    Set<SignalName> found = new LinkedHashSet<>();
    BitSet seen = new BitSet();
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
    queue.enqueue(net);
    while (!queue.isEmpty() && found.size() < MOST_SIGNALS) {
      int next = queue.dequeueInt();
      Named named = names().get(next);
      if (named != null) {
        found.add(named.signal());
      } else if (netlist.driver(next) instanceof Operator operator
          && !seen.get(netlist.driverId(next))) {
        seen.set(netlist.driverId(next));
        for (int input : operator.inputs().toArray()) {
          queue.enqueue(input);
        }
      }
    }
    return found;
  }

  private Int2ObjectMap<Named> names() {
    if (!indexed) {
      indexed = true;
      List<SignalName> signals = new ArrayList<>(netlist.annotations(SignalName.class));
      String prefix = instance + ".";
      signals.sort(Comparator.comparing(signal -> !signal.name().startsWith(prefix)));
      for (SignalName signal : signals) {
        for (int bit = 0; bit < signal.value().width(); bit++) {
          if (!Net.isConstant(signal.value().get(bit))) {
            names.putIfAbsent(signal.value().get(bit), new Named(signal, bit));
          }
        }
      }
    }
    return names;
  }
}
