package synth.techmap.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import synth.liberty.LibraryCell;
import synth.liberty.Storage;

/**
 * A cell of several flip-flops that share their clock, set and reset.
 *
 * @param bits each as if it were a cell of its own
 */
public record MultiBitCell(LibraryCell cell, List<StorageCell> bits) {
  public static Optional<MultiBitCell> of(LibraryCell cell) {
    if (cell.storage().size() < 2 || cell.isThreeState()) {
      return Optional.empty();
    }
    List<StorageCell> bits = new ArrayList<>();
    Storage first = cell.storage().get(0);
    for (Storage bit : cell.storage()) {
      PinLiteral trigger = PinLiteral.of(bit.trigger(), cell);
      PinLiteral data = PinLiteral.of(bit.data(), cell);
      PinLiteral clear = PinLiteral.of(bit.clear(), cell);
      PinLiteral preset = PinLiteral.of(bit.preset(), cell);
      if (bit.kind() != Storage.Kind.FLIP_FLOP
          || trigger == null
          || data == null
          || (clear == null) != bit.clear().isFalse()
          || (preset == null) != bit.preset().isFalse()
          || !List.of(bit.trigger(), bit.clear(), bit.preset())
              .equals(List.of(first.trigger(), first.clear(), first.preset()))) {
        return Optional.empty();
      }
      bits.add(
          new StorageCell(cell, bit, trigger, data, clear, preset, StorageCell.showing(cell, bit)));
    }
    StorageCell shared = bits.get(0);
    List<Integer> pins =
        Stream.concat(
                Stream.of(shared.trigger(), shared.clear(), shared.preset()),
                bits.stream().map(StorageCell::data))
            .filter(Objects::nonNull)
            .map(PinLiteral::index)
            .toList();
    boolean hasNoOtherPins =
        pins.size() == cell.inputs().size() && pins.stream().distinct().count() == pins.size();
    return hasNoOtherPins ? Optional.of(new MultiBitCell(cell, bits)) : Optional.empty();
  }
}
