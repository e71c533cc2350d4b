/**
 * Resource sharing among operators whose results never matter together. Start at {@link
 * synth.passes.word.share.OperatorSharing}.
 */
package synth.passes.word.share;
