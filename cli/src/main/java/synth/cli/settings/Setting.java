package synth.cli.settings;

import static synth.cli.settings.Exposure.EQUIV;
import static synth.cli.settings.Exposure.PROVING;
import static synth.cli.settings.Exposure.READING;
import static synth.cli.settings.Exposure.SYNTHESIS;
import static synth.cli.settings.Exposure.flag;
import static synth.cli.settings.Exposure.global;
import static synth.cli.settings.Exposure.globalAndFlag;
import static synth.cli.settings.ValueForm.choice;
import static synth.cli.settings.ValueForm.count;
import static synth.cli.settings.ValueForm.countOr;
import static synth.cli.settings.ValueForm.input;
import static synth.cli.settings.ValueForm.onOff;
import static synth.cli.settings.ValueForm.output;
import static synth.cli.settings.ValueForm.positiveNumber;
import static synth.cli.settings.ValueForm.share;
import static synth.cli.settings.ValueForm.text;

import java.util.Arrays;
import java.util.List;
import synth.base.Spelling;
import synth.cli.syntax.UsageException;
import synth.frontend.elaborate.Limits;
import synth.ir.format.EdifSupplies;
import synth.passes.word.ClockGatingStyle;
import synth.tcl.table.Options;

/**
 * The one table of the command line's flags and the scripts' globals. Parsing, help and completion
 * all come from it. A global's name is its constant's in lower case, and {@link Settings} holds its
 * value, whether a flag, a script or a Java caller set it.
 */
public enum Setting {
  // Outputs.
  OUTPUT(
      flag("-o", SYNTHESIS),
      output().repeated(),
      "The netlist, as .v, .vhd or .edf, its constraints as .sdc, delays as .sdf, placement as .def or scan chains as .scandef"),
  CELL_MODELS(
      flag("-cell-models", SYNTHESIS),
      output().repeated(),
      "Simulation models of the cells used, as .v or .vhd"),
  UNKNOWN_START(
      globalAndFlag("-unknown-start", SYNTHESIS),
      onOff(),
      "Let the storage of those models start at X, not at 0"),
  REPORT(flag("-report", SYNTHESIS), output().repeated(), "A report, as .txt, .json or .html"),
  REPORT_RUN_TIMES(
      globalAndFlag("-report-run-times", SYNTHESIS),
      onOff(),
      "Let reports give the time spent on each module, and the serial share"),
  COMPARE(
      flag("-compare", SYNTHESIS),
      input("REPORT.json"),
      "Say what has changed since this report, by module and RTL line"),

