/**
 * Power from Liberty's tables and switching activity. {@link synth.timing.power.PowerAnalysis} is
 * the sign-off calculation. Energy is in pJ, and power in mW.
 */
package synth.timing.power;
