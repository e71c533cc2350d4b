/**
 * How a design differs from an earlier one: {@link synth.reports.change.ChangeReport} compares it
 * with a report, and {@link synth.reports.change.PatchReport} with a reference netlist.
 */
package synth.reports.change;
