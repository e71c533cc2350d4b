package synth.ir;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import synth.ir.Operator.Choice;
import synth.ir.Operator.Mux;
import synth.ir.Operator.Select;

/** {@link Folding} for multiplexers. They stay multiplexers, so that inference can follow data. */
final class MuxFolding {
  private final Circuit circuit;

  MuxFolding(Circuit circuit) {
    this.circuit = circuit;
  }

  Value mux(Mux cell) {
    int select = cell.select();
    Value whenTrue = cell.whenTrue();
    Value whenFalse = cell.whenFalse();
    if (Net.isKnown(select)) {
      return select == Net.ONE ? whenTrue : whenFalse;
    } else if (circuit.invertedSource(select) >= 0) {
      return mux(
          new Mux(
              circuit.invertedSource(select),
              /* whenTrue= */ whenFalse,
              /* whenFalse= */ whenTrue));
    }
    Lanes lanes =
        new Lanes(
            cell.width(),
            bit -> {
              int a = whenTrue.get(bit);
              int b = whenFalse.get(bit);
              if (a == b) {
                return a;
              } else if (Net.isUnknown(select) && Net.isConstant(a) && Net.isConstant(b)) {
                return Net.X;
              }
              return Net.isKnown(a) && Net.isKnown(b) ? circuit.xor(select, b) : Lanes.OPEN;
            },
            whenTrue,
            whenFalse);
    return lanes.complete(
        () ->
            circuit.share(
                new Mux(
                    select == Net.Z ? Net.X : select,
                    lanes.open(whenTrue),
                    lanes.open(whenFalse))));
  }

  Value choice(Choice cell) {
    IntArrayList selects = new IntArrayList();
    List<Value> options = new ArrayList<>();
    for (int i = 0; i < cell.options().size(); i++) {
      int select = cell.selects().get(i);
      if (select == Net.ONE) {
        return cell.options().get(i);
      } else if (select != Net.ZERO && !cell.options().get(i).equals(cell.otherwise())) {
        selects.add(select);
        options.add(cell.options().get(i));
      }
    }
    if (options.size() <= 1) {
      return options.isEmpty()
          ? cell.otherwise()
          : circuit.mux(selects.getInt(0), options.get(0), cell.otherwise());
    }
    Lanes lanes =
        new Lanes(
            cell.width(),
            bit -> common(options, bit, cell.otherwise().get(bit)),
            options,
            cell.otherwise());
    return lanes.complete(
        () ->
            circuit.share(
                new Choice(
                    Value.of(selects.toIntArray()),
                    options.stream().map(lanes::open).toList(),
                    lanes.open(cell.otherwise()))));
  }

  Value select(Select cell) {
    Value unknown = Value.filled(Net.X, cell.width());
    if (cell.index().hasUnknown()) {
      return unknown;
    }
    Value index = cell.index();
    List<Value> options = cell.options();
    for (int bit = index.width() - 1; bit >= 0 && !options.isEmpty(); bit--) {
      if (Net.isKnown(index.get(bit))) {
        options = withIndexBit(options, bit, index.get(bit));
        index = index.slice(0, bit).append(index.slice(bit + 1, index.width() - bit - 1));
      }
    }
    long reach = 1L << Math.min(index.width(), Integer.SIZE);
    if (options.isEmpty() || reach == 1) {
      return options.isEmpty() ? unknown : options.get(0);
    } else if (reach == 2) {
      return circuit.mux(
          index.get(0), options.size() > 1 ? options.get(1) : unknown, options.get(0));
    }
    return circuit.share(
        new Select(index, List.copyOf(options.subList(0, (int) Math.min(reach, options.size())))));
  }

  /** The options that remain when one bit of the index is fixed. */
  private static List<Value> withIndexBit(List<Value> options, int bit, int level) {
    if (bit >= Integer.SIZE - 1 || options.size() <= 1 << bit) {
      return level == Net.ZERO ? options : List.of();
    }
    List<Value> kept = new ArrayList<>();
    for (int position = 0; position < options.size(); position++) {
      if ((position >> bit & 1) == level) {
        kept.add(options.get(position));
      }
    }
    return kept;
  }

  private static int common(List<Value> options, int bit, int net) {
    for (Value option : options) {
      if (option.get(bit) != net) {
        return Lanes.OPEN;
      }
    }
    return net;
  }
}
