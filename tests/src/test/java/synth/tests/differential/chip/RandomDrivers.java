package synth.tests.differential.chip;

import java.util.List;
import java.util.function.Consumer;
import synth.tests.differential.Choices;

/** Random tri-state drivers, and the wired and pulled nets that turn a Z back into a value. */
record RandomDrivers(Choices choices, ModuleText text) {
  /** Drives a word while a condition holds, and else leaves it floating. */
  void drive(String net, Code enable, Code data) {
    switch (choices.below(5)) {
      case 0 ->
          text.add(
              "assign %s = %s ? %s : 4'bz;",
              "%1$s <= %3$s when %2$s else \"ZZZZ\";", net, enable, data);
      case 1 -> {
        String driver = text.word("reg");
        text.add(
            "always @* if (%2$s) %1$s = %3$s; else %1$s = 4'bz;",
            "process (all) begin if %2$s then %1$s <= %3$s; else %1$s <= (others => 'Z'); end if; end process;",
            driver,
            enable,
            data);
        text.add("assign %s = %s;", "%s <= %s;", net, driver);
      }
      case 2 ->
          text.add(
              "notif0 %4$s [3:0] (%1$s, ~%3$s, !%2$s);",
              "%1$s <= \"ZZZZ\" when not %2$s else %3$s;",
              net,
              enable,
              wire(data),
              text.newName("u"));
      case 3 ->
          text.add(
              "TBUF_X1 %4$s [3:0] (.Y(%1$s), .EN(%2$s), .A(%3$s));",
              "%4$s : for i in 0 to 3 generate u : TBUF_X1 port map (Y => %1$s(i), EN => level(%2$s), A => %3$s(i)); end generate;",
              net,
              enable,
              wire(data),
              text.newName("u"));
      default ->
          text.add(
              "assign (strong0, highz1) %s = %s ? %s : 4'hf;",
              "%4$s : for i in 0 to 3 generate %1$s(i) <= '0' when %2$s and %3$s(i) = '0' else 'Z'; end generate;",
              net,
              enable,
              wire(data),
              text.newName("u"));
    }
  }

  /** A word that always has a value, though the given driver may leave it floating. */
  String resolved(Consumer<String> driver, RandomLogic logic) {
    int kind = choices.below(6);
    String net = text.word(List.of("tri1", "tri0", "wire", "wire", "wand", "wor").get(kind));
    driver.accept(net);
    String value = text.word("wire");
    Code other = logic.word(0);
    switch (kind) {
      case 0, 1, 2 ->
          text.add(
              kind == 2 ? "pullup %3$s [3:0] (%2$s); assign %1$s = %2$s;" : "assign %s = %s;",
              "%2$s <= (others => '%4$s'); %1$s <= to_x01(%2$s);",
              value,
              net,
              text.newName("u"),
              kind == 1 ? "L" : "H");
      case 3 ->
          text.add(
              "assign (weak0, weak1) %2$s = %3$s; assign %1$s = %2$s;",
              "%2$s <= weak(%3$s); %1$s <= to_x01(%2$s);", value, net, other);
      default ->
          text.add(
              "assign %2$s = %3$s; assign %1$s = %2$s;",
              "%2$s <= (others => '%4$s'); %1$s <= to_x01(%2$s) %5$s %3$s;",
              value,
              net,
              other,
              kind == 4 ? "H" : "L",
              kind == 4 ? "and" : "or");
    }
    return value;
  }

  private String wire(Code value) {
    String name = text.word("wire");
    text.add("assign %s = %s;", "%s <= %s;", name, value);
    return name;
  }
}
