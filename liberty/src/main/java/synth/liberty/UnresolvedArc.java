package synth.liberty;

import synth.base.Location;

/** Timing that a library gives for a cell and that cannot be used, so that paths go untimed. */
public record UnresolvedArc(Location location, String reason) {}
