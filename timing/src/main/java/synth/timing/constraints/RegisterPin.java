package synth.timing.constraints;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import synth.liberty.BooleanExpression;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.Storage;

/** The pins that a register has before it is mapped, by which constraints may go on naming it. */
public enum RegisterPin {
  CLK,
  D,
  CLR,
  PRE,
  Q;

  public static Optional<RegisterPin> named(String name) {
    return Arrays.stream(values()).filter(pin -> pin.name().equals(name)).findFirst();
  }

  /** The pins of a library cell that do this pin's job. Every output does that of Q. */
  public List<Pin> on(LibraryCell cell) {
    if (this == Q) {
      return cell.isSequential() ? cell.outputs() : List.of();
    }
    return cell.inputs().stream()
        .filter(
            pin ->
                cell.storage().stream()
                    .anyMatch(bit -> control(bit).variables().contains(pin.name())))
        .toList();
  }

  private BooleanExpression control(Storage bit) {
    return switch (this) {
      case CLK -> bit.trigger();
      case CLR -> bit.clear();
      case PRE -> bit.preset();
      case D, Q -> bit.data();
    };
  }
}
