package synth.tcl.commands;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import synth.base.InputFiles;
import synth.base.SourceFile;
import synth.tcl.Arguments;
import synth.tcl.Command;
import synth.tcl.Host;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;

/** Commands that read and write text through channels. Nothing written is held back in a buffer. */
final class ChannelCommands {
  /** An open file or standard stream, which goes one way. */
  private sealed interface Channel {}

  private record Output(Path path) implements Channel {}

  private static final class Input implements Channel {
    private final Reader reader;
    private boolean atEnd;

    Input(Reader reader) {
      this.reader = reader;
    }

    /** Up to {@code limit} characters, ending after the first {@code stop}. */
    String read(int limit, int stop) {
      StringBuilder text = new StringBuilder();
      try {
        for (int c = 0; text.length() < limit && !atEnd && (text.isEmpty() || c != stop); ) {
          c = reader.read();
          atEnd = c < 0;
          text.append(atEnd ? "" : String.valueOf((char) c));
        }
      } catch (IOException e) {
        throw new TclException("error reading: " + InputFiles.reason(e));
      }
      return text.toString();
    }
  }

  private final Interpreter tcl;
  private final Host host;
  private final Map<String, Channel> channels = new HashMap<>();
  private int opened;

  ChannelCommands(Interpreter tcl, Host host) {
    this.tcl = tcl;
    this.host = host;
    channels.put("stdin", new Input(host.in()));
  }

  void install() {
    tcl.define("open", "fileName ?access?", this::open);
    tcl.define("close", "channelId", this::close);
    tcl.define("puts", "?-nonewline? ?channelId? string", this::puts);
    tcl.define("flush", "channelId", args -> write(args.text(0), ""));
    tcl.define("gets", "channelId ?varName?", this::gets);
    tcl.define("read", "?-nonewline? channelId ?numChars?", this::read);
    tcl.define("fconfigure", "channelId -option value ?-option value ...?", this::configure);
    tcl.define("eof", "channelId", args -> TclValue.of(input(args.text(0)).atEnd));
    Ensemble.define(tcl, "chan", this::defineChan);
  }

  private void defineChan(Ensemble chan) {
    for (String name : List.of("close", "puts", "flush", "gets", "read", "fconfigure", "eof")) {
      Command command = Objects.requireNonNull(tcl.find("::" + name));
      chan.add(name.replace("fconfigure", "configure"), command.usage(), command.body());
    }
  }

  private TclValue open(Arguments args) {
    // Scripts often ask for w+ or a+ and then only write.
    String access = args.textOr(1, "r").replaceFirst("^([wa])\\+$", "$1");
    if (!List.of("r", "w", "a").contains(access)) {
      throw new TclException("illegal access mode \"" + access + "\"").withHint("; use r, w or a");
    }
    String name = "file" + ++opened;
    if (args.text(0).startsWith("|") && access.equals("r")) {
      TclValue output = tcl.evaluate(TclValue.of("exec -keepnewline " + args.text(0).substring(1)));
      channels.put(name, new Input(new StringReader(output.toString())));
      return TclValue.of(name);
    }
    Path path = FileCommands.resolve(host, args.text(0));
    try {
      if (access.equals("r")) {
        String text = new SourceFile(name, InputFiles.decode(Files.readAllBytes(path))).text();
        channels.put(name, new Input(new StringReader(text)));
      } else {
        StandardOpenOption start =
            access.equals("w") ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND;
        Files.writeString(path, "", StandardOpenOption.CREATE, start);
        channels.put(name, new Output(path));
      }
    } catch (IOException e) {
      throw FileCommands.failure("couldn't open", args.text(0), e);
    }
    return TclValue.of(name);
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
    } else if (channel(name) instanceof Output output) {
      try {
        Files.writeString(output.path, text, StandardOpenOption.APPEND);
      } catch (IOException e) {
        throw FileCommands.failure("error writing", output.path.toString(), e);
      }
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

  private Input input(String name) {
    if (channel(name) instanceof Input input) {
      return input;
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
