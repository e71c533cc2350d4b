/**
 * The commands that find design objects, filter them and read their attributes. Start at {@link
 * synth.sdc.query.QueryCommands}.
 */
package synth.sdc.query;
