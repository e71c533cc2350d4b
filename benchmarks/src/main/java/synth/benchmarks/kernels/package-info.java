/** JMH benchmarks of the hot algorithms. */
package synth.benchmarks.kernels;