  // Optimisation.
  GOAL(
      globalAndFlag("-goal", SYNTHESIS),
      choice("area|balanced|delay|power", "balanced"),
      "What to prefer where no clock constrains it"),
  EFFORT(
      globalAndFlag("-effort", SYNTHESIS),
      choice("low|medium|high", "medium"),
      "How much work optimisation may spend"),
  SDC(flag("-sdc", SYNTHESIS), input("FILE").repeated(), "Timing constraints"),
  PERIOD(
      flag("-period", SYNTHESIS),
      positiveNumber("NS"),
      "The period of all registers and ports that no SDC clock covers"),
  ACTIVITY(
      flag("-activity", SYNTHESIS),
      input("FILE"),
      "Switching activity, as VCD or SAIF of the RTL or the netlist"),
  ACTIVITY_SCOPE(
      flag("-activity-scope", SYNTHESIS),
      text("PATH"),
      "The top's instance in that file, with dots or slashes"),
  UTILIZATION(
      globalAndFlag("-utilization", SYNTHESIS),
      share("0.6"),
      "How much of the core cells fill in the placement that estimates wires"),
  LEF(flag("-lef", SYNTHESIS), input("FILE").repeated(), "The sizes of cells and macros"),
  FLOORPLAN(
      flag("-floorplan", SYNTHESIS),
      input("FILE.def"),
      "The outline, pins and macros to place the cells among"),
  DONT_USE(flag("-dont-use", SYNTHESIS), text("PATTERN").repeated(), "Library cells to avoid"),
  EXTRACT_FSM(
      globalAndFlag("-extract-fsm", SYNTHESIS),
      onOff(),
      "Find undeclared state machines and re-encode them for area"),
  CLOCK_GATING(
      globalAndFlag("-clock-gating", SYNTHESIS),
      onOff(),
      "Give registers with a common enable an integrated clock gate"),
  CLOCK_GATING_MIN_BITS(
      global(), count(ClockGatingStyle.USUAL.minBits()), "The fewest registers that get a gate"),
  CLOCK_GATING_MAX_FANOUT(
      global(), count(ClockGatingStyle.USUAL.maxFanout()), "The most clock pins on one gate"),
  CLOCK_GATING_STAGES(
      global(), count(ClockGatingStyle.USUAL.stages()), "The most clock gates in a row"),
  CLOCK_GATING_CELL(global(), text("NAME"), "The clock gate to use, in place of the smallest"),
  RETIME(
      globalAndFlag("-retime", SYNTHESIS),
      onOff(),
      "Let registers move across logic, where that gives a better netlist"),
  FROM_RESET(
      globalAndFlag("-from-reset", SYNTHESIS),
      onOff(),
      "Treat the states that the asynchronous reset never leads to as don't-cares"),
  SCAN(globalAndFlag("-scan", SYNTHESIS), onOff(), "Use scan flip-flops, and join them in chains"),
  SCAN_CHAINS(
      globalAndFlag("-scan-chains", SYNTHESIS),
      countOr("auto"),
      "How many chains; by default one, or one for each scan input that is named"),
  TEST_READY(global(), onOff(), "Use scan flip-flops, but leave the chains to insert_dft"),
  PRESERVE_REGISTERS(
      globalAndFlag("-preserve-registers", SYNTHESIS),
      onOff(),
      "Let every used register keep its name, its polarity and a cell of its own"),
  BUFFER_PORTS(
      globalAndFlag("-buffer-ports", SYNTHESIS),
      onOff(),
      "Put a buffer in place of each assignment from port to port"),
  BOUNDARY_OPTIMIZATION(
      globalAndFlag("-boundary-optimization", SYNTHESIS),
      onOff(),
      "Let constants, unread bits and inverters cross the pins of kept modules"),
  CACHE(
      globalAndFlag("-cache", SYNTHESIS),
      text("DIR"),
      "Reuse the modules that earlier runs have left in this folder"),
  MAKEFILE(
      globalAndFlag("-makefile", SYNTHESIS),
      output(),
      "Write the kept modules as jobs for make, in place of optimising"),
  REFERENCE(
      globalAndFlag("-reference", SYNTHESIS),
      input("NETLIST"),
      "Keep the gates of this earlier netlist where they still serve, and prove the result"),
  SKIP_PASSES(globalAndFlag("-skip-pass", SYNTHESIS), text("NAME").repeated(), "Switch a pass off"),
  LOG_PASSES(
      globalAndFlag("-log-passes", SYNTHESIS),
      onOff(),
      "Print each pass's time, and the design's size after it"),
  DUMP_PASSES(
      globalAndFlag("-dump-passes", SYNTHESIS),
      text("DIR"),
      "Write the design after each pass as text, into a folder that exists"),

  // Proofs.
  VERIFY(flag("-verify", SYNTHESIS), onOff(), "Prove the written netlist equal to the RTL"),
  VERIFY_PASSES(
      globalAndFlag("-verify-passes", SYNTHESIS),
      onOff(),
      "Prove the design after every pass, to find a faulty one"),
  WRITTEN_GUIDE(
      flag("-guide", SYNTHESIS),
      output().repeated(),
      "Write the hints that make a later 'synth equiv' quick"),
  TESTBENCH(
      flag("-testbench", SYNTHESIS),
      output().repeated(),
      "A bench that runs RTL and netlist side by side, as .v or .vhd"),
  NETLIST(flag("-netlist", EQUIV), input("FILE").repeated(), "The gates or RTL to check"),
  GUIDE(flag("-guide", EQUIV), input("FILE"), "The hints that synthesis wrote"),
  COUNTEREXAMPLE(
      flag("-counterexample", PROVING),
      output().repeated(),
      "Where a proof shows a difference, as .txt, .vcd or a .v bench"),

