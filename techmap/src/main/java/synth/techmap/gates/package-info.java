/**
 * A library's combinational cells as mapping sees them: functions, Boolean matching and linear
 * delays. Start at {@link synth.techmap.gates.GateLibrary}.
 */
package synth.techmap.gates;
