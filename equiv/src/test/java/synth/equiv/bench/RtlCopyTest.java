package synth.equiv.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RtlCopyTest {
  @Test
  void renamesModulesButNotTheirNamesakes(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("alu.vh"), "module alu (input alu); endmodule : alu");
    Files.writeString(
        folder.resolve("top.v"),
        """
        `include "alu.vh"
        alu /* alu */ u (.alu(alu)); alu #(2) v (); always @(posedge alu or (b)) $display("alu u (");""");
    RtlCopy copy = new RtlCopy(Set.of("alu"), List.of(), List.of("FAST", "N=3"));
    copy.add(folder.resolve("top.v"));
    copy.add(folder.resolve("alu.vh"));
    assertEquals(
        List.of(
            "`define FAST 1",
            "`define N 3",
            "// top.v",
            "// alu.vh",
            "module alu__rtl (input alu); endmodule : alu__rtl",
            "alu__rtl /* alu */ u (.alu(alu)); alu__rtl #(2) v (); always @(posedge alu or (b)) $display(\"alu u (\");"),
        copy.text().lines().filter(line -> !line.isEmpty()).toList());
  }
}
