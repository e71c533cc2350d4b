package synth.tests.differential.chip;

import java.util.ArrayList;
import java.util.List;
import synth.tests.differential.Choices;

/**
 * One random module, and those below it. All have the same ports: the clocks and controls of {@link
 * Stimulus}, two words in, one word out, a tri-state output {@code z}, and the inout {@code pad}
 * that a module may drive while {@code drive} is 1. Logic reads only earlier words, so it has no
 * loop.
 */
final class RandomModule {
  static final String CONTROLS = "clk_a, clk_b, clk_g, clk_d, rst, set_n, gate, strobe_n, en";

  private static final Code PORTS =
      Code.of(
          "#(parameter K = 3) (input %s, drive, input [1:0] addr, input [3:0] a, b, output [3:0] y, z, inout [3:0] pad);",
          "generic (K : natural := 3); port (%s, drive : in std_logic; addr : in std_logic_vector(1 downto 0);"
              + " a, b : in std_logic_vector(3 downto 0); y, z : out std_logic_vector(3 downto 0);"
              + " pad : inout std_logic_vector(3 downto 0));",
          CONTROLS);

  /** The pad's drivers take turns by the value of {@code b}. */
  private static final int TURNS = 4;

  private final Choices choices;
  private final String name;
  private final int depth;
  private final List<Code> modules;
  private final ModuleText text;
  private final RandomStorage storage;
  private final RandomDrivers drivers;
  private final List<String> words = new ArrayList<>(List.of("a", "b"));
  private final RandomLogic logic;
  private final List<String> children = new ArrayList<>();
  private int turns;

  private RandomModule(Choices choices, String name, int depth, List<Code> modules) {
    this.choices = choices;
    this.name = name;
    this.depth = depth;
    this.modules = modules;
    text = new ModuleText(choices);
    storage = new RandomStorage(choices, text);
    drivers = new RandomDrivers(choices, text);
    logic = new RandomLogic(choices, words);
  }

  /** The modules of a design, children first. */
  static List<Code> design(Choices choices, String top) {
    List<Code> modules = new ArrayList<>();
    new RandomModule(choices, top, 0, modules).generate();
    return modules;
  }

  private void generate() {
    List<String> registers = new ArrayList<>();
    for (int count = choices.below(3); count > 0; count--) {
      registers.add(text.word("reg"));
    }
    words.addAll(registers);
    RandomLogic early = new RandomLogic(choices, List.copyOf(words));
    for (int count = choices.below(depth == 0 ? 5 : 3); count > 0; count--) {
      words.add(item(early));
    }
    if (choices.oneIn(3)) {
      drivers.drive("pad", nextTurn(), logic.word(1));
    }
    floatingOutput();
    Code all =
        words.stream()
            .skip(1)
            .map(Code::same)
            .reduce(Code.same("a"), (left, right) -> Code.of("%s ^ %s", "%s xor %s", left, right));
    text.add("assign y = %s;", "y <= %s;", choices.oneIn(6) ? logic.word(2) : all);
    if (choices.oneIn(3)) {
      // Only registers read the pad, since logic drives it.
      text.declare("wire [3:0] sensed = pad;", "signal sensed : word;");
      text.add("", "sensed <= to_x01(pad);");
      words.add("sensed");
    }
    registers.forEach(register -> storage.register(register, logic));
    modules.add(
        Code.of(
            "%5$smodule %1$s %2$s\nwire [3:0] K4 = K;\n%3$s%4$sendmodule\n",
            """
            library ieee; use ieee.std_logic_1164.all, ieee.std_logic_arith.all, ieee.std_logic_unsigned.all, work.support.all;
            entity %1$s is %2$s end;
            architecture rtl of %1$s is
            %3$sbegin
            %4$send;
            """,
            name,
            PORTS,
            text.declarations(),
            text.statements(),
            depth > 0 && choices.oneIn(8) ? "(* keep_hierarchy *) " : ""));
  }

