/**
 * Networks of exclusive ors, such as CRCs, scramblers and parity checks, minimised as matrices over
 * GF(2). Start at {@link synth.passes.datapath.linear.XorNetworks}.
 */
package synth.passes.datapath.linear;
