/**
 * The report as one HTML page with inline pictures. Start at {@link synth.reports.html.HtmlReport}.
 */
package synth.reports.html;
