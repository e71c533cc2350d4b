/**
 * Area and power, in all and by the part of the RTL that causes them. Start at {@link
 * synth.reports.cost.CostReport}.
 */
package synth.reports.cost;
