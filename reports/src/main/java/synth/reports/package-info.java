/**
 * Tables about a design, made from a snapshot of the flow. {@link synth.reports.Reports} collects
 * them from the packages below, and writes them all as text or JSON.
 */
package synth.reports;
