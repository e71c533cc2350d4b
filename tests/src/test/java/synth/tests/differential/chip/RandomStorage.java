package synth.tests.differential.chip;

import java.util.List;
import synth.tests.differential.Choices;

/**
 * Random registers, latches, memories and state machines. Under {@link Stimulus} none of them has a
 * race, and all are known once the first reset is over.
 */
record RandomStorage(Choices choices, ModuleText text) {
  private static final Code RESET = new Code("rst", "rst = '1'");

  /** A clock edge, with the signal that makes it. */
  private record Edge(String clock, Code event) {
    static Edge rising(String clock) {
      return new Edge(clock, Code.of("posedge %s", "rising_edge(%s)", clock));
    }
  }

  /** Drives {@code q} from a register with a reset, so that its next value may read anything. */
  void register(String q, RandomLogic logic) {
    Code load = load(q, logic);
    Code start = logic.constant();
    switch (choices.below(9)) {
      case 0, 1 ->
          clocked(
              edge(),
              Code.of(
                  "if (rst) %s <= %s; else %s",
                  "if rst = '1' then %s <= %s; else %s end if;", q, start, load));
      case 2 ->
          clocked(
              edge(),
              load.then(
                  Code.of(
                      " if (rst) %s <= %s;", " if rst = '1' then %s <= %s; end if;", q, start)));
      case 3 -> {
        Code clear =
            Code.of(
                "(rst || %s)",
                "(rst = '1' or %s)", new RandomLogic(choices, List.of("a", "b")).condition());
        clocked(
            edge(),
            Code.of(
                "if %s %s <= %s; else %s",
                "if %s then %s <= %s; else %s end if;", clear, q, start, load));
      }
      case 4 -> withAsynchronous(edge(), "rst", q, start, load);
      case 5 ->
          text.add(
              "always @(%2$s or posedge rst or negedge %7$s) if (rst) %3$s <= %4$s; else if (!%7$s) %3$s <= %5$s; else %6$s",
              "process (%1$s, rst, %7$s) begin if rst = '1' then %3$s <= %4$s; elsif %7$s = '0' then %3$s <= %5$s; elsif %2$s then %6$s end if; end process;",
              "clk_a",
              Edge.rising("clk_a").event,
              q,
              start,
              logic.constant(),
              load,
              "set_n");
      case 6 -> withAsynchronous(edge(), registeredReset(logic), q, start, load);
      case 7 -> withAsynchronous(dividedClock(), "rst", q, start, load);
      default -> cellRegister(q, logic.word(1));
    }
  }

  /** A register with no reset, whose data must not depend on itself. */
  String pipelineStage(RandomLogic logic) {
    String q = text.word("reg");
    clocked(edge(), Code.of("%s <= %s;", "%s <= %s;", q, logic.word(1)));
    return q;
  }

  String latch(RandomLogic logic) {
    String q = text.word("reg");
    Code data = logic.word(1);
    switch (choices.below(4)) {
      case 0 ->
          text.add(
              "always @* if (gate) %s = %s;",
              "process (all) begin if gate = '1' then %s <= %s; end if; end process;", q, data);
      case 1 ->
          text.add(
              "always @* if (!strobe_n && addr[%3$d]) %1$s <= %2$s;",
              "%1$s <= %2$s when strobe_n = '0' and addr(%3$d) = '1';", q, data, choices.below(2));
      case 2 ->
          text.add(
              "always @* if (!set_n) %s = %s; else if (gate) %1$s = %3$s;",
              "%s <= %s when set_n = '0' else %s when gate = '1';", q, logic.constant(), data);
      default -> {
        String d = text.word("wire");
        text.add("assign %s = %s;", "%s <= %s;", d, data);
        text.add(
            "always @* begin if (gate) %1$s[1:0] = %2$s[1:0]; %1$s[3:2] = %2$s[3:2]; end",
            "process (all) begin if gate = '1' then %1$s(1 downto 0) <= %2$s(1 downto 0); end if; %1$s(3 downto 2) <= %2$s(3 downto 2); end process;",
            q,
            d);
      }
    }
    return q;
  }

  /** Four words, which the first reset fills or clears. */
  String memory(RandomLogic logic) {
    String words = text.newName("m");
    text.declare("reg [3:0] %s [0:3];", "signal %s : words;", words);
    Code fill =
        choices.oneIn(2)
            ? Code.of("%s[addr] <= %s;", "%s(conv_integer(addr)) <= %s;", words, logic.constant())
            : Code.of(
                "{%1$s[0], %1$s[1], %1$s[2], %1$s[3]} <= 0;", "%s <= (others => x\"0\");", words);
    Code writes = write(words, logic);
    clocked(
        edge(),
        Code.of(
            "if (%s) %s else begin %s end",
            "if %s then %s else %s end if;",
            RESET,
            fill,
            choices.oneIn(3) ? writes.then(write(words, logic)) : writes));
    String q = text.word("wire");
    text.add(
        "assign %s = %s[%s[1:0]];",
        "%s <= %s(conv_integer(%s(1 downto 0)));", q, words, choices.pick(logic.words()));
    return q;
  }

