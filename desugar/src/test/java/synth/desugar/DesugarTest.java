package synth.desugar;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

class DesugarTest {
  private Path jar;

  @BeforeEach
  void desugarTheSamples(@TempDir Path folder) throws IOException {
    jar = folder.resolve("synth-samples.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> member : Samples.class.getNestMembers()) {
        String name = member.getName().replace('.', '/') + ".class";
        zip.putNextEntry(new ZipEntry(name));
        try (InputStream bytes = Samples.class.getResourceAsStream("/" + name)) {
          bytes.transferTo(zip);
        }
      }
    }
    Desugar.main(new String[] {folder.toString()});
  }

  @Test
  void theResultsAreThoseOfTheJdk() throws IOException, ReflectiveOperationException {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      Object samples = loader.loadClass(Samples.class.getName()).getConstructor().newInstance();
      assertEquals(new Samples().get(), ((Supplier<?>) samples).get());
    }
  }

  @Test
  void onlyRareCallSitesAreLeft() throws IOException {
    Set<String> left = new TreeSet<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        ClassNode node = new ClassNode();
        new ClassReader(zip.getInputStream(entry)).accept(node, 0);
        for (MethodNode method : node.methods) {
          for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof InvokeDynamicInsnNode site) {
              left.add(site.bsm.getName() + " " + site.name);
            }
          }
        }
      }
    }
    assertEquals(Set.of("altMetafactory get", "bootstrap toString"), left);
  }

  @Test
  void aSecondTimeChangesNothing() throws IOException {
    byte[] once = Files.readAllBytes(jar);
    Desugar.main(new String[] {jar.getParent().toString()});
    assertArrayEquals(once, Files.readAllBytes(jar));
  }
}
