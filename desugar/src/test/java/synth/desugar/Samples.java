package synth.desugar;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Each kind of lambda, method reference and record component, with what it gives. */
@SuppressWarnings("UnnecessaryLambda")
public final class Samples implements Supplier<List<Object>> {
  private record Mixed(
      boolean flag,
      byte tiny,
      char letter,
      short half,
      int whole,
      long wide,
      float rough,
      double fine,
      String text) {}

  private record Empty() {}

  private interface Scaled {
    int factor();

    default IntUnaryOperator scaling() {
      return value -> value * factor();
    }
  }

  private int calls;

  private long count() {
    return ++calls;
  }

  private static Supplier<String> capturingNothing() {
    return () -> "constant";
  }

  @Override
  public List<Object> get() {
    List<Object> results = new ArrayList<>();
    addLambdas(results, 1L << 40, 0.5);
    addReferences(results);
    addRecords(results);
    return results;
  }

  private void addLambdas(List<Object> results, long wide, double fine) {
    Function<Integer, Supplier<String>> nested =
        whole -> () -> wide + " " + whole + " " + fine + count();
    Scaled triple = () -> 3;
    Supplier<String> serializable = (Supplier<String> & Serializable) () -> "kept";
    results.add(nested.apply(7).get());
    results.add(triple.scaling().applyAsInt(5));
    results.add(serializable.get());
    results.add(new HashSet<>(List.of(capturingNothing(), capturingNothing())).size());
  }

  private void addReferences(List<Object> results) {
    Supplier<Long> boxedResult = this::count;
    DoubleSupplier widenedResult = this::count;
    Runnable droppedResult = this::count;
    LongSupplier unboxedResult = List.of(9).iterator()::next;
    ToLongFunction<Integer> unboxedArgument = Long::reverse;
    ToIntFunction<Character> widenedCharacter = Integer::bitCount;
    Consumer<Object> boundInterface = results::add;
    IntFunction<Boolean> boxedArgument = results::add;
    BiFunction<String, Integer, Character> unbound = String::charAt;
    Function<String, StringBuilder> constructor = StringBuilder::new;
    IntFunction<int[]> array = int[]::new;
    droppedResult.run();
    boundInterface.accept(boxedArgument.apply(1000));
    results.addAll(
        List.of(
            boxedResult.get(),
            widenedResult.getAsDouble(),
            unboxedResult.getAsLong(),
            unboxedArgument.applyAsLong(-2),
            widenedCharacter.applyAsInt('g'),
            unbound.apply("net", 1),
            constructor.apply("pin").reverse().toString(),
            array.apply(4).length));
  }

  private static void addRecords(List<Object> results) {
    List<Object> records = new ArrayList<>(List.of(new Empty(), new Empty(), "no record"));
    for (int odd = -2; odd < Mixed.class.getRecordComponents().length; odd++) {
      records.add(
          new Mixed(
              odd == 0,
              (byte) (odd == 1 ? -1 : 1),
              odd == 2 ? 'a' : 'b',
              (short) (odd == 3 ? -3 : 3),
              odd == 4 ? 0 : 4,
              odd == 5 ? 1L << 40 : 0,
              odd == 6 ? 0 : Float.NaN,
              odd == 7 ? -0.0 : 0.0,
              odd == 8 ? null : "text".toUpperCase(Locale.ROOT)));
    }
    for (Object one : records) {
      results.add(one.hashCode());
      results.add(one.toString());
      records.forEach(other -> results.add(one.equals(other)));
    }
  }
}
