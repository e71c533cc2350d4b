package synth.cli.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.base.ReportedErrors;
import synth.base.SourceFile;
import synth.cli.files.Format;
import synth.cli.files.InputGuard;
import synth.cli.settings.Setting;
import synth.cli.settings.Settings;
import synth.equiv.bench.RtlCopy;
import synth.frontend.edif.EdifLibraries;
import synth.frontend.elaborate.Unit;
import synth.frontend.elaborate.UnitSource;
import synth.frontend.verilog.VerilogLibrary;
import synth.frontend.verilog.preprocess.Preprocessor;
import synth.frontend.vhdl.VhdlLibraries;
import synth.frontend.vhdl.library.UnitCatalog.ParsedFile;
import synth.frontend.vhdl.syntax.Edition;
import synth.liberty.reader.LibertyReader;

/** The source files that have been read, in every language. */
public final class Sources {
  private final Settings settings;
  private final Diagnostics diagnostics;
  private final InputGuard guard;
  private final Function<String, Path> resolver;
  private final VhdlLibraries vhdl;
  private final EdifLibraries edif = new EdifLibraries();
  private final RemappedCells remapped = new RemappedCells();
  private final VerilogLibrary verilog;
  private final List<Path> verilogFiles = new ArrayList<>();
  private final List<Path> includeFolders = new ArrayList<>();
  private final List<String> definitions = new ArrayList<>();
  private final Map<String, String> newDefines = new HashMap<>();
  private int revision;

  /** Sources whose {@code resolver} turns the names of files in the settings into paths. */
  public Sources(
      Settings settings,
      Diagnostics diagnostics,
      InputGuard guard,
      Function<String, Path> resolver) {
    this.resolver = resolver;
    this.settings = settings;
    this.diagnostics = diagnostics;
    this.guard = guard;
    vhdl = new VhdlLibraries(guard::protect);
    verilog = new VerilogLibrary(diagnostics, guard::protect);
  }

  /** No sources yet, but the same include folders, given macros and VHDL packages. */
  public Sources sibling(Diagnostics others) {
    Sources sibling = new Sources(settings, others, guard, resolver);
    sibling.includeFolders.addAll(includeFolders);
    definitions.forEach(sibling::define);
    sibling.vhdl.borrowPackagesOf(vhdl);
    return sibling;
  }

  public Preprocessor preprocessor() {
    return verilog.preprocessor();
  }

  /** A number that changes whenever files are read. */
  public int revision() {
    return revision;
  }

  public void addIncludeFolder(Path folder) {
    if (!includeFolders.contains(folder)) {
      includeFolders.add(folder);
    }
  }

  /** Defines a Verilog macro, given as {@code NAME} or {@code NAME=VALUE}. */
  public void define(String definition) {
    definitions.add(definition);
    String[] sides = definition.split("=", 2);
    newDefines.put(sides[0], sides.length > 1 ? sides[1] : "1");
  }

  /** Reads files of one format. VHDL goes into {@code library}. */
  public void read(Format format, List<Path> files, String library) {
    revision++;
    files.forEach(guard::protect);
    ReportedErrors.run(
        diagnostics,
        () -> {
          switch (format) {
            case VERILOG -> readVerilog(files);
            case VHDL -> readVhdl(files, library);
            case EDIF -> files.forEach(file -> diagnostics.attempt(() -> readEdif(file)));
          }
        });
  }

  /** Reads files as SystemVerilog, whatever their extension. */
  public void readSystemVerilog(List<Path> files) {
    files.forEach(verilog::declareSystemVerilog);
    read(Format.VERILOG, files, "");
  }

  private void readVhdl(List<Path> files, String library) {
    Edition edition = settings.vhdlEdition();
    List<Background<ParsedFile>> parses = new ArrayList<>();
    for (Path file : files) {
      parses.add(
          new Background<>(
              findings -> vhdl.parse(SourceFile.read(file, Location.NONE), library, edition)));
    }
    settings.workers().forEach(parses.size(), index -> parses.get(index).run());
    parses.forEach(parse -> diagnostics.attempt(() -> vhdl.add(parse.get(), diagnostics)));
  }

  private void readEdif(Path file) {
    edif.read(SourceFile.read(file, Location.NONE), settings.supplies());
  }

  private void readVerilog(List<Path> files) {
    verilogFiles.addAll(files);
    verilog.read(files, verilogOptions());
  }

  /**
   * The options for the next files. A given macro is passed on once, since a source may redefine
   * it.
   */
  private VerilogLibrary.Options verilogOptions() {
    Map<String, String> defines = Map.copyOf(newDefines);
    newDefines.clear();
    return new VerilogLibrary.Options(
        includeFolders,
        defines,
        settings.isOn(Setting.HDL_VERILOG_VPP),
        settings.limits(),
        settings.workers());
  }

  /** Reads each file in the language of its extension. VHDL goes into library {@code work}. */
  public void read(List<Path> files) {
    files.stream()
        .collect(Collectors.groupingBy(Format::of, TreeMap::new, Collectors.toList()))
        .forEach((format, batch) -> read(format, batch, "work"));
  }

  /** Reads the library of a gate netlist, whose cells are then replaced by their functions. */
  public void readRemappedLibrary(Path file) {
    guard.protect(file);
    remapped.add(
        ReportedErrors.check(diagnostics, () -> LibertyReader.read(List.of(file), diagnostics)));
  }

  /** The text of the Verilog files that were read by name, with some modules renamed. */
  public RtlCopy verilogCopy(Set<String> renamed) {
    RtlCopy copy = new RtlCopy(renamed, includeFolders, definitions);
    verilogFiles.forEach(copy::add);
    return copy;
  }

  /** The language in which a unit was read. */
  public Format formatOf(Unit unit) {
    return edif.units().contains(unit)
        ? Format.EDIF
        : unit.isCaseSensitive() ? Format.VERILOG : Format.VHDL;
  }

  public RemappedCells remapped() {
    return remapped;
  }

  private List<Path> paths(Setting setting) {
    return settings.list(setting).stream().map(resolver).toList();
  }

  public List<UnitSource> all() {
    List<String> extensions = settings.list(Setting.HDL_LIBRARY_EXTENSIONS);
    verilog.setLibraries(
        paths(Setting.HDL_LIBRARY_FILES),
        paths(Setting.HDL_LIBRARY_FOLDERS),
        extensions.isEmpty() ? List.of(".v", ".sv") : extensions,
        verilogOptions());
    vhdl.setLetterCase(settings.choice(Setting.HDL_VHDL_CASE, VhdlLibraries.LetterCase.values()));
    vhdl.setOwnVendorPackages(settings.text(Setting.HDL_VHDL_ARITHMETIC).equals("own"));
    if (!settings.list(Setting.HDL_LIBRARY_FOLDERS).isEmpty()) {
      verilog.serve(Stream.concat(vhdl.units().stream(), edif.units().stream()).toList());
    }
    return List.of(verilog, vhdl, edif, remapped);
  }
}
