/**
 * The names of a mapped design's gates and nets. {@link synth.flow.design.names.GateNames} gives
 * them, and {@link synth.flow.design.names.Renaming} makes them keep to a user's rules.
 */
package synth.flow.design.names;
