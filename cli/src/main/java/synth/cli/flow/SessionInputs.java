package synth.cli.flow;

import java.nio.file.Path;
import java.util.List;
import synth.base.Location;
import synth.cli.files.Format;
import synth.cli.files.InputGuard;
import synth.cli.read.Libraries;
import synth.cli.read.Sources;
import synth.cli.settings.Settings;

/** The calls of a {@link Session} that read libraries and sources, before a design is built. */
public sealed interface SessionInputs permits Session {
  /**
   * Adds a Liberty file to the target library. Its faults show when a later step needs its cells.
   */
  @PublicApi
  default void readLiberty(Path file) {
    guard().protect(file);
    libraries().startReading(file, settings().workers());
  }

  /** Adds a Liberty file to the fast corner, which times the same cells for hold analysis. */
  @PublicApi
  default void readMinLiberty(Path file) {
    guard().protect(file);
    libraries().readFastCorner(file);
  }

  /** Adds cells that sources may instantiate, such as macros, but that synthesis never chooses. */
  @PublicApi
  default void readLinkLiberty(Path file) {
    guard().protect(file);
    libraries().startReadingForLinking(file, settings().workers());
  }

  /** Reads descriptions of the libraries' SRAM macros, from which memories are then built. */
  @PublicApi
  default void readMemoryMap(Path file) {
    guard().protect(file);
    libraries().readMemoryMap(file);
    designs().replanMemories();
  }

  /** Bans the library cells whose names match a pattern. */
  @PublicApi
  default void setDontUse(String pattern) {
    libraries().setDontUse(pattern, true, Location.NONE);
  }

  /** Reads the library of a gate netlist, whose cells are then mapped afresh. */
  @PublicApi
  default void readRemappedLiberty(Path file) {
    sources().readRemappedLibrary(file);
  }

  /** Adds a folder of Verilog include files, for later reads. */
  @PublicApi
  default void addIncludeFolder(Path folder) {
    sources().addIncludeFolder(folder);
  }

  /** Defines a Verilog macro for later reads, as {@code NAME} or {@code NAME=VALUE}. */
  @PublicApi
  default void define(String macro) {
    sources().define(macro);
  }

  /** Reads VHDL files into a library. */
  @PublicApi
  default void readVhdl(String library, List<Path> files) {
    sources().read(Format.VHDL, files, library);
  }

  /** Reads sources, each in the language of its extension. VHDL goes into library {@code work}. */
  @PublicApi
  default void read(List<Path> files) {
    sources().read(files);
  }

  Settings settings();

  InputGuard guard();

  Libraries libraries();

  Sources sources();

  BuiltDesigns designs();
}
