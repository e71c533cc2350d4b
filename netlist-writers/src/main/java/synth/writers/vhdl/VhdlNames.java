package synth.writers.vhdl;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import synth.writers.Namespace;

/**
 * VHDL's rules for names. What is no basic identifier becomes an extended one, which keeps its
 * spelling; VHDL-87 has none, so there it is respelt.
 */
record VhdlNames(boolean vhdl87) implements Namespace.Rules {
  private static final Pattern BASIC = Pattern.compile("[a-zA-Z](_?[a-zA-Z0-9])*+");
  private static final Set<String> RESERVED =
      Set.of(
          """
          abs access after alias all and architecture array assert assume assume_guarantee attribute
          begin block body buffer bus case component configuration constant context cover default
          disconnect downto else elsif end entity exit fairness file for force function generate
          generic group guarded if impure in inertial inherit inout is label library linkage literal
          loop map mod nand new next nor not null of on open or others out package parameter port
          postponed procedure process property protected pure range record register reject release
          rem report restrict restrict_guarantee return rol ror select sequence severity shared
          signal sla sll sra srl strong subtype then to transport type unaffected units until use
          variable vmode vprop vunit wait when while with xnor xor
          """
              .split("\\s+"));

  /** The names that the written text itself relies on. */
  private static final Set<String> NEEDED =
      Set.of(
          """
          ieee std work std_logic std_ulogic std_logic_vector std_ulogic_vector bit bit_vector
          integer to_bit to_stdulogic rising_edge to_integer shift_left shift_right
          """
              .split("\\s+"));

  @Override
  public String legal(String wish) {
    if (isFree(wish)) {
      return wish;
    } else if (!vhdl87) {
      return "\\" + wish.replace("\\", "\\\\").replaceAll("[^ -~]", "_") + "\\";
    }
    String respelt = wish.replaceAll("[^a-zA-Z0-9]+", "_").replaceAll("^_|_$", "");
    return isFree(respelt) ? respelt : respelt.isEmpty() ? "n" : "n_" + respelt;
  }

  @Override
  public String key(String legal) {
    return legal.startsWith("\\") ? legal : legal.toLowerCase(Locale.ROOT);
  }

  /** The legal names of some ports, which every writer of them must agree on. */
  List<String> ports(List<String> wishes) {
    Namespace names = new Namespace(this);
    return wishes.stream().map(names::claim).toList();
  }

  static boolean isFree(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    return BASIC.matcher(name).matches() && !RESERVED.contains(key) && !NEEDED.contains(key);
  }
}
