package synth.frontend.vhdl.standard;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.frontend.vhdl.tree.Declaration.PackageUnit;
import synth.frontend.vhdl.tree.Subprogram.Family;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlType;

/** The built-in packages of one edition, each declared when it is first used. */
public final class Standard {
  private static final List<String> SYNOPSYS =
      List.of(
          "std_logic_arith",
          "std_logic_unsigned",
          "std_logic_signed",
          "std_logic_misc",
          "std_logic_textio");
  private static final List<String> IEEE =
      List.of(
          "std_logic_1164",
          "numeric_std",
          "numeric_bit",
          "numeric_std_unsigned",
          "numeric_bit_unsigned",
          "math_real");

  /** The libraries that exist without any file. */
  public static final Set<String> LIBRARIES = Set.of("std", "ieee", "ambit", "synopsys");

  private final boolean has2008;
  private final boolean hasSynopsys;
  private final Map<String, Subtype> types = new HashMap<>();
  private final Map<String, PackageUnit> packages = new HashMap<>();

  public Standard(boolean has2008, boolean hasSynopsys) {
    this.hasSynopsys = hasSynopsys;
    this.has2008 = has2008;
    unit("standard");
  }

  public boolean has2008() {
    return has2008;
  }

  /** The names of a library's built-in packages. */
  public static List<String> names(String library) {
    return switch (library) {
      case "std" -> List.of("standard", "textio", "env");
      case "ieee" -> Stream.concat(IEEE.stream(), SYNOPSYS.stream()).toList();
      case "ambit", "synopsys" -> List.of("attributes");
      default -> List.of();
    };
  }

  public @Nullable PackageUnit find(String library, String name) {
    return names(library).contains(name) && (hasSynopsys || !SYNOPSYS.contains(name))
        ? unit(name)
        : null;
  }

  public PackageUnit standardPackage() {
    return unit("standard");
  }

  /** A subtype of {@code std.standard} or of {@code std_logic_1164}. */
  public Subtype subtype(String name) {
    if (name.startsWith("std_") && !types.containsKey(name)) {
      unit("std_logic_1164");
    }
    return Objects.requireNonNull(types.get(name), name);
  }

  public VhdlType type(String name) {
    return subtype(name).type();
  }

  /** Gives a new type its literals and predefined operations. */
  public void addCompanions(VhdlType type) {
    PredefinedOperations.addTo(type, types, has2008);
  }

  private PackageUnit unit(String name) {
    PackageUnit unit = packages.get(name);
    if (unit == null) {
      if (name.startsWith("numeric_") || name.startsWith("std_logic_")) {
        unit(name.equals("std_logic_1164") ? "textio" : "std_logic_1164");
      }
      PackageBuilder builder = new PackageBuilder(name, types, has2008);
      fill(name, builder);
      unit = builder.finish();
      packages.put(name, unit);
    }
    return unit;
  }

  private void fill(String name, PackageBuilder unit) {
    switch (name) {
      case "standard" ->
          StdPackages.standard(
              unit,
              new VhdlType.Numeric("integer", VhdlType.Numeric.Kind.INTEGER, Long.SIZE, true),
              new VhdlType.Numeric("real", VhdlType.Numeric.Kind.REAL, Double.SIZE, true));
      case "textio" -> StdPackages.textio(unit, this);
      case "env" -> StdPackages.env(unit);
      case "attributes" -> StdPackages.attributes(unit, this);
      case "std_logic_1164" -> IeeePackages.stdLogic1164(unit, this);
      case "numeric_std" -> IeeePackages.numeric(unit, this, subtype("std_ulogic"));
      case "numeric_bit" -> IeeePackages.numeric(unit, this, subtype("bit"));
      case "numeric_std_unsigned" ->
          IeeePackages.numericUnsigned(
              unit,
              this,
              subtype("std_logic_vector"),
              "to_stdlogicvector to_std_logic_vector to_slv"
                  + " to_stdulogicvector to_std_ulogic_vector to_sulv");
      case "numeric_bit_unsigned" ->
          IeeePackages.numericUnsigned(
              unit, this, subtype("bit_vector"), "to_bitvector to_bit_vector to_bv");
      case "math_real" -> IeeePackages.mathReal(unit, this);
      case "std_logic_arith" -> SynopsysPackages.arith(unit, this);
      case "std_logic_unsigned" -> SynopsysPackages.plainVectors(unit, this, Family.ARITH);
      case "std_logic_signed" -> SynopsysPackages.plainVectors(unit, this, Family.ARITH_SIGNED);
      case "std_logic_misc" -> SynopsysPackages.misc(unit, this);
      case "std_logic_textio" -> {
        if (has2008) {
          unit.include(
              unit("std_logic_1164"), "read", "oread", "hread", "write", "owrite", "hwrite");
        } else {
          StdPackages.logicTransfers(unit, this);
        }
      }
      default -> throw new IllegalArgumentException(name);
    }
  }
}
