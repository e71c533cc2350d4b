/**
 * The report as one page that browses the design. {@link synth.reports.html.HtmlReport} packs the
 * page's files, which are resources of this package, together with the design's data as JSON. All
 * drawing is done in the browser.
 */
package synth.reports.html;
