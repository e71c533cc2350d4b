package synth.tcl.commands.io;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import synth.tcl.Arguments;
import synth.tcl.Command;
import synth.tcl.Ensemble;
import synth.tcl.Host;
import synth.tcl.Interpreter;
import synth.tcl.Switches;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.commands.data.ListCommands;

/** Commands that read and write text through channels. Nothing written is held back in a buffer. */
public final class ChannelCommands {
  private static final int OWNER_READS = 0400;

  private final Interpreter tcl;
  private final Host host;
  private final Map<String, Channel> channels = new HashMap<>();
  private int opened;

  public ChannelCommands(Interpreter tcl, Host host) {
    this.tcl = tcl;
    this.host = host;
    channels.put("stdin", new Channel(host.in()));
  }

  public void install() {
    tcl.define("open", "fileName ?access? ?permissions?", this::open);
    tcl.define("close", "channelId", this::close);
    tcl.define("puts", "?-nonewline? ?channelId? string", this::puts);
    tcl.define("flush", "channelId", args -> write(args.text(0), ""));
    tcl.define("gets", "channelId ?varName?", this::gets);
    tcl.define("read", "?-nonewline? channelId ?numChars?", this::read);
    tcl.define("fconfigure", "channelId -option value ?-option value ...?", this::configure);
    tcl.define("eof", "channelId", args -> TclValue.of(channel(args.text(0)).isAtEnd()));
    tcl.define("tell", "channelId", args -> TclValue.of(channel(args.text(0)).tell()));
    tcl.define("seek", "channelId offset ?origin?", this::seek);
    Ensemble.define(tcl, "chan", this::defineChan);
  }

  private void defineChan(Ensemble chan) {
    for (String name :
        List.of("close", "puts", "flush", "gets", "read", "fconfigure", "eof", "seek", "tell")) {
      Command command = Objects.requireNonNull(tcl.find("::" + name));
      chan.add(name.replace("fconfigure", "configure"), command.usage(), command.body());
    }
  }

  private TclValue open(Arguments args) {
    Set<OpenOption> access = access(args.textOr(1, "r"));
    String name = "file" + ++opened;
    if (args.text(0).startsWith("|") && !access.contains(WRITE)) {
      TclValue output = tcl.evaluate(TclValue.of("exec -keepnewline " + args.text(0).substring(1)));
      channels.put(name, new Channel(new StringReader(output.toString())));
      return TclValue.of(name);
    }
    Path path = FileCommands.resolve(host, args.text(0));
    try {
      boolean isNew = Files.notExists(path);
      channels.put(name, new Channel(path, access));
      if (isNew && args.has(2)) {
        restrict(path, args.get(2).asInt());
      }
    } catch (IOException e) {
      throw FileCommands.failure("couldn't open", args.text(0), e);
    }
    return TclValue.of(name);
  }

  private static Set<OpenOption> access(String mode) {
    String flags =
        switch (mode) {
          case "r" -> "RDONLY";
          case "r+" -> "RDWR";
          case "w" -> "WRONLY CREAT TRUNC";
          case "w+" -> "RDWR CREAT TRUNC";
          case "a" -> "WRONLY CREAT APPEND";
          case "a+" -> "RDWR CREAT APPEND";
          default -> mode;
        };
    Set<OpenOption> options = new HashSet<>();
    for (String flag : TclValue.of(flags).asStrings()) {
      options.addAll(
          switch (flag) {
            case "RDONLY" -> Set.of(READ);
            case "WRONLY" -> Set.of(WRITE);
            case "RDWR" -> Set.of(READ, WRITE);
            case "CREAT" -> Set.of(CREATE);
            case "EXCL" -> Set.of(CREATE_NEW);
            case "TRUNC" -> Set.of(TRUNCATE_EXISTING);
            case "APPEND" -> Set.of(APPEND);
            default ->
                throw new TclException("illegal access mode \"" + mode + "\"")
                    .withHint("; use r, w or a");
          });
    }
    return options;
  }

