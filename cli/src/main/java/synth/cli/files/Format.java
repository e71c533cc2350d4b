package synth.cli.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import synth.base.OutputFiles;
import synth.base.Spelling;
import synth.cli.syntax.UsageException;

/** The languages of sources and netlists. */
public enum Format {
  VERILOG("v", "sv", "vh", "svh", "vg"),
  VHDL("vhd", "vhdl"),
  EDIF("edf", "edif", "edn");

  private final List<String> extensions;

  Format(String... extensions) {
    this.extensions = List.of(extensions);
  }

  /** The language's name as people write it. */
  public String label() {
    return this == VERILOG ? "Verilog" : name();
  }

  /** A file's extension in lower case, less any {@code .gz}. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String plain = name.endsWith(".gz") ? name.substring(0, name.length() - 3) : name;
    return plain.contains(".") ? plain.substring(plain.lastIndexOf('.') + 1) : "";
  }

  public static boolean isSdc(Path file) {
    return extension(file).equals("sdc");
  }

  public static boolean isSdf(Path file) {
    return extension(file).equals("sdf");
  }

  public static boolean isDef(Path file) {
    return extension(file).equals("def");
  }

  public static boolean isScanDef(Path file) {
    return extension(file).equals("scandef");
  }

  /** Whether an output is a netlist, and not its constraints, delays, placement or scan chains. */
  public static boolean isNetlist(Path file) {
    return !isSdc(file) && !isSdf(file) && !isDef(file) && !isScanDef(file);
  }

  /** Whether it is a stream such as {@code /dev/stdout}, which has no extension to go by. */
  static boolean isDevice(Path file) {
    return extension(file).isEmpty() && OutputFiles.isStream(file) && !Files.isDirectory(file);
  }

  private static Optional<Format> find(Path file) {
    return Arrays.stream(values())
        .filter(format -> format.extensions.contains(extension(file)))
        .findFirst();
  }

  /** The format that a file's extension stands for. */
  public static Format of(Path file) {
    String advice =
        switch (extension(file)) {
          case "lib" -> "; a library goes after -lib";
          case "sdc" -> "; constraints go after -sdc";
          case "lef" -> "; LEF goes after -lef";
          case "def" -> "; a floorplan goes after -floorplan";
          case "f" -> "; a file list goes after -f";
          case "tcl" -> "; a script goes first, as in 'synth flow.tcl'";
          case "" ->
              Spelling.suggestion(
                  String.valueOf(file.getFileName()), List.of("check", "equiv", "shell"));
          default -> "";
        };
    return find(file)
        .or(() -> Optional.of(VERILOG).filter(format -> isDevice(file)))
        .orElseThrow(
            () ->
                new UsageException(
                    "'" + file + "' must end in .v, .sv, .vhd, .vhdl, .edf or .edif" + advice));
  }
}
