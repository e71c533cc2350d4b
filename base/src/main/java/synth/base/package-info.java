/**
 * What every module may use: sources and locations, {@link synth.base.Diagnostics}, work budgets,
 * threads and safe output.
 */
package synth.base;
