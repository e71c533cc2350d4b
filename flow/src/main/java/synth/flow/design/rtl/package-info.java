/**
 * A design before optimisation. {@link synth.flow.design.rtl.RtlForms} takes it through inference,
 * plans its memories and binds its constraints.
 */
package synth.flow.design.rtl;
