/**
 * A design under synthesis. {@link synth.flow.design.Build} holds it in each of its forms, with its
 * constraints, and gives reports a {@link synth.flow.design.Snapshot}.
 */
package synth.flow.design;