  // Reading.
  LIBRARY(
      flag("-lib", READING),
      input("FILE").repeated(),
      "A Liberty library, in place of the generic one"),
  MEMORY_MAP(
      flag("-memory-map", READING),
      input("FILE").repeated(),
      "Describes the libraries' SRAM macros, so that memories are built from them"),
  MAX_MEMORY_BITS(
      globalAndFlag("-max-memory-bits", READING),
      countOr("none"),
      "A larger memory that gets no macro is an error"),
  MIN_LIBRARY(
      flag("-min-lib", READING),
      input("FILE").repeated(),
      "A Liberty library of the fast corner, for hold analysis"),
  TOP(flag("-top", READING), text("NAME"), "The top module, where several could be"),
  INCLUDE(flag("-I", READING), input("DIR").repeated(), "A folder of Verilog include files"),
  DEFINE(flag("-D", READING), text("NAME[=VALUE]").repeated(), "A Verilog macro"),
  PARAMETER(
      flag("-P", READING), text("NAME=VALUE").repeated(), "A parameter or generic of the top"),
  FILE_LIST(flag("-f", READING), input("FILE").repeated(), "A list of files and options"),
  HDL_LIBRARY_FILES(
      globalAndFlag("-v", READING),
      input("FILE").repeated(),
      "A Verilog file of modules to use where needed"),
  HDL_LIBRARY_FOLDERS(
      globalAndFlag("-y", READING),
      input("DIR").repeated(),
      "A folder with a file for each such module"),
  HDL_LIBRARY_EXTENSIONS(
      globalAndFlag("-libext", READING),
      text("EXT").repeated(),
      "The extensions of those files, in place of .v and .sv"),
  LENIENT(
      globalAndFlag("-lenient", READING),
      onOff(),
      "Only warn of faults in Verilog whose meaning is plain"),
  HDL_VERILOG_VPP(
      globalAndFlag("-vpp", READING), onOff(), "Turn on the Verilog preprocessor's extensions"),
  HDL_VHDL_READ_VERSION(
      globalAndFlag("-vhdl-std", READING),
      choice("87|93|2008|any", "any"),
      "The edition of the VHDL files that are read"),
  WORK(flag("-work", READING), text("LIB"), "The library of the VHDL files that follow"),
  HDL_VHDL_CASE(
      global(),
      choice("original|lower|upper", "original"),
      "The letter case of VHDL's names in netlists"),
  HDL_VHDL_ARITHMETIC(
      global(),
      choice("synopsys|own", "synopsys"),
      "Whose std_logic_arith and its kin: the built-in ones, or those read into ieee"),
  REMAP(
      flag("-remap", READING),
      input("FILE").repeated(),
      "The library of a gate netlist, whose cells are mapped afresh"),
  ALLOW_BLACK_BOXES(
      globalAndFlag("-allow-black-boxes", READING),
      onOff(),
      "Take an undefined module as a black box"),
  BLACK_BOXES(
      globalAndFlag("-black-box", READING),
      text("NAME").repeated(),
      "Take this module as a black box, though it is defined"),
  TIE_UNDRIVEN(
      globalAndFlag("-tie-undriven", READING),
      choice("0|1|none", "none"),
      "What drives undriven nets, outputs and open inputs"),
  KEEP_HIERARCHY(
      globalAndFlag("-keep-hierarchy", READING),
      onOff(),
      "Keep every module instead of flattening the design"),
  KEEP_LARGER_THAN(
      globalAndFlag("-keep-larger-than", READING),
      countOr("none"),
      "Keep the modules that have more cells than this, and flatten the rest"),

