/** Points and rectangles on the die, in microns. */
package synth.ir.geometry;
