/**
 * The synthesis directives that all languages share. {@link synth.frontend.directive.DirectiveKind}
 * is their table, and {@link synth.frontend.directive.DirectiveComment} reads them from comments.
 */
package synth.frontend.directive;
