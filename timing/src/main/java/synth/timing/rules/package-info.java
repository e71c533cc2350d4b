/**
 * Design rules: the limits that the library and the constraints set on slew, load and fanout. Start
 * at {@link synth.timing.rules.DesignRules}.
 */
package synth.timing.rules;
