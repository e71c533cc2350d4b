/**
 * Reads what the placer needs of LEF and DEF: {@link synth.sdc.physical.LefReader} the sizes of
 * cells, and {@link synth.sdc.physical.DefReader} a floorplan.
 */
package synth.sdc.physical;
