/**
 * What a design is made of: hierarchy, state machines, memories, registers, clock gates and scan
 * chains. Each has one class, such as {@link synth.reports.contents.RegisterReport}.
 */
package synth.reports.contents;
