package synth.writers.vhdl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.ir.Net;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.annotation.source.VhdlEntity;

/**
 * Gives each bit of each port a name that cells can use. An output is driven through a signal of
 * the bit type, since it cannot be read, and so is whatever is declared with another type.
 */
final class PortBits {
  private static final String TO_BITS =
      """
        function $(number, width : integer) return VECTOR is
          -- pragma builtin_type_conversion
          variable rest : integer := number;
          variable bits : VECTOR(width - 1 downto 0) := (others => '0');
        begin
          for position in 0 to width - 1 loop
            if rest mod 2 = 1 then
              bits(position) := '1';
            end if;
            rest := (rest - rest mod 2) / 2;
          end loop;
          return bits;
        end $;
      """;
  private static final String TO_NUMBER =
      """
        function $(bits : VECTOR; low, high : integer) return integer is
          variable number : integer := 0;
        begin
          for position in bits'range loop
            number := 2 * number;
            if bits(position) = '1' and position = bits'left and low < 0 then
              number := -1;
            elsif bits(position) = '1' then
              number := number + 1;
            end if;
          end loop;
          -- While the gates settle, the bits may be a number that the port's subtype lacks.
          -- pragma translate_off
          if number < low or number > high then
            return low;
          end if;
          -- pragma translate_on
          return number;
        end $;
      """;

  private static final String RECODE =
      """
        function $(given : %s) return %s is
          -- pragma builtin_type_conversion
        begin
      %s    return %s;
        end $;
      """;

  private final ArchitectureText declared;
  private final VhdlStyle style;
  private final Map<String, List<String>> bitNames = new HashMap<>();
  private final Set<String> converted = new HashSet<>();

  PortBits(ArchitectureText declared, VhdlStyle style) {
    this.declared = declared;
    this.style = style;
  }

  /** The scalars of a port that is declared with the bit type. */
  static List<VhdlEntity.Scalar> plainScalars(Port port, String name, VhdlStyle style) {
    return IntStream.range(0, port.width())
        .mapToObj(bit -> name + VhdlStyle.index(port.range(), bit))
        .map(bit -> new VhdlEntity.Scalar(bit, ownKind(style), 1, "", 0, 1, List.of()))
        .toList();
  }

  void add(Port port, List<VhdlEntity.Scalar> scalars) {
    List<String> bits = new ArrayList<>();
    String inner = null;
    for (VhdlEntity.Scalar scalar : scalars) {
      int low = bits.size();
      boolean driven =
          port.direction() != Port.Direction.INPUT
              && !port.outgoing().slice(low, scalar.width()).isAll(Net.Z);
      if (!driven
          && port.direction() != Port.Direction.INPUT
          && scalar.kind() == VhdlEntity.Kind.LOGIC) {
        // A port without a driver would put 'U' on the wire outside.
        declared.assign(scalar.name(), "'Z'");
      }
      if (scalar.kind() == ownKind(style) && port.direction() != Port.Direction.OUTPUT) {
        bits.add(scalar.name());
        continue;
      } else if (scalar.kind() == VhdlEntity.Kind.OTHER
          || scalar.low() < Integer.MIN_VALUE
          || scalar.high() > Integer.MAX_VALUE) {
        throw new InputException(
            port.location(),
            "unsupported",
            "a VHDL netlist cannot convert '"
                + scalar.name()
                + "' of type "
                + scalar.type()
                + " to bits");
      }
      inner =
          inner != null
              ? inner
              : declared.signal(port.name() + "_bits", Range.ofWidth(port.width()));
      for (int bit = low; bit < low + scalar.width(); bit++) {
        bits.add(inner + "(" + bit + ")");
      }
      boolean single =
          scalar.kind() == VhdlEntity.Kind.LOGIC || scalar.kind() == VhdlEntity.Kind.BIT;
      String part =
          single ? bits.get(low) : inner + "(" + (bits.size() - 1) + " downto " + low + ")";
      if (driven) {
        declared.assign(scalar.name(), fromBits(scalar, part));
      } else if (port.direction() != Port.Direction.OUTPUT) {
        declared.assign(part, toBits(scalar));
        converted.addAll(bits.subList(low, bits.size()));
      }
    }
    bitNames.put(port.name(), bits);
  }

