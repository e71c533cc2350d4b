package synth.tests.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.SourceFile;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.vhdl.VhdlLibraries;
import synth.frontend.vhdl.syntax.Edition;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Structure;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.passes.infer.analysis.PlainLowering;
import synth.tests.Harness;

/**
 * Every function of the built-in packages gives the value and the index range that GHDL's does: on
 * signals for all pairs of four-bit operands, and on some constants, with weak and unknown bits
 * too. {@code -Dsynth.thorough=true} tries every combination of options, on more inputs.
 */
class BuiltInPackagesTest {
  private static final int INPUTS = Integer.getInteger("synth.inputs", 256);
  private static final int INPUT_WIDTH = 24;
  private static final int RESULT_WIDTH = 48;

  /**
   * A result is its two bounds in a byte each, and its bits, which fold into 32 if they are more.
   */
  private static final String RESULTS =
      """
        subtype result is std_ulogic_vector(47 downto 0);
        function natural_of (bits : std_ulogic_vector) return natural is begin
          return ieee.numeric_std.to_integer(ieee.numeric_std.unsigned(bits));
        end;
        function integer_of (bits : std_ulogic_vector) return integer is begin
          return ieee.numeric_std.to_integer(ieee.numeric_std.signed(bits));
        end;
        function bits_of (number, size : integer) return std_ulogic_vector is begin
          return std_ulogic_vector(ieee.numeric_std.to_signed(number, size));
        end;
        function shown (left, right : integer; given : std_ulogic_vector) return result is
          alias bits : std_ulogic_vector(given'length - 1 downto 0) is given;
          variable folded : result := (others => '0');
        begin
          if bits'length > 32 then
            folded := shown(left, right, bits(bits'high downto 32));
            folded(31 downto 0) := (folded(30 downto 0) & folded(31)) xor bits(31 downto 0);
          else
            folded(bits'range) := bits;
            folded(47 downto 32) := bits_of(left, 8) & bits_of(right, 8);
          end if;
          return folded;
        end;
        function bits_of (text : string) return std_ulogic_vector is begin
          if text'length = 0 then return ""; end if;
          return bits_of(character'pos(text(text'left)), 8) & bits_of(text(text'left + 1 to text'right));
        end;
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "std_logic_1164",
        "numeric_std",
        "numeric_bit",
        "numeric_std_unsigned",
        "numeric_bit_unsigned",
        "math_real",
        "std_logic_arith",
        "std_logic_unsigned",
        "std_logic_signed",
        "std_logic_misc",
        "fixed_pkg",
        "float_pkg"
      })
  void everyFunctionAgreesWithGhdl(String name) {
    if (!name.matches(System.getProperty("synth.packages", ".*"))) {
      return;
    }
    PackageCalls generated = new PackageCalls(name);
    Pattern wanted = Pattern.compile(System.getProperty("synth.calls", ""));
    List<PackageCalls.Call> calls =
        generated.calls().stream().filter(call -> wanted.matcher(call.text()).find()).toList();
    assertFalse(calls.isEmpty());
    String cases = cases(name, generated.declarations(), calls);
    List<String> inputs = inputs(name);
    List<String> expected = simulate(cases, calls.size(), inputs);
    List<String> constants = inputs.subList(INPUTS, inputs.size());
    Netlist netlist = elaborate(cases, calls, constants);
    long[][] outputs = evaluate(netlist, inputs.subList(0, INPUTS));

    List<String> faults = new ArrayList<>();
    for (int at = 0; at < calls.size(); at++) {
      PackageCalls.Call call = calls.get(at);
      List<String> differences = new ArrayList<>();
      int index = at;
      // Where the data decide a range, only constants can have it.
      boolean rangeVaries =
          IntStream.range(0, INPUTS)
                  .mapToObj(input -> expected.get(index * inputs.size() + input).substring(0, 16))
                  .filter(range -> !range.contains("X"))
                  .distinct()
                  .count()
              > 1;
      for (int input = call.needsConstants() ? INPUTS : 0; input < inputs.size(); input++) {
        int first = RESULT_WIDTH * (at * (1 + constants.size()) + Math.max(0, input - INPUTS + 1));
        int lane = input % INPUTS;
        char[] found = new char[RESULT_WIDTH];
        for (int bit = 0; bit < RESULT_WIDTH; bit++) {
          int net = netlist.ports().get(1).outgoing().get(first + bit);
          found[RESULT_WIDTH - 1 - bit] =
              Net.isUnknown(net)
                  ? 'X'
                  : (char) ('0' + (outputs[lane / Long.SIZE][first + bit] >>> lane & 1));
        }
        String wish = expected.get(at * inputs.size() + input);
        if (rangeVaries && input < INPUTS) {
          wish = "X".repeat(16) + wish.substring(16);
        }
        if ((call.takesMetavalues() || inputs.get(input).matches("[01LH]*"))
            && !agree(wish, found, call)) {
          differences.add(inputs.get(input) + " gives " + new String(found) + ", not " + wish);
        }
      }
      if (!differences.isEmpty()) {
        faults.add(
            call.text()
                + " "
                + differences.size()
                + " times: "
                + differences.stream().limit(Integer.getInteger("synth.examples", 2)).toList());
      }
    }
    assertEquals("", String.join("\n", faults), generated.declarations());
  }

  /** What a simulator leaves unknown is free, and a real's last place may differ. */
  private static boolean agree(String expected, char[] found, PackageCalls.Call call) {
    if (call.resultType().equals("real") && !expected.contains("X")) {
      return Math.abs(Long.parseLong(expected, 2) - Long.parseLong(new String(found), 2)) <= 1;
    }
    return IntStream.range(0, found.length)
        .allMatch(at -> expected.charAt(at) == 'X' || expected.charAt(at) == found[at]);
  }

  /**
   * First the inputs for signals, in which the low nibbles of two bytes take all values; then
   * constants.
   */
  private static List<String> inputs(String name) {
    Random random = new Random(1);
    List<String> inputs = new ArrayList<>();
    for (int at = 0; at < INPUTS; at++) {
      int bits = (random.nextInt() & 0xFFF000) | (at & 0xF0) << 4 | (at & 0xFF);
      inputs.add(Value.constant(at < 256 ? bits : random.nextInt(), INPUT_WIDTH).toString());
    }
    inputs.addAll(List.of("010011011011101100110110", "110000100100011H101110LH"));
    if (!name.matches("f.*_pkg|math_real")) {
      inputs.addAll(
          List.of(
              "0000000100001011000001X1", "0000000000000-1100001Z1X", "00000000000001010000U-0Z"));
    }
    return inputs;
  }

  private static String cases(String name, String declarations, List<PackageCalls.Call> calls) {
    StringBuilder head = new StringBuilder();
    StringBuilder body =
        new StringBuilder(declarations + RESULTS.substring(RESULTS.indexOf('\n') + 1));
    calls.stream()
        .map(PackageCalls.Call::resultType)
        .distinct()
        .forEach(type -> body.append(showing(name, type)));
    for (int at = 0; at < calls.size(); at++) {
      String specification =
          "  function case"
              + at
              + " (d : std_ulogic_vector(23 downto 0); b : bit_vector(23 downto 0)) return result";
      head.append(specification + ";\n");
      String guard =
          calls.get(at).divides()
              ? "if (or b(10 downto 8)) = '0' or is_x(d) then return (others => 'X'); end if; "
              : "";
      body.append(
          specification
              + " is begin "
              + guard
              + "return show_"
              + calls.get(at).resultType()
              + "("
              + calls.get(at).text()
              + "); end;\n");
    }
    String used =
        name.endsWith("_pkg")
            ? "numeric_std.all, ieee.fixed_float_types.all, ieee.fixed_pkg.all, ieee."
            : "";
    return ("library ieee; use ieee.std_logic_1164.all, ieee." + used + name + ".all;\n")
        + ("package cases is\n" + RESULTS.substring(0, RESULTS.indexOf('\n') + 1) + head + "end;\n")
        + ("package body cases is\n" + body + "end;\n");
  }

  private static String showing(String name, String type) {
    String plain = "subtype plain is %s_vector(x'length - 1 downto 0);";
    boolean bits =
        type.equals("bit_vector") || (name.equals("numeric_bit") && type.endsWith("signed"));
    String value =
        switch (type) {
          case "real" -> "0, 0, bits_of(integer(x * 4096.0), 32)";
          case "integer" -> "0, 0, bits_of(x, 32)";
          case "std_ulogic" -> "0, 0, (0 => x)";
          case "bit", "boolean", "valid_fpstate" -> "0, 0, bits_of(" + type + "'pos(x), 8)";
          case "string" -> "x'left, x'right, bits_of(x)";
          default ->
              bits
                  ? "x'left, x'right, ieee.std_logic_1164.to_stdulogicvector(plain(x))"
                  : "x'left, x'right, plain(x)";
        };
    return "  function show_%s (x : %1$s) return result is %s begin return shown(%s); end;\n"
        .formatted(
            type,
            value.contains("plain") ? plain.formatted(bits ? "bit" : "std_ulogic") : "",
            value);
  }

  /**
   * GHDL's result for each call and each input. The few calls that stop it have unknown results.
   */
  private List<String> simulate(String cases, int count, List<String> inputs) {
    String bench =
        """
        library ieee; use ieee.std_logic_1164.all, std.textio.all, work.cases.all;
        entity bench is generic (first : natural := 0); end;
        architecture run of bench is begin
          process
            file results : text open write_mode is "results.txt";
            type vectors is array (natural range <>) of std_ulogic_vector(23 downto 0);
            constant inputs : vectors := ("%s");
            variable d : std_ulogic_vector(23 downto 0);
            variable b : bit_vector(23 downto 0);
            variable value : result;
          begin
            for call in first to %d loop
              for at in inputs'range loop
                d := inputs(at);
                b := to_bitvector(d);
                case call is
        %s          when others => null;
                end case;
                write(results, to_string(to_x01(value)) & LF);
              end loop;
            end loop;
            wait;
          end process;
        end;
        """
            .formatted(
                String.join("\", \"", inputs),
                count - 1,
                IntStream.range(0, count)
                    .mapToObj("          when %1$d => value := case%1$d(d, b);\n"::formatted)
                    .collect(Collectors.joining()));
    Harness harness = new Harness(folder).write("cases.vhd", cases).write("bench.vhd", bench);
    List<String> results = new ArrayList<>();
    for (int stops = 0; results.size() < count * inputs.size(); stops++) {
      Harness.Result run =
          harness.tool(
              ("ghdl -c --std=08 -fsynopsys -frelaxed cases.vhd bench.vhd -r bench --asserts=disable -gfirst="
                      + results.size() / inputs.size())
                  .split(" "));
      if (run.status() != 0) {
        run.says("simulation failed");
        assertTrue(stops < count / 50 + 1, run.output());
      }
      harness.read("results.txt").lines().forEach(results::add);
      for (int missing = run.status() == 0 ? 0 : inputs.size() - results.size() % inputs.size();
          missing > 0;
          missing--) {
        results.add("X".repeat(RESULT_WIDTH));
      }
    }
    return results;
  }

  /**
   * A netlist whose output has, for each call, its result on the input and then on each constant.
   */
  private static Netlist elaborate(
      String cases, List<PackageCalls.Call> calls, List<String> constants) {
    StringBuilder text = new StringBuilder();
    int slot = 0;
    for (int at = 0; at < calls.size(); at++) {
      text.append(
          "  y(%d) <= case%d(%s, %s);\n"
              .formatted(
                  slot++,
                  at,
                  calls.get(at).needsConstants() ? "x\"111111\"" : "d",
                  calls.get(at).needsConstants() ? "x\"111111\"" : "to_bitvector(d)"));
      for (String constant : constants) {
        text.append(
            "  y(%d) <= case%d(\"%s\", to_bitvector(\"%3$s\"));\n".formatted(slot++, at, constant));
      }
    }
    String top =
        """
        package slots is type results is array (natural range <>) of work.cases.result; end;
        library ieee; use ieee.std_logic_1164.all, work.cases.all, work.slots.all;
        entity top is port (d : in std_ulogic_vector(23 downto 0); y : out results(%d downto 0)); end;
        architecture calls of top is begin
        %s end;
        """
            .formatted(slot - 1, text);
    Diagnostics diagnostics = new Diagnostics();
    VhdlLibraries libraries = new VhdlLibraries(file -> {});
    libraries.read(
        new SourceFile("cases.vhd", cases + top), "work", Edition.VHDL_2008, diagnostics);
    Design design =
        new Elaboration(List.of(libraries), Elaboration.Options.PLAIN, diagnostics)
            .run("top", List.of());
    assertEquals(
        0,
        diagnostics.errorCount(),
        () -> diagnostics.all().stream().map(Diagnostic::render).collect(Collectors.joining("\n")));
    return design.top();
  }

  /** For each 64 inputs, a word for each bit of the output. What is free to choose is random. */
  private static long[][] evaluate(Netlist netlist, List<String> inputs) {
    Aig aig = new Aig();
    int[] literals = new int[netlist.netCount()];
    IntStream.of(netlist.ports().get(0).incoming().toArray())
        .forEach(net -> literals[net] = aig.addInput());
    int free = aig.addInput();
    IntUnaryOperator literalOf =
        net -> Net.isUnknown(net) ? free : Net.isKnown(net) ? net : literals[net];
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Operator operator) {
        int[] bits = PlainLowering.lower(aig, operator, literalOf, () -> free);
        System.arraycopy(bits, 0, literals, netlist.firstNet(id), bits.length);
      } else if (netlist.cell(id) instanceof Structure.Bus level) {
        literals[netlist.firstNet(id)] = literalOf.applyAsInt(level.drivers().get(0));
      }
    }
    Random random = new Random(1);
    long[][] outputs = new long[inputs.size() / Long.SIZE][];
    for (int word = 0; word < outputs.length; word++) {
      long[] nodes = new long[aig.nodeCount()];
      for (int lane = 0; lane < Long.SIZE; lane++) {
        for (int bit = 0; bit < INPUT_WIDTH; bit++) {
          nodes[Aig.node(aig.input(bit))] |=
              (long) (inputs.get(word * Long.SIZE + lane).charAt(INPUT_WIDTH - 1 - bit) - '0')
                  << lane;
        }
      }
      nodes[Aig.node(free)] = random.nextLong();
      for (int node = 0; node < nodes.length; node++) {
        if (aig.isAnd(node)) {
          nodes[node] = valueOf(aig.fanin0(node), nodes) & valueOf(aig.fanin1(node), nodes);
        }
      }
      outputs[word] =
          IntStream.of(netlist.ports().get(1).outgoing().toArray())
              .mapToLong(net -> valueOf(literalOf.applyAsInt(net), nodes))
              .toArray();
    }
    return outputs;
  }

  private static long valueOf(int literal, long[] nodes) {
    return nodes[Aig.node(literal)] ^ Aig.complementMask(literal);
  }
}
