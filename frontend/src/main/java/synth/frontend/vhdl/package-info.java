/**
 * The VHDL front end. {@link synth.frontend.vhdl.VhdlLibraries} takes files and offers their
 * entities for elaboration. A unit goes through {@code parse}, {@code analysis} and {@code
 * structure}, in that order.
 *
 * <ul>
 *   <li>{@code grammar}, {@code parse}, {@code syntax}: ANTLR grammar, parsed in SLL mode; phrases,
 *       literals and directives.
 *   <li>{@code library}: parsed units by library and name.
 *   <li>{@code tree}: types, scopes, declarations, and typed expressions and statements.
 *   <li>{@code standard}: declarations of the built-in packages.
 *   <li>{@code resolve}: names, subtypes and expressions: visibility and overload resolution.
 *   <li>{@code analysis}: units, declarations and statements to the typed tree. A unit with generic
 *       types is analysed once for each instance.
 *   <li>{@code value}, {@code expression}: layouts and values as nets; the built-in functions.
 *   <li>{@code state}: what elaboration holds: bindings, where objects' bits are kept, the netlist
 *       under construction.
 *   <li>{@code procedure}: one interpreter for constants and hardware, which drives the shared
 *       process builder.
 *   <li>{@code structure}: entities, instances, generates and attributes.
 * </ul>
 */
package synth.frontend.vhdl;
