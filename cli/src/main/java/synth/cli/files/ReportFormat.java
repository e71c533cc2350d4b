package synth.cli.files;

import java.nio.file.Path;
import synth.cli.syntax.UsageException;

/** The forms of the whole report. */
public enum ReportFormat {
  TEXT,
  JSON,
  HTML;

  /** The form that a file's extension stands for. */
  public static ReportFormat of(Path file) {
    return switch (Format.isDevice(file) ? "txt" : Format.extension(file)) {
      case "txt", "rpt" -> TEXT;
      case "json" -> JSON;
      case "html", "htm" -> HTML;
      default ->
          throw new UsageException("the report '" + file + "' must end in .txt, .json or .html");
    };
  }
}
