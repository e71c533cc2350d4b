/**
 * Buffering: trees of buffers, inverters and cloned gates. Start at {@link
 * synth.gateopt.tune.fanout.FanoutTrees}.
 */
package synth.gateopt.tune.fanout;
