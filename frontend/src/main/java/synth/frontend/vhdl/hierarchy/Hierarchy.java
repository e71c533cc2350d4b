package synth.frontend.vhdl.hierarchy;

import java.util.function.UnaryOperator;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.vhdl.analysis.Analyzer;
import synth.frontend.vhdl.execute.Interpreter;
import synth.frontend.vhdl.state.Environment;
import synth.frontend.vhdl.state.Globals;
import synth.frontend.vhdl.state.Machine;
import synth.frontend.vhdl.syntax.Identifier;
import synth.ir.Netlist;

/** What the VHDL modules of one elaboration share. */
public record Hierarchy(
    Analyzer analyzer, Elaboration elaboration, Globals globals, UnaryOperator<String> letterCase) {
  /** An interpreter for a new, empty netlist, which sees the constants of {@code outer}. */
  Interpreter start(Identifier name, Environment outer) {
    String spelt = letterCase.apply(name.plain());
    Netlist.Header header = new Netlist.Header(spelt, spelt, Netlist.Kind.MODULE, name.location());
    ModuleBuilder module =
        new ModuleBuilder(header, elaboration.options(), elaboration.diagnostics());
    return Interpreter.start(
        new Machine(module, globals, letterCase), new MappedCalls(this), outer, name.location());
  }
}
