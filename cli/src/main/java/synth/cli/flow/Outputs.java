package synth.cli.flow;

import java.util.List;
import synth.base.OutputFiles.Content;
import synth.cli.files.Format;
import synth.cli.files.ReportFormat;
import synth.cli.settings.Setting;
import synth.cli.settings.Settings;
import synth.cli.syntax.UsageException;
import synth.flow.design.Build;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.passes.datapath.Style;
import synth.passes.lower.Lowering;
import synth.reports.Reports;
import synth.reports.html.HtmlReport;
import synth.sdc.writer.SdcWriter;
import synth.writers.StartState;
import synth.writers.UsedCells;
import synth.writers.def.DefWriter;
import synth.writers.edif.EdifWriter;
import synth.writers.sdf.SdfWriter;
import synth.writers.verilog.VerilogCellModels;
import synth.writers.verilog.VerilogWriter;
import synth.writers.vhdl.VhdlCellModels;
import synth.writers.vhdl.VhdlWriter;

/** The text of each file that can be written of a design. */
public record Outputs(Build build, Library library, Settings settings) {
  /** The netlist, which is generic before mapping. */
  public Content netlist(Format format) {
    Design design = build.current();
    return switch (format) {
      case VERILOG -> out -> VerilogWriter.write(design, out);
      case VHDL ->
          Content.latin1(out -> VhdlWriter.write(design, library, settings.vhdlStyle(), out));
      case EDIF ->
          out ->
              EdifWriter.write(
                  build.isMapped() ? design : design.transform(Outputs::toGates),
                  library,
                  settings.supplies(),
                  out);
    };
  }

  /** The constraints as SDC. */
  public Content constraints() {
    return out ->
        out.write(
            SdcWriter.text(
                build.constraints(),
                build.current(),
                build.isMapped(),
                build.views().objects(library)));
  }

  /** The delays of the Verilog netlist, as SDF. */
  public Content delays() {
    build.requireMapped();
    return out -> SdfWriter.write(build.current(), build.views().timer(library), out);
  }

  /** The placement of the Verilog netlist, as DEF. */
  public Content placement() {
    build.requireMapped();
    return out ->
        DefWriter.write(
            build.current(), build.views().placed(library), build.constraints().layout(), out);
  }

  /** Simulation models of the library cells in use. */
  public Content cellModels(Format format) {
    List<LibraryCell> cells = UsedCells.of(build.current(), library);
    StartState start = settings.isOn(Setting.UNKNOWN_START) ? StartState.UNKNOWN : StartState.ZERO;
    return switch (format) {
      case VERILOG -> out -> VerilogCellModels.write(cells, start, out);
      case VHDL ->
          Content.latin1(out -> VhdlCellModels.write(cells, settings.vhdlStyle(), start, out));
      case EDIF -> throw new UsageException("cell models are written in Verilog or VHDL");
    };
  }

  static Content report(ReportFormat format, Reports reports) {
    return switch (format) {
      case TEXT -> reports::writeText;
      case JSON -> reports::writeJson;
      case HTML -> out -> HtmlReport.write(reports, out);
    };
  }

  /** EDIF has no operators. */
  private static Netlist toGates(Netlist words) {
    return Lowering.lower(
            words, Lowering.Options.plain(Style.SMALL), PassContext.of(Objective.of(Goal.AREA)))
        .toNetlist();
  }
}
