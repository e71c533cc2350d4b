package synth.frontend.vhdl.hierarchy;

import java.util.function.UnaryOperator;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.vhdl.analysis.Analyzer;
import synth.frontend.vhdl.execute.Globals;
import synth.frontend.vhdl.execute.Machine;
import synth.frontend.vhdl.syntax.Identifier;
import synth.ir.Netlist;

/** What the VHDL modules of one elaboration share. */
public record Hierarchy(
    Analyzer analyzer, Elaboration elaboration, Globals globals, UnaryOperator<String> letterCase) {
  /** A machine for a new, empty netlist. */
  Machine machine(Identifier name) {
    String spelt = letterCase.apply(name.plain());
    Netlist.Header header = new Netlist.Header(spelt, spelt, Netlist.Kind.MODULE, name.location());
    ModuleBuilder module =
        new ModuleBuilder(header, elaboration.options(), elaboration.diagnostics());
    return new Machine(module, globals, letterCase, new MappedCalls(this));
  }
}
