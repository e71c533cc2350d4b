package synth.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** Runs the launcher script with stand-ins for Maven and Java that only record their calls. */
class LauncherTest {
  private static final String SOURCE = "my clone/base/src/main/A.java";

  private static final String JAVA =
      """
      #!/bin/sh
      case $* in *-Xshare:dump*) echo archive >new.jsa ;; esac
      printf '<%s>' "$@" "lib=$lib" "home=$home" "LC_ALL=$LC_ALL"
      """;

  private Harness harness;

  @BeforeEach
  void layOutClone(@TempDir Path folder) throws IOException {
    harness =
        new Harness(folder).write("my clone/pom.xml", "").write(SOURCE, "").write("builds", "");
    script("my clone/synth", Files.readString(Harness.ROOT.resolve("synth")));
    for (String helper : List.of("scripts/build-if-stale", "cli/src/dist/class-archive")) {
      script("my clone/" + helper, Files.readString(Harness.ROOT.resolve(helper)));
    }
    script("tools/bin/java", JAVA);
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
  void onlyHighEffortGetsTheOptimisingCompiler() {
    String optimising = "<-XX:TieredStopAtLevel=4>";
    shell("synth 'a b.v' -o net.v").omits(optimising).says("<a b.v><-o><net.v>");
    shell("synth 'a b.v' --effort high").says(optimising);
    shell("synth 'a b.v' --effort=high").says(optimising);
  }

  @Test
  void theEnvironmentStaysAsTheUserSetIt() {
    shell("lib=cells.lib home=site LC_ALL=C.UTF-8 synth")
        .says("<lib=cells.lib><home=site>")
        .omits("-Dsynth.LC_ALL");
    shell("LC_ALL=C synth").says("<-Dsynth.LC_ALL=C>", "<LC_ALL=C.UTF-8>");
  }

  @Test
  void aMisspeltMemorySettingIsNamed() {
    for (String value : List.of("2GB", "1.5g", "8", "g")) {
      shell("SYNTH_MEMORY=" + value + " synth").expect(2).says("SYNTH_MEMORY");
    }
  }

  @Test
  void anotherJavaGetsAClassArchiveOfItsOwn() {
    script("other/bin/java", JAVA);
    shell("synth; synth; JAVA_HOME=$PWD/other synth").succeeds().omits("warning");
    assertEquals("archive\narchive\n", shell("cat my*/cli/target/lib/*.jsa").output());
    script("broken/bin/java", "#!/bin/sh\n");
    shell("JAVA_HOME=$PWD/broken synth").says("no class archive");
  }

  @Test
  void theUsersJavaOptionsTakeThePlaceOfOurs() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String flags = "-XX:Flags=" + Harness.ROOT.toAbsolutePath().resolve("cli/src/dist/jvm.flags");
    harness.tool(java, flags, "-Xlog:gc", "-version").succeeds().says("Using Serial");
    harness.environment().put("JAVA_TOOL_OPTIONS", "-XX:+UseParallelGC -Xmx100m");
    harness.tool(java, flags, "-Xlog:gc", "-version").succeeds().says("Using Parallel");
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
            "mkdir -p away/bin away/lib; : >away/lib/synth.jar; cp my*/synth away/bin; cp my*/cli/src/dist/* away/lib; cd away/bin; ./synth")
        .succeeds()
        .says("/away/lib/synth.jar>");
    assertEquals(0, builds());
    script("away/runtime/bin/java", "#!/bin/sh\necho its own runtime\n");
    shell("away/bin/synth").says("its own runtime");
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
