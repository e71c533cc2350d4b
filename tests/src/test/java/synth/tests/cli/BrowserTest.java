package synth.tests.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** Opens the HTML report in Chromium, where {@code browse.js} uses it as a designer would. */
class BrowserTest {
  private static final Pattern CONSOLE = Pattern.compile("CONSOLE.*?\\] \"(.*)\", source:");
  private static final int PATIENCE_SECONDS = 180;

  /** Names and comments that would be markup, if the page ever took them for it. */
  private static final String DESIGN =
      """
      module scale (input [5:0] a, k, output [11:0] p);
        assign p = a * k; // </script><img src=x onerror="console.log('injected')">
      endmodule
      module top (input clk, reset, go, input [5:0] a, k, output reg [11:0] y, output busy);
        localparam IDLE = 0, LOAD = 1, RUN = 2;
        reg [1:0] state; // synthesis state_vector state -reachable
        reg [5:0] \\<img/src=x> ;
        wire [11:0] product;
        scale \\<b>u</b> (.a(\\<img/src=x> ), .k(k), .p(product));
        always @(posedge clk) begin \\<img/src=x> <= a; y <= product; end
        always @(posedge clk)
          if (reset) state <= IDLE;
          else case (state)
            IDLE: if (go) state <= LOAD;
            LOAD: state <= RUN;
            RUN: if (!go) state <= IDLE;
          endcase
        assign busy = state != IDLE;
      endmodule
      """;

  @Test
  void everyViewLeadsToTheOthers(@TempDir Path folder) throws IOException, InterruptedException {
    Harness harness = new Harness(folder).write("t.v", DESIGN);
    harness.write("w.sdc", "set_wire_rc -capacitance 0.0001");
    harness.synth("t.v -sdc w.sdc -period 1 -report r.html").succeeds();
    String driver =
        Files.readString(Harness.ROOT.resolve("tests/src/test/resources/synth/tests/browse.js"));
    harness.write("r.html", harness.read("r.html") + "<script>" + driver + "</script>");
    assertEquals(
        List.of(
            "overview: the costliest line is t.v:2",
            "source: assign p = a * k; // </script><img src=x onerror=\"console.log('injected')\">",
            "hierarchy: top / <b>u</b>",
            "schematic: multiplier, with wires",
            "paths: register, multiplier, register",
            "schematic: a click on a label adds a cell",
            "search: Cone of <img/src=x>_reg[3]",
            "search: t.v:2",
            "search: <b>u</b>.p[0]",
            "placement: (top), <b>u</b>",
            "placement: slack has several shades",
            "placement: congestion has several shades",
            "machines: IDLE LOAD RUN, on !go go",
            "tables: 6 registers match",
            "back: machines",
            "no markup of the design's"),
        consoleOf(harness.path("r.html"), folder));
  }

  /** What the page logs, its errors too, until it logs "done". */
  private static List<String> consoleOf(Path page, Path folder)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--window-size=1400,900",
                "--user-data-dir=" + folder.resolve("profile"),
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    ProcessBuilder launcher = new ProcessBuilder(command).redirectErrorStream(true);
    launcher.environment().put("TMPDIR", folder.toString());
    Process browser = launcher.start();
    CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS).execute(browser::destroy);
    try (BufferedReader log = browser.inputReader(UTF_8)) {
      return log.lines()
          .flatMap(line -> CONSOLE.matcher(line).results())
          .map(message -> message.group(1))
          .takeWhile(message -> !message.equals("done"))
          .toList();
    } finally {
      List<ProcessHandle> helpers = browser.descendants().toList();
      browser.destroy();
      browser.waitFor();
      helpers.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
