package synth.frontend.vhdl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import synth.frontend.vhdl.syntax.Edition;

/** Which entity a component stands for, where libraries hold namesakes. */
class VhdlBindingTest {
  private static final String LEAF =
      """
      entity leaf is port (y : out integer); end;
      architecture old of leaf is begin y <= 0; end;
      architecture rtl of leaf is begin y <= %d; end;
      package parts is component leaf port (y : out integer); end component; end;
      """;
  private static final String COMPONENT = "component leaf port (y : out integer); end component;";

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          library two; use two.all; @ COMPONENT @ 2
          library one, two; use one.leaf; @ COMPONENT @ 1
          library two; @ COMPONENT @ 2
          library one, two; use two.parts.all; @ `` @ 2
          library one, two; use one.all; use two.parts.all; @ `` @ 1
          library one, two; use two.all; @ COMPONENT for all : leaf use entity one.leaf; @ 1
          library one; @ COMPONENT for u : leaf use entity one.leaf(old); @ 0
          """)
  void aComponentIsBound(String context, String declarations, long value) {
    assertEquals(value, design(context, declarations).y());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "library one, two;"})
  void aComponentIsNotBoundByAGuess(String context) {
    assertEquals(List.of("2 unknown-module"), design(context, COMPONENT).messages());
  }

  @Test
  void unitsThatUseEachOtherAreRefused() {
    Elaborated design =
        new Elaborated()
            .read("use work.q.all; package p is end;\nuse work.p.all; package q is end;")
            .read("use work.p.all; entity top is end; architecture rtl of top is begin end;");
    assertEquals(List.of("1 circular-definition"), design.messages());
  }

  private static Elaborated design(String context, String declarations) {
    return new Elaborated()
        .read("one", Edition.ANY, LEAF.formatted(1))
        .read("two", Edition.ANY, LEAF.formatted(2))
        .read(
            context
                + " entity top is port (y : out integer); end; architecture rtl of top is "
                + declarations.replace("COMPONENT", COMPONENT)
                + "\nbegin u : leaf port map (y); end;");
  }
}
