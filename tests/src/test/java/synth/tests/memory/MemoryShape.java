package synth.tests.memory;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import synth.ir.Range;
import synth.ir.Value;

/** One memory of shapes.txt, as a module {@code t} in each language. */
record MemoryShape(
    String name,
    Range words,
    int width,
    List<MacroFamily> families,
    String verilogBody,
    String vhdlBody) {
  static List<MemoryShape> all() {
    try (InputStream file =
        Objects.requireNonNull(MemoryShape.class.getResourceAsStream("shapes.txt"))) {
      String text = new String(file.readAllBytes(), StandardCharsets.UTF_8);
      return Stream.of(text.split("\n== ")).skip(1).map(MemoryShape::parse).toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static MemoryShape named(String name) {
    return all().stream().filter(shape -> shape.name.equals(name)).findFirst().orElseThrow();
  }

  /** A memory of 256 words of 32 bits. */
  static String module(String body) {
    return new MemoryShape("", new Range(0, 255), 32, List.of(), body, "").verilog();
  }

  private static MemoryShape parse(String text) {
    String[] parts = text.split("\n", 2);
    String[] head = parts[0].split(" ", -1);
    String[] bodies = parts[1].split("\n--\n", 2);
    return new MemoryShape(
        head[0],
        new Range(Integer.parseInt(head[1]), Integer.parseInt(head[2])),
        Integer.parseInt(head[3]),
        Stream.of(head[4].split(",")).map(MacroFamily::named).toList(),
        bodies[0],
        bodies[1]);
  }

  String verilog() {
    return """
        module t (input clk, clk2, rst, en, input [3:0] we, input [%1$d:0] a, b, input [%2$d:0] d, output reg [%2$d:0] q, p);
        reg [%2$d:0] m %3$s; reg [%1$d:0] r;
        %4$s
        %5$s
        endmodule
        """
        .formatted(
            addressWidth() - 1,
            width - 1,
            words,
            verilogBody,
            hasTwoOutputs() ? "" : "initial p = 0;");
  }

  String vhdl() {
    return """
        library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
        entity t is port (clk, clk2, rst, en : in std_logic; we : in std_logic_vector(3 downto 0);
          a, b : in std_logic_vector(%1$d downto 0); d : in std_logic_vector(%2$d downto 0); q, p : out std_logic_vector(%2$d downto 0));
        end;
        architecture rtl of t is
          type words is array (%3$s) of std_logic_vector(%2$d downto 0);
          signal m : words; shared variable v : words; signal r : unsigned(%1$d downto 0); signal x, y : natural;
        begin
          x <= to_integer(unsigned(a)); y <= to_integer(unsigned(b));
          %4$s
          %5$s
        end;
        """
        .formatted(
            addressWidth() - 1,
            width - 1,
            words.left() + (words.isAscending() ? " to " : " downto ") + words.right(),
            vhdlBody,
            hasTwoOutputs() ? "" : "p <= (others => '0');");
  }

  /** A module around {@code t} that uses four words alone, so that random accesses meet. */
  String wrapper() {
    return """
        module w (clk, clk2, rst, en, we, writes, a, b, d, q, p);
        input clk;
        input clk2;
        input rst;
        input en;
        input [3:0] we;
        input writes;
        input [1:0] a;
        input [1:0] b;
        input [%1$d:0] d;
        output [%1$d:0] q;
        output [%1$d:0] p;
        function [%2$d:0] word (input [1:0] n); word = n[1] ? %3$d - n[0] : %4$d + n[0]; endfunction
        t inner (.clk(clk), .clk2(clk2), .rst(rst), .en(en), .we(writes ? we : 4'd0), .a(word(a)), .b(word(b)), .d(d), .q(q), .p(p));
        endmodule
        `define ONE_CLOCK %5$d
        """
        .formatted(
            width - 1,
            addressWidth() - 1,
            words.high(),
            words.low(),
            verilogBody.contains("clk2") ? 0 : 1);
  }

  private int addressWidth() {
    return Value.indexWidth(words.high() + 1);
  }

  private boolean hasTwoOutputs() {
    return verilogBody.contains("p <=");
  }

  @Override
  public String toString() {
    return name;
  }
}
