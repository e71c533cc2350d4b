package synth.cli.report;

import synth.ir.Netlist;
import synth.liberty.Library;
import synth.timing.constraints.Constraints;

/** A design at one moment, as reports see it. */
public record Snapshot(Netlist flat, Library library, Constraints constraints) {}
