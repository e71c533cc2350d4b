package synth.cli.script;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import synth.tcl.Host;
import synth.tcl.table.CommandTable;

/**
 * The shell's input on a terminal: editing, history and completion. Ctrl-C interrupts its thread.
 */
final class LineEditor implements Shell.Lines, AutoCloseable {
  private final Terminal terminal;
  private final LineReader reader;
  private final Completion completion;

  LineEditor(CommandTable table, Host host) throws IOException {
    completion = new Completion(table, host);
    terminal = TerminalBuilder.builder().system(true).dumb(true).build();
    if (terminal.getWidth() == 0) {
      // Some containers' terminals report no size, in which not even the prompt would fit.
      terminal.setSize(new Size(80, 24));
    }
    Thread shell = Thread.currentThread();
    terminal.handle(Terminal.Signal.INT, signal -> shell.interrupt());
    DefaultParser words =
        new DefaultParser() {
          @Override
          public boolean isDelimiterChar(CharSequence buffer, int at) {
            return Completion.DELIMITERS.indexOf(buffer.charAt(at)) >= 0;
          }
        };
    String home = host.environment().getOrDefault("HOME", System.getProperty("user.home"));
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(words.quoteChars(new char[0]).escapeChars(new char[0]))
            .completer((source, line, candidates) -> complete(line, candidates))
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .variable(LineReader.HISTORY_FILE, Path.of(home, ".synth_history"))
            .build();
  }

  private void complete(ParsedLine line, List<Candidate> candidates) {
    for (String word : completion.candidates(line.line().substring(0, line.cursor()))) {
      candidates.add(new Candidate(word, word, null, null, null, null, !word.endsWith("/")));
    }
  }

  @Override
  public @Nullable String read(String prompt) {
    try {
      return reader.readLine(prompt);
    } catch (UserInterruptException e) {
      throw new CancellationException();
    } catch (EndOfFileException e) {
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }
}
