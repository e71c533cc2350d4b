package synth.frontend.vhdl.structure;

import java.util.function.UnaryOperator;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.vhdl.analysis.Analyzer;
import synth.frontend.vhdl.procedure.VhdlInterpreter;
import synth.frontend.vhdl.state.Globals;
import synth.frontend.vhdl.state.ModuleContext;
import synth.frontend.vhdl.state.VhdlEnvironment;
import synth.frontend.vhdl.syntax.Identifier;
import synth.ir.Netlist;

/** What the VHDL modules of one elaboration share. */
public record VhdlHierarchy(
    Analyzer analyzer, Elaboration elaboration, Globals globals, UnaryOperator<String> letterCase) {
  /** An interpreter for a new, empty netlist, which sees the constants of {@code outer}. */
  VhdlInterpreter start(Identifier name, VhdlEnvironment outer) {
    String spelt = letterCase.apply(name.plain());
    Netlist.Header header = new Netlist.Header(spelt, spelt, Netlist.Kind.MODULE, name.location());
    ModuleBuilder module =
        new ModuleBuilder(header, elaboration.options(), elaboration.diagnostics());
    return VhdlInterpreter.start(
        new ModuleContext(module, globals, letterCase),
        new MappedCalls(this),
        outer,
        name.location());
  }
}
