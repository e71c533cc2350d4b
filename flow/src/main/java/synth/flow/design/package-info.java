/**
 * A design under synthesis. {@link synth.flow.design.Build} holds it in each of its forms, with its
 * constraints. Its {@link synth.flow.design.DesignViews} flatten and time it, and give reports a
 * {@link synth.flow.design.Snapshot}.
 */
package synth.flow.design;
