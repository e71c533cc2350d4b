/**
 * The reports by which an engineer reviews a mapped design against its constraints. Start at {@link
 * synth.reports.review.ConstraintReport}.
 */
package synth.reports.review;
