package synth.benchmarks.designs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;

/**
 * Designs of any size. Each but the random ones is a Verilog resource with a parameter {@code N}.
 */
public enum Generator {
  /** A filter with N constant taps. */
  FIR(16),
  /** An N-bit multiply-accumulate unit. */
  MAC(16),
  /** An N-bit arithmetic and logic unit. */
  ALU(32),
  /** A file of N registers with two read ports. */
  REGFILE(16),
  /** An arbitrated switch between N ports. */
  CROSSBAR(8),
  /** A pipeline that sorts N bytes. */
  SORTER(8),
  /** About N random gates between ranks of registers. */
  TANGLE(2000),
  /** A ring of N small processors. */
  SYSTEM(2),
  /** A loop of N writes to an array. */
  WRITES(64),
  /** A priority case of N wildcard patterns on 64 bits. */
  WILDCARD(64),
  /** N stages of logic in series. */
  CHAIN(200),
  /** A flat netlist of about N lines. */
  NETLIST(2000);

  /** A generator and a size. */
  public record Request(Generator generator, int size) {
    /** Reads {@code fir:64}, or {@code fir} for the usual size. */
    public static Request parse(String text) {
      for (Generator generator : values()) {
        if (text.equals(generator.top())) {
          return new Request(generator, generator.usualSize);
        } else if (text.matches(generator.top() + ":([2-9]|[1-9][0-9]{1,8})")) {
          return new Request(generator, Integer.parseInt(text.substring(text.indexOf(':') + 1)));
        }
      }
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not GENERATOR:SIZE, with a size of at least 2 and a generator among "
              + Arrays.stream(values()).map(Generator::top).toList());
    }

    public String verilog() {
      return switch (generator) {
        case TANGLE -> Tangle.verilog(size);
        case WILDCARD -> WildcardCase.verilog(size);
        case NETLIST -> FlatNetlist.verilog(size);
        default -> generator.template().replaceFirst("parameter N = \\d+", "parameter N = " + size);
      };
    }
  }

  private final int usualSize;

  Generator(int usualSize) {
    this.usualSize = usualSize;
  }

  /** The name of the generator, and of its top module. */
  public String top() {
    return name().toLowerCase(Locale.ROOT);
  }

  private String template() {
    try (InputStream resource =
        Objects.requireNonNull(Generator.class.getResourceAsStream(top() + ".v"))) {
      return new String(resource.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
