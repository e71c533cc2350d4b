/**
 * What the datapath generators share: an AIG with arrival times, {@link
 * synth.passes.datapath.TimedAig}, and the trade of area against delay.
 */
package synth.passes.datapath;
