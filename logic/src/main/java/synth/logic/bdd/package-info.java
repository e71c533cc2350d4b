/**
 * Binary decision diagrams with complement edges and sifting. Start at {@link synth.logic.bdd.Bdd}.
 */
package synth.logic.bdd;