  // Warnings and limits.
  SILENCE(
      flag("-silence", READING),
      text("NAME[@PLACE]").repeated(),
      "Drop these warnings, everywhere or in a file or module"),
  PROMOTE(flag("-promote", READING), text("NAME[@PLACE]").repeated(), "Make these warnings errors"),
  MAX_WARNINGS(
      globalAndFlag("-max-warnings", READING),
      countOr("all").initially("5"),
      "How many warnings of each name the console shows"),
  LOG_FILE(globalAndFlag("-log", READING), output(), "A file that gets every warning and error"),
  MAX_LOOP_ITERATIONS(
      globalAndFlag("-max-loop-iterations", READING),
      count(Limits.DEFAULT.loopIterations()),
      "The most rounds of one loop"),
  MAX_WIDTH(
      globalAndFlag("-max-width", READING),
      count(Limits.DEFAULT.width()),
      "The most bits of one signal"),
  MAX_RECURSION(
      globalAndFlag("-max-recursion", READING),
      count(Limits.DEFAULT.recursion()),
      "The deepest nesting of modules, calls and macros"),
  MAX_EXPANSION(
      globalAndFlag("-max-expansion", READING),
      count(Limits.DEFAULT.expansion()),
      "The most characters that macros add to one file"),
  REGION_SIZE(
      globalAndFlag("-region-size", SYNTHESIS),
      countOr("auto"),
      "Optimise a large flat design in regions of about this many cells, side by side"),
  THREADS(
      globalAndFlag("-threads", READING),
      countOr("all"),
      "How many cores to use; the result does not depend on it"),

  // The style of written netlists.
  EDIF_POWER_AND_GROUND(
      global(), choice("net|port|instance", "instance"), "What stands for a constant in EDIF"),
  EDIF_POWER_NAME(
      global(),
      text("TEXT").initially(EdifSupplies.USUAL.power()),
      "The name of that net, port or cell for 1"),
  EDIF_GROUND_NAME(
      global(),
      text("TEXT").initially(EdifSupplies.USUAL.ground()),
      "The name of that net, port or cell for 0"),
  HDL_VHDL_WRITE_BIT_TYPE(
      global(),
      choice("std_logic|std_ulogic|bit", "std_logic"),
      "The type of a VHDL netlist's wires"),
  HDL_VHDL_WRITE_VERSION(
      global(), choice("87|93|2008", "93"), "The edition that a VHDL netlist keeps to"),
  HDL_VHDL_WRITE_PACKAGES(
      global(), text("TEXT"), "The packages that declare a VHDL netlist's cells"),
  HDL_VHDL_WRITE_COMPONENTS(global(), onOff(), "Declare a component for each cell in VHDL");

  private final Exposure exposure;
  private final ValueForm form;
  private final String help;

  Setting(Exposure exposure, ValueForm form, String help) {
    this.exposure = exposure;
    this.form = form;
    this.help = help;
  }

  /** Those that scripts can set. */
  public static List<Setting> globals() {
    return Arrays.stream(values()).filter(Setting::isGlobal).toList();
  }

  public static Setting named(String name) {
    List<String> names = globals().stream().map(Options::spell).toList();
    if (!names.contains(name)) {
      throw new UsageException(
          "no global is named '" + name + "'" + Spelling.suggestion(name, names));
    }
    return globals().get(names.indexOf(name));
  }

  /** Those that a subcommand takes as flags. */
  public static List<Setting> flagsOf(Subcommand subcommand) {
    return Arrays.stream(values())
        .filter(each -> each.exposure.subcommands().contains(subcommand))
        .toList();
  }

  public String flagName() {
    return exposure.flag();
  }

  public boolean isGlobal() {
    return exposure.isGlobal();
  }

  public ValueForm form() {
    return form;
  }

  public String help() {
    return help;
  }
}
