package synth.cli.settings;

import java.util.Set;

/**
 * Where users meet a {@link Setting}.
 *
 * @param flag its flag, which is empty if it has none
 * @param subcommands those that take the flag
 * @param isGlobal whether scripts and Java callers can set it
 */
record Exposure(String flag, Set<Subcommand> subcommands, boolean isGlobal) {
  static final Set<Subcommand> SYNTHESIS = Set.of(Subcommand.SYNTHESIS);
  static final Set<Subcommand> EQUIV = Set.of(Subcommand.EQUIV);
  static final Set<Subcommand> PROVING = Set.of(Subcommand.SYNTHESIS, Subcommand.EQUIV);
  static final Set<Subcommand> READING =
      Set.of(Subcommand.SYNTHESIS, Subcommand.CHECK, Subcommand.EQUIV);

  static Exposure global() {
    return new Exposure("", Set.of(), true);
  }

  static Exposure globalAndFlag(String flag, Set<Subcommand> subcommands) {
    return new Exposure(flag, subcommands, true);
  }

  /** For what scripts do with a command. */
  static Exposure flag(String flag, Set<Subcommand> subcommands) {
    return new Exposure(flag, subcommands, false);
  }
}
