package synth.ir.format;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import synth.ir.Cell;

/**
 * How the text form spells records: the name of the class, and then each component. Cells and
 * annotations are plain records, so the printer and the parser cannot fall behind them.
 */
final class RecordSpelling {
  static final String ABSENT = "-";

  private RecordSpelling() {}

  /** {@code tri_state} for {@code TriState}. */
  static String keyword(Class<?> type) {
    return type.getSimpleName().replaceAll("(?<=.)(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
  }

  static String keyword(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** The records that implement a sealed interface. */
  static List<Class<?>> records(Class<?> type) {
    return type.isRecord()
        ? List.of(type)
        : Arrays.stream(type.getPermittedSubclasses()).flatMap(RecordSpelling::streamOf).toList();
  }

  private static Stream<Class<?>> streamOf(Class<?> type) {
    return records(type).stream();
  }

  /** In a cell, every {@code int} but a width is a net. */
  static boolean isNet(RecordComponent component) {
    return component.getType() == int.class
        && Cell.class.isAssignableFrom(component.getDeclaringRecord())
        && !component.getName().equals("width");
  }
}
