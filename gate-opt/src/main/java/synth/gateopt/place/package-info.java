/**
 * Global placement of a gate network, for the sake of its wires. Start at {@link
 * synth.gateopt.place.Placer}.
 *
 * <p>The method is the electrostatic one of ePlace. Cells are charges that repel each other ({@code
 * DensityField}), nets pull their pins together ({@code WirelengthGradient}), and {@code
 * GlobalPlacement} follows the sum of both forces while the charge grows. It knows nothing of
 * timing, so that a path is not short only because this placer has favoured it. Cells are not
 * legalised.
 */
package synth.gateopt.place;
