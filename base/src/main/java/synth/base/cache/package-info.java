/**
 * Keeps what is slow to derive from a library in the user's cache folder, in a flat form that a
 * cold JVM reads quickly. Start at {@link synth.base.cache.UserCache}.
 */
package synth.base.cache;