  /** Takes from a new file the permissions that a mode such as 0600 lacks. */
  private static void restrict(Path path, int mode) throws IOException {
    PosixFileAttributeView file = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    if (file != null) {
      Set<PosixFilePermission> kept = file.readAttributes().permissions();
      List<PosixFilePermission> fromHighestBit = List.of(PosixFilePermission.values());
      kept.removeIf(each -> (mode & (OWNER_READS >> fromHighestBit.indexOf(each))) == 0);
      file.setPermissions(kept);
    }
  }

  private TclValue seek(Arguments args) {
    Channel channel = channel(args.text(0));
    int origin =
        switch (Arguments.choose(
            args.textOr(2, "start"), List.of("start", "current", "end"), "bad origin")) {
          case "current" -> channel.tell();
          case "end" -> channel.length();
          default -> 0;
        };
    if (!channel.seek(origin + args.get(1).asInt())) {
      throw new TclException("error during seek on \"" + args.text(0) + "\": invalid argument");
    }
    return TclValue.empty();
  }

  /** Takes the settings that change nothing for unbuffered text in UTF-8. */
  private TclValue configure(Arguments args) {
    if (!List.of("stdout", "stderr").contains(args.text(0))) {
      channel(args.text(0));
    }
    Switches switches =
        new Switches(
            new Arguments(args.command(), args.usage(), args.from(1)),
            0,
            "-buffering=",
            "-buffersize=",
            "-encoding=",
            "-translation=");
    Arguments.choose(
        switches.valueOr("-encoding", "utf-8").toString(),
        List.of("ascii", "utf-8"),
        "unsupported encoding");
    Arguments.choose(
        switches.valueOr("-translation", "auto").toString(),
        List.of("auto", "lf"),
        "unsupported translation");
    return TclValue.empty();
  }

  private TclValue close(Arguments args) {
    channel(args.text(0));
    channels.remove(args.text(0));
    return TclValue.empty();
  }

  private TclValue puts(Arguments args) {
    int first = args.has(1) && args.text(0).equals("-nonewline") ? 1 : 0;
    if (args.size() - first > 2) {
      throw args.misuse();
    }
    return write(
        args.has(first + 1) ? args.text(first) : "stdout", args.last() + (first == 1 ? "" : "\n"));
  }

  private TclValue write(String name, String text) {
    if (name.equals("stdout") || name.equals("stderr")) {
      if ((name.equals("stdout") ? host.out() : host.err()).append(text).checkError()) {
        throw new TclException("error writing \"" + name + "\": broken pipe")
            .withErrorCode("POSIX EPIPE {broken pipe}");
      }
    } else if (channel(name).isWritable()) {
      channel(name).write(text);
    } else {
      throw new TclException("channel \"" + name + "\" wasn't opened for writing");
    }
    return TclValue.empty();
  }

  private TclValue gets(Arguments args) {
    String read = input(args.text(0)).read(Integer.MAX_VALUE, '\n');
    TclValue line = TclValue.of(withoutNewline(read));
    ListCommands.assign(tcl, args.from(1), List.of(line), 0);
    return args.has(1) ? TclValue.of(read.isEmpty() ? -1 : line.toString().length()) : line;
  }

  private TclValue read(Arguments args) {
    if (args.text(0).equals("-nonewline")) {
      return TclValue.of(withoutNewline(input(args.text(1)).read(Integer.MAX_VALUE, -1)));
    }
    return TclValue.of(
        input(args.text(0)).read(args.has(1) ? args.get(1).asInt() : Integer.MAX_VALUE, -1));
  }

  static String withoutNewline(String text) {
    return text.endsWith("\n") ? text.substring(0, text.length() - 1) : text;
  }

  private Channel input(String name) {
    if (channel(name).isReadable()) {
      return channel(name);
    }
    throw new TclException("channel \"" + name + "\" wasn't opened for reading");
  }

  private Channel channel(String name) {
    Channel channel = channels.get(name);
    if (channel == null) {
      throw new TclException("can not find channel named \"" + name + "\"");
    }
    return channel;
  }
}
