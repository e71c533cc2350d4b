package synth.base;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "ISO-8859-1, false"
  })
  void readsAnyEncodingAndLineEnd(String charset, boolean marked) throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.v"),
            ((marked ? "\uFEFF" : "") + "caf\u00e9\r\nb\rc\u001a")
                .getBytes(Charset.forName(charset)));
    assertEquals("caf\u00e9\nb\nc", SourceFile.read(file, Location.NONE).text());
  }

  @Test
  void anOutputNamedGzIsCompressed() throws IOException {
    Path file = folder.resolve("net.v.GZ");
    OutputFiles.write(file, out -> out.write("text"));
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      assertEquals("text", new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  @Test
  void aReplacedFileKeepsItsPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("net.v"), "earlier");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
    OutputFiles.write(file, out -> out.write("later"));
    assertEquals("rw-rw----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  void anOpenDescriptorIsWrittenInPlace() throws IOException {
    Path log = Files.writeString(folder.resolve("run.log"), "earlier ").toRealPath();
    try (OutputStream open = Files.newOutputStream(log, StandardOpenOption.APPEND);
        DirectoryStream<Path> descriptors = Files.newDirectoryStream(Path.of("/dev/fd"))) {
      for (Path descriptor : descriptors) {
        if (Files.exists(descriptor) && Files.isSameFile(descriptor, log)) {
          OutputFiles.write(
              Files.createSymbolicLink(folder.resolve("link"), descriptor),
              out -> out.write("output"));
        }
      }
      open.write('.');
    }
    assertEquals("earlier output.", Files.readString(log));
  }

  @Test
  void aMissingFileDrawsTheNearestName() throws IOException {
    Files.createFile(folder.resolve("counter.v"));
    InputException fault =
        assertThrows(
            InputException.class,
            () -> InputFiles.read(folder.resolve("conuter.v"), Location.NONE));
    assertTrue(fault.getMessage().endsWith("did you mean 'counter.v'?"), fault.getMessage());
  }

  @Test
  void aFailedWriteLeavesTheEarlierFileAndNoDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("net.v"), "earlier");
    assertThrows(
        InputException.class,
        () ->
            OutputFiles.write(
                file,
                out -> {
                  out.write("half");
                  throw new IOException("No space left on device");
                }));
    assertEquals("earlier", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }
}
