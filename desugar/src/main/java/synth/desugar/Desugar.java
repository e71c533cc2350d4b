package synth.desugar;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites the program's own jars in a folder, in place. A second time changes nothing. */
public final class Desugar {
  private static final String CLASS = ".class";

  /** The same sources give the same jar. */
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

  private Desugar() {}

  public static void main(String[] arguments) throws IOException {
    List<Path> jars = new ArrayList<>();
    try (DirectoryStream<Path> found =
        Files.newDirectoryStream(Path.of(arguments[0]), "synth*.jar")) {
      found.forEach(jars::add);
    }
    for (Path jar : jars) {
      Map<String, byte[]> entries = read(jar);
      Map<String, ClassNode> classes = parseClasses(entries);
      boolean changed = false;
      for (ClassNode host : List.copyOf(classes.values())) {
        changed |= rewrite(host, classes);
      }
      if (changed) {
        classes.forEach((name, node) -> entries.put(name + CLASS, toBytes(node)));
        write(entries, jar);
      }
    }
  }

  /** Adds the classes of the host's lambdas to the others, and says whether the host changed. */
  private static boolean rewrite(ClassNode host, Map<String, ClassNode> classes) {
    ClassNode nest = classes.getOrDefault(host.nestHostClass, host);
    int lambdas = 0;
    boolean changed = false;
    for (MethodNode method : host.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode site) {
          if (LambdaClass.canReplace(site)) {
            String name = host.name + "$$Lambda" + lambdas++;
            LambdaClass lambda = new LambdaClass(name, site);
            classes.put(name, lambda.generate(nest));
            method.instructions.set(site, lambda.creation());
            changed = true;
          } else if (RecordMethods.canReplace(site)) {
            RecordMethods.replaceBody(method, site);
            changed = true;
          }
        }
      }
    }
    return changed;
  }

  private static Map<String, ClassNode> parseClasses(Map<String, byte[]> entries) {
    Map<String, ClassNode> classes = new LinkedHashMap<>();
    entries.forEach(
        (name, bytes) -> {
          if (name.endsWith(CLASS)) {
            ClassNode node = new ClassNode();
            new ClassReader(bytes).accept(node, /* parsingOptions= */ 0);
            classes.put(node.name, node);
          }
        });
    return classes;
  }

  private static byte[] toBytes(ClassNode node) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    node.accept(writer);
    return writer.toByteArray();
  }

  private static Map<String, byte[]> read(Path jar) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        entries.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
      }
    }
    return entries;
  }

  private static void write(Map<String, byte[]> entries, Path jar) throws IOException {
    Path partial = Path.of(jar + ".new");
    try (OutputStream file = Files.newOutputStream(partial);
        ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(file))) {
      for (Map.Entry<String, byte[]> each : entries.entrySet()) {
        ZipEntry entry = new ZipEntry(each.getKey());
        entry.setTimeLocal(ENTRY_TIME);
        zip.putNextEntry(entry);
        zip.write(each.getValue());
      }
    }
    Files.move(partial, jar, StandardCopyOption.REPLACE_EXISTING);
  }
}
