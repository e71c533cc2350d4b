package synth.frontend.verilog.value;

import java.nio.charset.StandardCharsets;
import synth.ir.Net;
import synth.ir.Value;

/** Strings as vectors, eight bits to a character with the first on the left. */
public final class StringValues {
  private StringValues() {}

  public static Value encode(String text) {
    return Value.generate(
        text.length() * Byte.SIZE,
        bit -> (text.charAt(text.length() - 1 - bit / Byte.SIZE) >> (bit % Byte.SIZE)) & 1);
  }

  /** The characters of a constant, without its zero bytes. */
  public static String decode(Value bits) {
    byte[] bytes =
        bits.map(net -> net == Net.ONE ? Net.ONE : Net.ZERO).toBigInteger(false).toByteArray();
    return new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
  }
}
