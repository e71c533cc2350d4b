package synth.flow;

/**
 * The part of a run that one machine does for the cache.
 *
 * @param isDraft whether it is the module's draft, which needs no other job, or its gates, which
 *     need the drafts of all modules
 */
public record ModuleJob(String module, boolean isDraft) {}
