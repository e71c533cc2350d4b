/** Passes that edit a gate network in place. */
package synth.gateopt.network;
