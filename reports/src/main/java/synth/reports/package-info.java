/**
 * Tables about a design, made from a snapshot of the flow. {@link synth.reports.Reports} writes
 * them all as text or JSON.
 */
package synth.reports;
