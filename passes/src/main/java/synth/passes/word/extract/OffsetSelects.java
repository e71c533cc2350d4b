package synth.passes.word.extract;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.Select;
import synth.ir.Value;

/**
 * Takes the arithmetic out of indices such as {@code a[(n + k) % 32]}, by putting the options in
 * another order. Selects of one array that then have one index become one select, which lowering
 * can build as a shifter.
 */
public final class OffsetSelects {
  /** Selects that read the same nets, so that none can depend on another. */
  private record Group(Value index, IntSet data) {}

  private record Member(int id, List<Value> options, boolean isReordered) {}

  private OffsetSelects() {}

  /** The rewritten netlist, which is the argument if no select changes. */
  public static Netlist run(Netlist source) {
    Map<Value, Optional<IndexCone>> cones = new HashMap<>();
    Map<Group, List<Member>> groups = new LinkedHashMap<>();
    Circuit evaluator = new Circuit(new Netlist(source.header()));
    for (int id = 0; id < source.cellCount(); id++) {
      if (source.cell(id) instanceof Select select) {
        Optional<IndexCone> cone =
            cones.computeIfAbsent(select.index(), index -> coneOf(source, index));
        Value index = cone.map(IndexCone::index).orElse(select.index());
        List<Value> options =
            cone.map(found -> reordered(select, found, evaluator)).orElse(select.options());
        IntSet data = new IntOpenHashSet(Value.join(select.options()).toArray());
        groups
            .computeIfAbsent(new Group(index, data), group -> new ArrayList<>())
            .add(new Member(id, options, cone.isPresent()));
      }
    }
    groups.values().removeIf(members -> members.size() == 1 && !members.get(0).isReordered);
    if (groups.isEmpty()) {
      return source;
    }
    Circuit circuit = new Circuit(source.copy());
    groups.forEach((group, members) -> join(circuit, group.index, members));
    return circuit.netlist().compact();
  }

  /** The largest cone with arithmetic whose index is no wider than the one that it gives. */
  private static Optional<IndexCone> coneOf(Netlist netlist, Value index) {
    return IndexCone.of(netlist, index).stream()
        .filter(cone -> cone.hasArithmetic() && cone.index().width() <= index.width())
        .reduce((smaller, larger) -> larger);
  }

  private static List<Value> reordered(Select select, IndexCone cone, Circuit evaluator) {
    List<Value> options = new ArrayList<>();
    for (int number = 0; number < cone.valueCount(); number++) {
      Value index = select.index().map(cone.at(number, evaluator));
      boolean exists =
          index.isKnown()
              && index.toBigInteger(false).compareTo(BigInteger.valueOf(select.options().size()))
                  < 0;
      options.add(
          exists
              ? select.options().get(index.toBigInteger(false).intValue())
              : Value.filled(Net.X, select.width()));
    }
    return options;
  }

  private static void join(Circuit circuit, Value index, List<Member> members) {
    Netlist netlist = circuit.netlist();
    int count = members.stream().mapToInt(member -> member.options.size()).max().orElseThrow();
    List<Value> options =
        IntStream.range(0, count)
            .mapToObj(number -> Value.join(members.stream().map(m -> option(m, number)).toList()))
            .toList();
    circuit.setOrigin(netlist.origin(members.get(0).id));
    netlist.replace(
        Value.join(members.stream().map(member -> netlist.outputs(member.id)).toList()),
        circuit.select(index, options));
  }

  private static Value option(Member member, int number) {
    return number < member.options.size()
        ? member.options.get(number)
        : Value.filled(Net.X, member.options.get(0).width());
  }
}