  /** A machine that {@code -extract-fsm} can find, with a word that is decoded from its state. */
  String machine(RandomLogic logic) {
    String state = text.word("reg");
    int count = choices.between(3, 5);
    int step = choices.pick(List.of(1, 3, 5));
    Code branches = Code.NONE;
    for (int i = 0; i < count; i++) {
      branches =
          branches.then(
              Code.of(
                  " 4'h%2$X: if (%3$s) %1$s <= 4'h%4$X; else %1$s <= 4'h%5$X;",
                  " when x\"%2$X\" => if %3$s then %1$s <= x\"%4$X\"; else %1$s <= x\"%5$X\"; end if;",
                  state,
                  i * step % 16,
                  logic.condition(),
                  (i + 1) % count * step % 16,
                  choices.below(count) * step % 16));
    }
    Code next =
        Code.of(
            "case (%1$s)%2$s default: %1$s <= 0; endcase",
            "case %1$s is%2$s when others => %1$s <= x\"0\"; end case;", state, branches);
    if (choices.oneIn(2)) {
      withAsynchronous(edge(), "rst", state, new Code("0", "x\"0\""), next);
    } else {
      clocked(
          edge(),
          Code.of(
              "if (rst) %s <= 0; else %s",
              "if rst = '1' then %s <= x\"0\"; else %s end if;", state, next));
    }
    String q = text.word("wire");
    text.add(
        "assign %s = %s == %d ? %s : %s;",
        "%s <= %4$s when %2$s = %3$d else %5$s;", q, state, step, logic.word(0), logic.word(0));
    return q;
  }

  private Code write(String words, RandomLogic logic) {
    return Code.of(
        "if (%s) %s[%s[3:2]] <= %s; ",
        "if %s then %s(conv_integer(%s(3 downto 2))) <= %s; end if; ",
        logic.condition(),
        words,
        choices.pick(logic.words()),
        logic.word(1));
  }

  private Code load(String q, RandomLogic logic) {
    Code assignment = Code.of("%s <= %s;", "%s <= %s;", q, logic.word(2));
    return choices.oneIn(2)
        ? Code.of("begin if (%s) %s end", "if %s then %s end if;", logic.condition(), assignment)
        : assignment;
  }

  private void clocked(Edge edge, Code statements) {
    text.add(
        "always @(%2$s) begin %3$s end",
        "process (%1$s) begin if %2$s then %3$s end if; end process;",
        edge.clock,
        edge.event,
        statements);
  }

  private void withAsynchronous(Edge edge, String reset, String q, Code start, Code load) {
    text.add(
        "always @(%2$s or posedge %3$s) if (%3$s) %4$s <= %5$s; else %6$s",
        "process (%1$s, %3$s) begin if %3$s = '1' then %4$s <= %5$s; elsif %2$s then %6$s end if; end process;",
        edge.clock,
        edge.event,
        reset,
        q,
        start,
        load);
  }

  /** Four flip-flops of the library, instantiated by hand. */
  private void cellRegister(String q, Code data) {
    String d = text.word("wire");
    String stored = text.word("wire");
    text.add("assign %s = %s;", "%s <= %s;", d, data);
    text.add(
        "DFFR_X1 %s [3:0] (.CK(clk_a), .RN(!rst), .D(%s), .Q(%s));",
        "%s : for i in 0 to 3 generate u : DFFR_X1 port map (CK => clk_a, RN => not rst, D => %s(i), Q => %s(i)); end generate;",
        text.newName("u"),
        d,
        stored);
    text.add("always @* %s = %s;", "%s <= %s;", q, stored);
  }

  private Edge edge() {
    return switch (choices.below(6)) {
      case 0, 1, 2 -> Edge.rising("clk_a");
      case 3 -> Edge.rising("clk_b");
      case 4 -> new Edge("clk_b", new Code("negedge clk_b", "falling_edge(clk_b)"));
      default -> {
        String gated = text.newName("c");
        text.declare("wire %s = clk_g & en;", "signal %s : std_logic;", gated);
        text.add("", "%s <= clk_g and en;", gated);
        yield Edge.rising(gated);
      }
    };
  }

  private Edge dividedClock() {
    String half = bit();
    withAsynchronous(
        Edge.rising("clk_d"),
        "rst",
        half,
        new Code("0", "'0'"),
        Code.of("%1$s <= !%1$s;", "%1$s <= not %1$s;", half));
    return Edge.rising(half);
  }

  private String registeredReset(RandomLogic logic) {
    String reset = bit();
    Code load =
        Code.of(
            "%s <= %s == 0;",
            "%s <= '1' when %s = 0 else '0';", reset, choices.pick(logic.words()));
    withAsynchronous(Edge.rising("clk_a"), "rst", reset, new Code("1", "'1'"), load);
    return reset;
  }

  private String bit() {
    String name = text.newName("c");
    text.declare("reg %s;", "signal %s : std_logic;", name);
    return name;
  }
}
