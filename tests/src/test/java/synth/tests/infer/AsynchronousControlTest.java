package synth.tests.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.cli.flow.Session;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Structure.Register;
import synth.ir.Structure.Storage;
import synth.passes.infer.analysis.NetNames;
import synth.tests.Harness;

/** A glitch on a clear or a preset changes the stored bit, so their logic has no hazard. */
class AsynchronousControlTest {
  @Test
  void eachControlReachesAPinOnceAndDataNever(@TempDir Path folder) {
    Harness harness = new Harness(folder);
    harness.write(
        "m.vhd",
        """
        entity m is
          port (clk, rst, set, take : in bit; d : in bit_vector(1 downto 0); q : buffer bit_vector(1 downto 0));
        end;
        architecture rtl of m is
          function pick(first : bit; a, b : bit_vector) return bit_vector is
          begin
            if first = '1' then return a; else return b; end if;
          end;
        begin
          process (clk, rst, set) begin
            if rst = '1' then q <= "01";
            elsif set = '1' then q <= "11";
            elsif clk'event and clk = '1' then q <= pick(take, d, q);
            end if;
          end process;
        end;
        """);
    Netlist rtl = inferred(harness);
    assertEquals(
        List.of("clear: preset: rst set", "clear: rst preset: rst set"),
        rtl.cells().stream()
            .filter(Register.class::isInstance)
            .map(Register.class::cast)
            .map(
                bit -> "clear:" + leaves(rtl, bit.clear()) + " preset:" + leaves(rtl, bit.preset()))
            .toList());
  }

  @Test
  void theDataOfALatchDoesNotFollowItsGate(@TempDir Path folder) {
    Harness harness = new Harness(folder);
    harness.write(
        "m.vhd",
        """
        entity m is generic (mask : bit := '0'); port (clk, load_n, a, d, e : in bit; q : out bit); end;
        architecture rtl of m is begin
          process (clk, load_n, a) begin
            if load_n = '0' then q <= a;
            elsif clk'event and clk = '1' then
              if (e and mask) = '1' then q <= d; end if;
            end if;
          end process;
        end;
        """);
    Netlist rtl = inferred(harness);
    assertEquals(
        List.of(" a"),
        rtl.cells().stream()
            .filter(Storage.class::isInstance)
            .map(bit -> leaves(rtl, ((Storage) bit).data()))
            .toList());
  }

  private static Netlist inferred(Harness harness) {
    Session session = new Session(diagnostic -> {});
    session.read(List.of(harness.path("m.vhd")));
    session.build("m", Map.of());
    return session.design().rtl().top();
  }

  /** The inputs of a net's logic, once for each path from them. */
  private static String leaves(Netlist netlist, int net) {
    if (!(netlist.driver(net) instanceof Operator operator)) {
      return new NetNames(netlist).nameOf(net).map(name -> " " + name).orElse("");
    }
    return IntStream.of(operator.inputs().toArray())
        .mapToObj(input -> leaves(netlist, input))
        .sorted()
        .collect(Collectors.joining());
  }
}