  /** Storage with no reset reads only {@code early} words, so that it is soon known. */
  private String item(RandomLogic early) {
    return switch (choices.below(depth < 2 ? 12 - 2 * depth : 9)) {
      case 0 -> assigned(logic.word(2));
      case 1 -> storage.latch(early);
      case 2 -> storage.pipelineStage(early);
      case 3 -> storage.memory(logic);
      case 4 -> storage.machine(logic);
      case 5, 6 ->
          drivers.resolved(net -> drivers.drive(net, logic.condition(), logic.word(1)), logic);
      case 7 -> gates();
      case 8 -> blackBox();
      default -> {
        String y = text.word("wire");
        String z = drivers.resolved(net -> instance(y, net), logic);
        yield assigned(Code.of("%s + %s", "%s + %s", y, z));
      }
    };
  }

  private void floatingOutput() {
    switch (choices.below(depth == 0 ? 5 : 4)) {
      case 0 -> text.add("assign z = 4'bz;", "z <= \"ZZZZ\";");
      case 1, 2 -> drivers.drive("z", logic.condition(), logic.word(1));
      case 3 -> {
        String q = text.word("reg");
        text.add(
            "always @(posedge clk_a) %s <= %s ? %s : 4'bz;\nassign z = %1$s;",
            "%1$s <= pick(%2$s, %3$s, \"ZZZZ\") when rising_edge(clk_a);\nz <= %1$s;",
            q,
            Code.of("addr[0]", "addr(0) = '1'"),
            logic.constant());
      }
      default -> {
        String y = text.word("wire");
        instance(y, "z");
        words.add(y);
      }
    }
  }

  /** An instance of a new module, or of an earlier one with another parameter. */
  private void instance(String y, String z) {
    if (children.isEmpty() || choices.oneIn(2)) {
      String child = name + "_" + children.size();
      new RandomModule(choices, child, depth + 1, modules).generate();
      text.declare("", "component %s is %s end component;", child, PORTS);
      children.add(child);
    }
    String label = text.newName("u");
    text.add(
        "%1$s%3$s #(%4$d) %2$s (%5$s, %6$s, addr, %7$s, %8$s, %9$s, %10$s, pad);",
        "%2$s : %3$s generic map (%4$d) port map (%5$s, level(%6$s), addr, %7$s, %8$s, %9$s, %10$s, pad);",
        text.attribute(label, "label", "keep_hierarchy dont_touch"),
        label,
        choices.pick(children),
        choices.below(3),
        CONTROLS,
        nextTurn(),
        logic.word(1),
        logic.word(0),
        y,
        z);
  }

  /** The last is never true, but reads a signal, or a block that tests it might never run. */
  private Code nextTurn() {
    return turns == TURNS
        ? new Code("(drive && !drive)", "false")
        : Code.of("(drive && b[1:0] == %d)", "(drive = '1' and b(1 downto 0) = %d)", turns++);
  }

  private String gates() {
    String y = text.word("wire");
    text.add(
        "%2$s %1$s [3:0] (.A(%3$s), .B(%4$s), .Y(%5$s));",
        "%1$s : for i in 0 to 3 generate u : %2$s port map (A => %3$s(i), B => %4$s(i), Y => %5$s(i)); end generate;",
        text.newName("u"),
        choices.word("NAND2_X1 XOR2_X2"),
        assigned(logic.word(1)),
        choices.pick(words),
        y);
    return y;
  }

  private String blackBox() {
    String y = text.word("wire");
    text.add(
        "box #(.STEP(%2$s)) %1$s (.a(%3$s), .y(%4$s));",
        "%1$s : box generic map (STEP => %2$s) port map (a => %3$s, y => %4$s);",
        text.newName("u"),
        choices.word("1 5 K"),
        logic.word(1),
        y);
    return y;
  }

  private String assigned(Code value) {
    String wire = text.word("wire");
    text.add("assign %s = %s;", "%s <= %s;", wire, value);
    return wire;
  }
}
