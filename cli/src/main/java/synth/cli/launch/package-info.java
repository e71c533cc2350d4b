/**
 * The command line. {@link synth.cli.launch.Launch} has it parsed, runs its job on a session, and
 * gives the exit status.
 */
package synth.cli.launch;
