/**
 * Timing budgets: what the rest of a design asks of one part of it, as plain data. {@link
 * synth.flow.budget.Budgeting} times a draft of the whole and gives each instance of a module its
 * {@link synth.flow.budget.TimingBudget}, which becomes the constraints that the module is
 * optimised to.
 */
package synth.flow.budget;
