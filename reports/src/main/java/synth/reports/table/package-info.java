/** The {@link synth.reports.table.Table} that every report is made of, and its text and JSON. */
package synth.reports.table;
