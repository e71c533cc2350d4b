package synth.base.cache;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * 64 bits that stand for some content: two CRCs, which processors compute in hardware. SHA-256 of a
 * library would take a cold JVM about as long as parsing it.
 */
public final class Fingerprint {
  private static final int CHUNK_BYTES = 1 << 16;

  private final CRC32 high = new CRC32();
  private final CRC32C low = new CRC32C();

  public Fingerprint add(String text) {
    return add(ByteBuffer.wrap((text + "\n").getBytes(StandardCharsets.UTF_8)));
  }

  public Fingerprint add(FlatWriter values) {
    return add(values.toBytes());
  }

  public Fingerprint add(Path file) throws IOException {
    byte[] chunk = new byte[CHUNK_BYTES];
    try (InputStream in = new FileInputStream(file.toFile())) {
      for (int length = in.read(chunk); length > 0; length = in.read(chunk)) {
        add(ByteBuffer.wrap(chunk, 0, length));
      }
    }
    return this;
  }

  public Fingerprint add(ByteBuffer bytes) {
    high.update(bytes.duplicate());
    low.update(bytes.duplicate());
    return this;
  }

  public long value() {
    return (high.getValue() << Integer.SIZE) | low.getValue();
  }
}