  String name(Port port, int position) {
    return Objects.requireNonNull(bitNames.get(port.name())).get(position);
  }

  /** The delta cycles by which a bit of an input must be held back to be as late as the others. */
  int lead(String bit) {
    return converted.isEmpty() || converted.contains(bit) ? 0 : 1;
  }

  private String toBits(VhdlEntity.Scalar scalar) {
    String position = scalar.type() + "'pos(" + scalar.name() + ")";
    if (scalar.kind() == VhdlEntity.Kind.LOGIC || scalar.kind() == VhdlEntity.Kind.BIT) {
      return convertedBit(scalar.name(), scalar.kind(), ownKind(style));
    } else if (scalar.codes().isEmpty()) {
      return function("to_bits", TO_BITS) + "(" + position + ", " + scalar.width() + ")";
    }
    return recoder(
            scalar,
            "encode_",
            scalar.type(),
            style.vectorType(),
            at -> scalar.type() + "'pos(given) = " + at,
            at -> code(scalar, at))
        + "("
        + scalar.name()
        + ")";
  }

  private String fromBits(VhdlEntity.Scalar scalar, String bits) {
    if (scalar.kind() == VhdlEntity.Kind.LOGIC || scalar.kind() == VhdlEntity.Kind.BIT) {
      return convertedBit(bits, ownKind(style), scalar.kind());
    } else if (scalar.codes().isEmpty()) {
      String low = scalar.low() == Integer.MIN_VALUE ? "integer'low" : Long.toString(scalar.low());
      return scalar.type()
          + "'val("
          + function("to_number", TO_NUMBER)
          + "("
          + bits
          + ", "
          + low
          + ", "
          + scalar.high()
          + "))";
    }
    return recoder(
            scalar,
            "decode_",
            style.vectorType(),
            scalar.type(),
            at -> "given = " + code(scalar, at),
            at -> scalar.type() + "'val(" + at + ")")
        + "("
        + bits
        + ")";
  }

  /**
   * A function between an enumeration and its codes. Its directive makes it wiring if read back.
   */
  private String recoder(
      VhdlEntity.Scalar scalar,
      String verb,
      String from,
      String to,
      IntFunction<String> condition,
      IntFunction<String> value) {
    String choices =
        IntStream.range(0, scalar.codes().size())
            .mapToObj(
                at ->
                    "    if "
                        + condition.apply(at)
                        + " then return "
                        + value.apply(at)
                        + "; end if;\n")
            .collect(Collectors.joining());
    return declared.once(
        verb + scalar.type().replace('.', '_'),
        RECODE.formatted(from, to, choices, value.apply((int) scalar.low())));
  }

  private String code(VhdlEntity.Scalar scalar, int position) {
    return '"'
        + scalar
            .codes()
            .get(position)
            .replace('z', 'Z')
            .replaceAll(style.hasLogicValues() ? "[^01Z]" : "[^01]", "0")
        + '"';
  }

  private String function(String name, String text) {
    return declared.once(name, text.replace("VECTOR", style.vectorType()));
  }

  private static String convertedBit(String bit, VhdlEntity.Kind from, VhdlEntity.Kind to) {
    return from == to
        ? bit
        : "ieee.std_logic_1164."
            + (to == VhdlEntity.Kind.BIT ? "to_bit(" : "to_stdulogic(")
            + bit
            + ")";
  }

  private static VhdlEntity.Kind ownKind(VhdlStyle style) {
    return style.hasLogicValues() ? VhdlEntity.Kind.LOGIC : VhdlEntity.Kind.BIT;
  }
}
