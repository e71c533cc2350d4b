/**
 * Annotations by which a pass tells the checker what it did, such as a {@link
 * synth.ir.annotation.hint.StateEncoding}. They make up the guide, and the checker takes none on
 * trust.
 */
package synth.ir.annotation.hint;
