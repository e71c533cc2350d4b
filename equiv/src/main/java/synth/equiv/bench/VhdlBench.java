package synth.equiv.bench;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.equiv.trace.TestVectors;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.annotation.source.VhdlEntity;

/**
 * A VHDL bench. The RTL is analysed into library {@code rtl} and the netlist into {@code work}, so
 * each has types of its own, and a wrapper that turns its ports into plain vectors.
 */
public final class VhdlBench {
  private static final String SUPPORT =
      """
      -- Runs the RTL of %s and its netlist side by side:
      --   ghdl -a --work=rtl RTL_FILES
      --   ghdl -a RTL_PACKAGES CELL_MODELS NETLIST THIS_FILE
      --   ghdl -r testbench
      -- The bench reports PASS, or FAIL and ends with an error.
      library ieee;
      use ieee.std_logic_1164.all;
      use ieee.numeric_std.all;

      package testbench_support is
        function to_number(bits : std_logic_vector; low : integer) return integer;
        function to_bits(number, width : integer) return std_logic_vector;
      end;

      package body testbench_support is
        function to_number(bits : std_logic_vector; low : integer) return integer is
        begin
          if is_x(bits) then
            return low;
          elsif low < 0 then
            return to_integer(signed(bits));
          end if;
          return to_integer(unsigned(bits));
        end;

        function to_bits(number, width : integer) return std_logic_vector is
        begin
          return std_logic_vector(resize(unsigned(to_signed(number, 32)), width));
        end;
      end;
      """;
  private static final String WRAPPER =
      """

      library ieee, rtl;
      %2$s
      entity testbench_%1$s is
        port (\\inputs\\ : in ieee.std_logic_1164.std_logic_vector;
              \\outputs\\ : out ieee.std_logic_1164.std_logic_vector);
      end;

      architecture wrapper of testbench_%1$s is
      %3$sbegin
      %4$send;
      """;
  private static final String BENCH =
      """

      library ieee;
      use ieee.std_logic_1164.all;

      entity testbench is
      end;

      architecture side_by_side of testbench is
        signal inputs : std_logic_vector(%1$d downto 0) := "%5$s";
        signal from_rtl, from_netlist : std_logic_vector(%2$d downto 0);

        function name(at : natural) return string is
        begin
          case at is
      %3$s      when others => return "";
          end case;
        end;
      begin
        rtl : entity work.testbench_rtl port map (inputs, from_rtl);
        netlist : entity work.testbench_netlist port map (inputs, from_netlist);

        process
          variable steps, compared : natural := 0;

          procedure step(values : std_logic_vector; defined : bit_vector(from_rtl'range)) is
          begin
            inputs <= values;
            wait for 1 us;
            for at in defined'range loop
              if defined(at) = '1' and to_x01z(from_rtl(at)) /= 'X' then
                compared := compared + 1;
                assert to_x01z(from_netlist(at)) = to_x01z(from_rtl(at))
                  report "FAIL: at step " & integer'image(steps) & ", " & name(at) & " is "
                    & std_logic'image(from_rtl(at)) & " in the RTL but "
                    & std_logic'image(from_netlist(at)) & " in the netlist"
                  severity failure;
              end if;
            end loop;
            steps := steps + 1;
          end;
        begin
      %4$s    assert compared > 0 report "FAIL: the RTL defines no output bit" severity failure;
          report "PASS: " & integer'image(compared) & " output bits agree in " & integer'image(steps) & " steps";
          wait;
        end process;
      end;
      """;

  private final Netlist top;
  private final VhdlEntity entity;
  private final EntityHeader header;

  private VhdlBench(Netlist top, VhdlEntity entity) {
    this.top = top;
    this.entity = entity;
    header = EntityHeader.of(entity);
  }

  /** The bench for a top that is a VHDL entity. */
  public static String text(Netlist top, List<TestVectors.Step> steps) {
    return new VhdlBench(top, top.annotations(VhdlEntity.class).get(0)).write(steps);
  }

