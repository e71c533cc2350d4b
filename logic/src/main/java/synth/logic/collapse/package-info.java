/**
 * Collapses logic of few inputs to BDDs and builds it anew. Start at {@link
 * synth.logic.collapse.Collapsing}.
 */
package synth.logic.collapse;
