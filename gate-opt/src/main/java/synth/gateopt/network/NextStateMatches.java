package synth.gateopt.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.liberty.Pin;
import synth.logic.aig.Aig;
import synth.logic.truth.Truth6;
import synth.techmap.storage.PinLiteral;
import synth.techmap.storage.StorageCell;
import synth.techmap.storage.StorageCells;

/** Finds the flip-flops whose own pins compute a next state, in any order and polarity. */
final class NextStateMatches {
  /**
   * A cell with the same clock, set, reset and outputs as the plain one.
   *
   * @param literals for each of its data pins, by index, a literal of the function's variables
   */
  record Match(StorageCell cell, Map<Integer, Integer> literals) {}

  /**
   * What a plain flip-flop is to load.
   *
   * @param state the stored bit as a function of the variables, or 0 if it is not among them
   */
  record NextState(StorageCell plain, long truth, long state) {}

  private final List<StorageCell> cells;
  private final Map<NextState, List<Match>> known = new HashMap<>();

  NextStateMatches(StorageCells storage) {
    cells = storage.all().stream().filter(cell -> cell.data() == null).toList();
  }

  /** Whether the library has a cell that could take a plain one's place. */
  boolean hasCellsLike(StorageCell plain) {
    return cells.stream().anyMatch(cell -> isLike(cell, plain));
  }

  private static boolean isLike(StorageCell cell, StorageCell plain) {
    return cell.hasClockAndOutputsOf(plain)
        && PinLiteral.alike(cell.clear(), plain.clear())
        && PinLiteral.alike(cell.preset(), plain.preset())
        && (plain.clear() == null || plain.preset() == null);
  }

  List<Match> of(NextState next) {
    return known.computeIfAbsent(next, this::find);
  }

  private List<Match> find(NextState next) {
    List<Match> matches = new ArrayList<>();
    for (StorageCell cell : cells) {
      Set<String> variables = cell.storage().data().variables();
      List<Integer> pins =
          variables.stream()
              .flatMap(name -> cell.cell().input(name).stream())
              .map(Pin::index)
              .toList();
      boolean readsState = pins.size() < variables.size();
      int unused = Truth6.support(next.truth) & ~(readsState ? Truth6.support(next.state) : 0);
      if (isLike(cell, next.plain)
          && Integer.bitCount(unused) == pins.size()
          && (next.state != 0 || !readsState)) {
        assign(new Match(cell, new LinkedHashMap<>()), pins, unused, next, matches);
      }
    }
    return matches;
  }

  /** Tries both literals of each unused variable on the first of the remaining pins. */
  private static void assign(
      Match partial, List<Integer> pins, int unused, NextState next, List<Match> matches) {
    if (pins.isEmpty()) {
      if (next.truth
          == partial.cell.storage().data().evaluate(name -> column(partial, name, next.state))) {
        matches.add(new Match(partial.cell, new LinkedHashMap<>(partial.literals)));
      }
      return;
    }
    for (int literal = 0; literal < Aig.literal(Truth6.VARIABLES); literal++) {
      int variable = 1 << Aig.node(literal);
      if ((unused & variable) != 0) {
        partial.literals.put(pins.get(0), literal);
        assign(partial, pins.subList(1, pins.size()), unused & ~variable, next, matches);
      }
    }
  }

  private static long column(Match match, String name, long state) {
    return match
        .cell
        .cell()
        .input(name)
        .map(pin -> match.literals.get(pin.index()))
        .map(literal -> Truth6.variable(Aig.node(literal)) ^ Aig.complementMask(literal))
        .orElse(name.equals(match.cell.storage().state()) ? state : ~state);
  }
}