  private String write(List<TestVectors.Step> steps) {
    StringBuilder names = new StringBuilder();
    int outputs = 0;
    for (Port port : top.ports()) {
      for (VhdlEntity.Scalar scalar :
          port.direction() == Port.Direction.INPUT
              ? List.<VhdlEntity.Scalar>of()
              : TestVectors.scalars(top, port)) {
        String name = (scalar.width() > 1 ? "a bit of " : "") + scalar.name().replace("\"", "\"\"");
        names.append(
            "      when %d to %d => return \"%s\";\n"
                .formatted(outputs, outputs + scalar.width() - 1, name));
        outputs += scalar.width();
      }
    }
    String calls =
        steps.stream()
            .map(
                step ->
                    "    step(\""
                        + step.inputs().replace('z', 'Z')
                        + "\", \""
                        + step.compared()
                        + "\");\n")
            .collect(Collectors.joining());
    String first = steps.get(0).inputs().replace('z', 'Z');
    return SUPPORT.formatted(entity.name())
        + wrapper("rtl", "rtl")
        + wrapper("netlist", "work")
        + BENCH.formatted(first.length() - 1, outputs - 1, names, calls, first);
  }

  private String wrapper(String side, String library) {
    UnaryOperator<String> inLibrary = text -> text.replaceAll("(?i)\\bwork\\.", library + ".");
    String declarations =
        Stream.concat(
                header.generics().stream().map(generic -> "constant " + generic),
                header.ports().stream().map(port -> "signal " + port))
            .map(declaration -> "  " + inLibrary.apply(declaration) + ";\n")
            .collect(Collectors.joining());
    StringBuilder body =
        new StringBuilder(
            "  \\dut\\ : entity "
                + library
                + "."
                + entity.name()
                + (side.equals("rtl") ? "(" + entity.architecture() + ")" : ""));
    body.append(map("generic", header.generics()))
        .append(map("port", header.ports()))
        .append(";\n");
    int input = 0;
    int output = 0;
    for (Port port : top.ports()) {
      for (VhdlEntity.Scalar scalar : TestVectors.scalars(top, port)) {
        String type = inLibrary.apply(scalar.type());
        // Only a resolved signal can have the bench as a second driver.
        if (port.direction() == Port.Direction.INPUT
            || (port.direction() == Port.Direction.INOUT
                && scalar.kind() == VhdlEntity.Kind.LOGIC)) {
          body.append(
              "  "
                  + scalar.name()
                  + " <= "
                  + fromBits(scalar, type, part("\\inputs\\", input, scalar), port)
                  + ";\n");
        }
        if (port.direction() != Port.Direction.INPUT) {
          body.append(
              "  "
                  + part("\\outputs\\", output, scalar)
                  + " <= "
                  + toBits(scalar, type, port)
                  + ";\n");
          output += scalar.width();
        }
        input += port.direction() == Port.Direction.OUTPUT ? 0 : scalar.width();
      }
    }
    return WRAPPER.formatted(side, inLibrary.apply(header.context()), declarations, body);
  }

  private static String map(String keyword, List<String> declarations) {
    return declarations.isEmpty()
        ? ""
        : EntityHeader.names(declarations)
            .map(name -> name + " => " + name)
            .collect(Collectors.joining(", ", "\n    " + keyword + " map (", ")"));
  }

  private static String part(String vector, int offset, VhdlEntity.Scalar scalar) {
    boolean isBit = scalar.kind() == VhdlEntity.Kind.LOGIC || scalar.kind() == VhdlEntity.Kind.BIT;
    return vector + "(" + (isBit ? "" : (offset + scalar.width() - 1) + " downto ") + offset + ")";
  }

  private static String fromBits(VhdlEntity.Scalar scalar, String type, String bits, Port port) {
    return switch (scalar.kind()) {
      case LOGIC -> bits;
      case BIT -> "ieee.std_logic_1164.to_bit(" + bits + ")";
      case ENUMERATION, INTEGER ->
          type
              + "'val(work.testbench_support.to_number("
              + bits
              + ", "
              + Math.max(scalar.low(), -Integer.MAX_VALUE)
              + "))";
      case OTHER -> throw unsupported(scalar, port);
    };
  }

  private static String toBits(VhdlEntity.Scalar scalar, String type, Port port) {
    return switch (scalar.kind()) {
      case LOGIC -> scalar.name();
      case BIT -> "ieee.std_logic_1164.to_stdulogic(" + scalar.name() + ")";
      case ENUMERATION, INTEGER ->
          "work.testbench_support.to_bits("
              + type
              + "'pos("
              + scalar.name()
              + "), "
              + scalar.width()
              + ")";
      case OTHER -> throw unsupported(scalar, port);
    };
  }

  private static InputException unsupported(VhdlEntity.Scalar scalar, Port port) {
    return new InputException(
        port.location(),
        "unsupported",
        "a test bench cannot convert '"
            + scalar.name()
            + "' of type "
            + scalar.type()
            + " to bits");
  }
}
