package synth.benchmarks.designs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * Designs of any size. Each but the random ones is a Verilog resource with a parameter {@code N}.
 */
public enum Generator {
  /** A filter with N constant taps. */
  FIR(16, 12, 120),
  /** An N-bit multiply-accumulate unit. */
  MAC(16, 20, 63),
  /** An N-bit arithmetic and logic unit. */
  ALU(32, 64, 640),
  /** A file of N registers with two read ports. */
  REGFILE(16, 32, 320),
  /** An arbitrated switch between N ports. */
  CROSSBAR(8, 10, 32),
  /** A pipeline that sorts N bytes. */
  SORTER(8, 10, 32),
  /** About N random gates between ranks of registers. */
  TANGLE(2000, 2000, 20000),
  /** A ring of N small processors. */
  SYSTEM(2, 2, 20),
  /** A loop of N writes to an array. */
  WRITES(64, 150, 1500),
  /** A priority case of N wildcard patterns on 64 bits. */
  WILDCARD(64, 100, 1000),
  /** N stages of logic in series. */
  CHAIN(200, 500, 5000),
  /** A flat netlist of about N lines. */
  NETLIST(2000, 10000, 100000);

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
  private final int smallSize;
  private final int tenfoldSize;

  /**
   * The last two sizes give hardware in a ratio of about ten, which for some is the square of N.
   */
  Generator(int usualSize, int smallSize, int tenfoldSize) {
    this.usualSize = usualSize;
    this.smallSize = smallSize;
    this.tenfoldSize = tenfoldSize;
  }

  /** A small design and one ten times as large, as {@code GENERATOR:SIZE}. */
  public List<String> tenfoldPair() {
    return List.of(top() + ":" + smallSize, top() + ":" + tenfoldSize);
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
