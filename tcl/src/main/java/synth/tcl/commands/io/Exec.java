package synth.tcl.commands.io;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import synth.base.InputFiles;
import synth.tcl.Arguments;
import synth.tcl.Host;
import synth.tcl.Interpreter;
import synth.tcl.Switches;
import synth.tcl.TclException;
import synth.tcl.TclValue;

/** One call of {@code exec}: a pipeline of programs, whose streams pass through scratch files. */
public final class Exec {
  /** Longer signs come before those that they begin with. */
  private static final List<String> REDIRECTIONS =
      List.of("2>@", "2>>", "2>", ">&@", ">>&", ">&", ">@", ">>", ">", "<<", "<");

  private final Interpreter tcl;
  private final Host host;
  private final List<List<String>> programs = new ArrayList<>(List.of(new ArrayList<>()));
  private final Map<String, String> redirections = new HashMap<>();

  public Exec(Interpreter tcl, Host host) {
    this.tcl = tcl;
    this.host = host;
  }

  public TclValue run(Arguments args) {
    Switches switches = new Switches(args, 1, "-ignorestderr", "-keepnewline");
    parse(switches.rest());
    if (switches.has("-ignorestderr")) {
      redirections.putIfAbsent("2>@", "stderr");
    }
    List<Path> scratch = new ArrayList<>();
    try {
      for (String stream : List.of("in", "out", "err")) {
        scratch.add(Files.createTempFile("synth", stream));
      }
      Files.writeString(scratch.get(0), redirections.getOrDefault("<<", ""));
      int status = await(ProcessBuilder.startPipeline(builders(scratch)));
      String text = finish(status, contents(scratch.get(1)), contents(scratch.get(2)));
      return TclValue.of(
          switches.has("-keepnewline") ? text : ChannelCommands.withoutNewline(text));
    } catch (IOException e) {
      throw FileCommands.failure("couldn't execute", programs.get(0).get(0), e);
    } finally {
      scratch.forEach(path -> path.toFile().delete());
    }
  }

  private void parse(Arguments args) {
    for (int at = 0; at < args.size(); at++) {
      String word = args.text(at);
      String sign = REDIRECTIONS.stream().filter(word::startsWith).findFirst().orElse("");
      if (!sign.isEmpty()) {
        redirections.put(sign, word.equals(sign) ? args.text(++at) : word.substring(sign.length()));
      } else if (word.equals("|")) {
        programs.add(new ArrayList<>());
      } else if (word.equals("&") && at == args.size() - 1) {
        throw new TclException("running a program in the background is not supported");
      } else {
        programs.get(programs.size() - 1).add(word);
      }
    }
    if (programs.stream().anyMatch(List::isEmpty)) {
      throw new TclException("illegal use of | or |& in command");
    }
  }

  private List<ProcessBuilder> builders(List<Path> scratch) {
    List<ProcessBuilder> builders = new ArrayList<>();
    for (List<String> program : programs) {
      ProcessBuilder builder = new ProcessBuilder(program);
      builder.directory(host.directory().toAbsolutePath().toFile()).environment().clear();
      for (String name : tcl.variables().indices("::env")) {
        builder.environment().put(name, tcl.variables().get("::env(" + name + ")").toString());
      }
      builders.add(builder.redirectError(target(scratch.get(2), "2>", "2>>")));
    }
    String input = redirections.get("<");
    builders.get(0).redirectInput(input == null ? scratch.get(0).toFile() : file(input));
    builders
        .get(builders.size() - 1)
        .redirectOutput(target(scratch.get(1), ">", ">>", ">&", ">>&"))
        .redirectErrorStream(
            "1".equals(redirections.get("2>@"))
                || redirections.keySet().stream().anyMatch(sign -> sign.contains("&")));
    return builders;
  }

  private Redirect target(Path otherwise, String... signs) {
    for (String sign : signs) {
      String name = redirections.get(sign);
      if (name != null) {
        return sign.contains(">>") ? Redirect.appendTo(file(name)) : Redirect.to(file(name));
      }
    }
    return Redirect.appendTo(otherwise.toFile());
  }

  private File file(String name) {
    return FileCommands.resolve(host, name).toFile();
  }

  private static int await(List<Process> processes) {
    int status = 0;
    try {
      for (Process process : processes) {
        status = Math.max(status, process.waitFor());
      }
      return status;
    } catch (InterruptedException e) {
      processes.forEach(Process::destroy);
      throw new CancellationException("interrupted");
    }
  }

  private static String contents(Path path) throws IOException {
    return InputFiles.decode(Files.readAllBytes(path));
  }

  private String finish(int status, String out, String err) {
    String result = forward(forward(out, ">@"), ">&@");
    String complaints = "1".equals(redirections.get("2>@")) ? err : forward(err, "2>@");
    if (status == 0 && complaints.isEmpty()) {
      return result;
    }
    String message = complaints.isEmpty() ? "child process exited abnormally" : complaints;
    throw new TclException(ChannelCommands.withoutNewline(result + message))
        .withErrorCode(status == 0 ? "NONE" : "CHILDSTATUS 0 " + status);
  }

  /** Sends text to the channel that a redirection names, if one does, and returns what is left. */
  private String forward(String text, String sign) {
    String channel = redirections.get(sign);
    if (channel == null) {
      return text;
    }
    tcl.invoke("puts", "-nonewline", channel, text);
    return "";
  }
}
