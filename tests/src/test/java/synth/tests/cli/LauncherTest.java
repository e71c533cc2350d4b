package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** Runs the launcher script with stand-ins for Maven and Java that only record their calls. */
class LauncherTest {
  private static final String SOURCE = "my clone/base/src/main/A.java";

  private Harness harness;

  @BeforeEach
  void layOutClone(@TempDir Path folder) throws IOException {
    harness =
        new Harness(folder).write("my clone/pom.xml", "").write(SOURCE, "").write("builds", "");
    script("my clone/synth", Files.readString(Harness.ROOT.resolve("synth")));
    script("tools/bin/java", "#!/bin/sh\nprintf '<%s>' \"$@\"\n");
    script(
        "tools/bin/mvn",
        "#!/bin/sh\necho >>../builds; sleep 0.2; mkdir -p cli/target/lib; : >cli/target/lib/synth.jar; [ ! -e ../broken ]\n");
    Files.createSymbolicLink(harness.path("tools/bin/synth"), Path.of("../../my clone/synth"));
    harness.environment().put("JAVA_HOME", harness.path("tools").toString());
    harness.environment().put("PATH", harness.path("tools/bin") + ":" + System.getenv("PATH"));
  }

  private void script(String name, String text) {
    assertTrue(harness.write(name, text).path(name).toFile().setExecutable(true));
  }

  private Harness.Result shell(String commands) {
    return harness.tool("sh", "-c", commands);
  }

  private int builds() {
    return harness.read("builds").length();
  }

  @Test
  void twoFirstRunsBuildOnceAndAChangeBuildsAgain() throws IOException {
    shell("synth 'a b.v' & synth 'a b.v'; wait")
        .says("my clone/cli/target/lib/synth.jar><synth.cli.Main><a b.v>");
    shell("SYNTH_MEMORY=3g synth").succeeds().says("<-Xmx3g>").omits("building");
    assertEquals(1, builds());
    for (String built :
        new String[] {"my clone/cli/target/lib/synth.jar", "my clone/target/built"}) {
      Files.setLastModifiedTime(harness.path(built), FileTime.fromMillis(0));
    }
    shell("synth").succeeds();
    assertEquals(2, builds());
  }

  @Test
  void onlyLongRunsGetTheOptimisingCompiler() {
    String quick = "<-XX:TieredStopAtLevel=1>";
    harness.write("a b.v", "").write("large.v", " ".repeat(5_000_000));
    shell("synth 'a b.v' -o large.v").says(quick, "<a b.v><-o><large.v>");
    shell("synth 'a b.v' --effort high").omits(quick);
    shell("synth 'a b.v' large.v").omits(quick).says("<a b.v><large.v>");
  }

  @Test
  void aFailedBuildIsNeverRun() {
    harness.write("broken", "");
    shell("synth").expect(70).says("the build failed").omits("synth.cli.Main");
    shell("rm broken; synth").succeeds().says("synth.cli.Main");
    assertEquals(2, builds());
  }

  @Test
  void anUnpackedArchiveNeedsNoBuild() {
    shell(
            "mkdir -p away/bin away/lib; : >away/lib/synth.jar; cp 'my clone/synth' away/bin; cd away/bin; ./synth")
        .succeeds()
        .says("/away/lib/synth.jar>");
    assertEquals(0, builds());
  }

  @Test
  void completionOffersOptionsAndTheirValues() {
    harness.write("completion.txt", harness.synth("completion").output()).write("chip one.v", "");
    script("tools/bin/printer", "#!/bin/sh\ncat completion.txt\n");
    completions("a.v -eff").says("<-effort>");
    completions("-goal ''").says("<area><balanced><delay>");
    completions("equiv -n").says("<-netlist>");
    completions("ch").says("<check><chip one.v>");
  }

  private Harness.Result completions(String words) {
    return harness.tool(
        "bash",
        "-c",
        "source \"$0\"; COMP_WORDS=(synth "
            + words
            + "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _synth printer; printf '<%s>' \"${COMPREPLY[@]}\"",
        Harness.ROOT.toAbsolutePath().resolve("cli/src/dist/completion.bash").toString());
  }
}
