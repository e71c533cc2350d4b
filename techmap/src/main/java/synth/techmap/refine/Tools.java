package synth.techmap.refine;

import synth.techmap.gates.GateLibrary;
import synth.techmap.template.TemplateLibrary;

/** The gates and templates that refinement builds with. */
public record Tools(GateLibrary gates, TemplateLibrary templates) {}
