/**
 * Tells which exception governs a path, while arrivals are propagated. Start at {@link
 * synth.timing.exceptions.ExceptionTags}.
 */
package synth.timing.exceptions;
