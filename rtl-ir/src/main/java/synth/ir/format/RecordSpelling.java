package synth.ir.format;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.ir.Cell;
import synth.ir.Memory;

/**
 * How the text form spells records: the name of the class, and then each component. Cells and
 * annotations are plain records, so the printer and the parser cannot fall behind them.
 */
final class RecordSpelling {
  static final String ABSENT = "-";

  /** What reflection says of a record, which is too slow to ask for each. */
  record Layout(String keyword, List<Component> components, Constructor<?> constructor) {}

  record Component(String name, Type type, boolean isNet, boolean isOptional, Method accessor) {
    @Nullable Object of(Object record) {
      try {
        return accessor.invoke(record);
      } catch (ReflectiveOperationException failure) {
        throw new IllegalStateException(failure);
      }
    }
  }

  private static final ClassValue<Layout> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> record) {
          return layout(record);
        }
      };

  private RecordSpelling() {}

  static Layout of(Class<?> record) {
    return LAYOUTS.get(record);
  }

  private static Layout layout(Class<?> record) {
    List<RecordComponent> components = List.of(record.getRecordComponents());
    try {
      Constructor<?> constructor =
          record.getDeclaredConstructor(
              components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return new Layout(
          keyword(record),
          components.stream().map(RecordSpelling::component).toList(),
          constructor);
    } catch (NoSuchMethodException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private static Component component(RecordComponent given) {
    Method accessor = given.getAccessor();
    accessor.setAccessible(true);
    return new Component(
        given.getName(),
        given.getGenericType(),
        isNet(given),
        given.getAnnotatedType().isAnnotationPresent(Nullable.class),
        accessor);
  }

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

  /** In a cell or a part of one, every {@code int} but a width is a net. */
  private static boolean isNet(RecordComponent component) {
    return component.getType() == int.class
        && (Cell.class.isAssignableFrom(component.getDeclaringRecord())
            || component.getDeclaringRecord() == Memory.Writer.class)
        && !component.getName().equals("width");
  }
}
