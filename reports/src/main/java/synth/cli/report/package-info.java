/**
 * The record of main figures that the Java API returns and every report starts with. Its name is
 * public, so it stays.
 */
package synth.cli.report;
