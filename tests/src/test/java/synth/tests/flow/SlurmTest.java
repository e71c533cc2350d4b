package synth.tests.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.tests.Harness;

/** Runs a written makefile with real processes, alone and on a Slurm of one node on 127.0.0.1. */
class SlurmTest {
  private static final Path DAEMONS = Path.of("/usr/sbin");

  private static final String DESIGN =
      """
      module sum (input clk, input [7:0] a, output reg [7:0] q);
        always @(posedge clk) q <= q + a;
      endmodule
      module top (input clk, input [7:0] a, b, output [7:0] y);
        sum s (clk, a ^ b, y);
      endmodule
      """;

  private static final String RUN = "top.v -keep-hierarchy -period 0.7 -effort low -threads 1";

  private static final String CONFIGURATION =
      """
      ClusterName=test
      SlurmctldHost=localhost(127.0.0.1)
      SlurmctldPort=%2$d
      SlurmdPort=%3$d
      CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
      SlurmUser=%4$s
      SlurmdUser=%4$s
      AuthInfo=socket=%1$s/munge.socket
      StateSaveLocation=%1$s/state
      SlurmdSpoolDir=%1$s/spool
      SlurmctldPidFile=%1$s/slurmctld.pid
      SlurmdPidFile=%1$s/slurmd.pid
      ProctrackType=proctrack/linuxproc
      TaskPlugin=task/none
      MpiDefault=none
      SelectType=select/cons_tres
      SelectTypeParameters=CR_CPU
      SlurmdParameters=config_overrides
      NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
      PartitionName=all Nodes=localhost Default=YES
      """;

  /** Has Slurm kill one job once it has covered its module, and before it has stored it. */
  private static final String KILLED =
      """
      [ "$SYNTH_JOB" = module:sum ] || exec sh synth "$@"
      sh synth "$@" -log-passes | { grep -q '^sum: cover' && scancel -s KILL "$SLURM_JOB_ID"; sleep 60; }
      """;

  private final Deque<Process> daemons = new ArrayDeque<>();
  private Harness harness;

  @BeforeEach
  void writeMakefile(@TempDir Path folder) {
    harness = new Harness(folder).write("top.v", DESIGN).write("killed", KILLED);
    harness.write(
        "synth",
        "exec '%s/bin/java' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp '%s' synth.cli.Main \"$@\"\n"
            .formatted(System.getProperty("java.home"), System.getProperty("java.class.path")));
    harness.synth(RUN + " -o single.v").succeeds();
    harness.synth(RUN + " -o net.v -makefile jobs.mk").succeeds();
  }

  @AfterEach
  void stopDaemons() throws InterruptedException {
    for (Process daemon : daemons) {
      daemon.destroy();
      daemon.waitFor();
    }
  }

  @Test
  void makeGivesTheNetlistOfASingleRun() {
    make("synth", "").succeeds();
    assertEquals(harness.read("single.v"), harness.read("net.v"));
  }

  @Test
  void soDoesSlurmAfterAJobIsKilled() throws IOException {
    startSlurm();
    make("killed", "srun").expect(2).says("CANCELLED", "module-1-sum] Error");
    assertFalse(Files.exists(harness.path("net.v")));
    make("synth", "srun").succeeds();
    assertEquals(harness.read("single.v"), harness.read("net.v"));
  }

  private Harness.Result make(String program, String launcher) {
    return harness.tool(
        "make", "-s", "-j2", "-f", "jobs.mk", "SYNTH=sh " + program, "LAUNCH=" + launcher);
  }

  private void startSlurm() throws IOException {
    assumeTrue(
        Stream.of("munged", "slurmctld", "slurmd").map(DAEMONS::resolve).allMatch(Files::exists),
        "Slurm is not installed");
    String user = System.getProperty("user.name");
    assumeTrue(user.equals("root"), "only root may run Slurm's jobs");
    Path folder = harness.path("");
    try (ServerSocket controller = freePort();
        ServerSocket node = freePort()) {
      harness.write(
          "slurm.conf",
          CONFIGURATION.formatted(folder, controller.getLocalPort(), node.getLocalPort(), user));
    }
    harness.write("cgroup.conf", "CgroupPlugin=cgroup/v1\n");
    harness.environment().put("SLURM_CONF", harness.path("slurm.conf").toString());
    Files.createDirectory(harness.path("state"));
    Files.createDirectory(harness.path("spool"));
    harness.tool(DAEMONS.resolve("mungekey").toString(), "--keyfile=munge.key").succeeds();
    start(
        "munged",
        "--foreground",
        // The folder is closed to other users, who need no way to the socket.
        "--force",
        "--key-file=" + folder.resolve("munge.key"),
        "--socket=" + folder.resolve("munge.socket"),
        "--pid-file=" + folder.resolve("munge.pid"),
        "--seed-file=" + folder.resolve("munge.seed"));
    waitUntil("munge --no-input --socket=munge.socket");
    start("slurmctld", "-D");
    start("slurmd", "-D", "-N", "localhost");
    waitUntil("sinfo --noheader --format=%t | grep -qx idle");
  }

  private static ServerSocket freePort() throws IOException {
    return new ServerSocket(/* port= */ 0, /* backlog= */ 1, InetAddress.getLoopbackAddress());
  }

  private void start(String daemon, String... arguments) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(DAEMONS.resolve(daemon).toString()), Stream.of(arguments))
                .toList());
    builder.environment().putAll(harness.environment());
    builder.redirectErrorStream(true).redirectOutput(harness.path(daemon + ".log").toFile());
    daemons.push(builder.directory(harness.path("").toFile()).start());
  }

  private void waitUntil(String condition) {
    harness
        .tool(
            "sh",
            "-c",
            "for try in $(seq 100); do %s && exit; sleep 0.2; done; cat munged.log slurm*.log; false"
                .formatted(condition))
        .succeeds();
  }
}
