package synth.gateopt.template;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import synth.base.cache.UserCache;
import synth.liberty.Library;
import synth.liberty.reader.GenericLibrary;
import synth.techmap.gates.GateLibrary;

class TemplateLibraryTest {
  private static List<String> templates(Library library, UserCache cache) {
    TemplateIndex index = new TemplateLibrary(new GateLibrary(library), cache).index(3);
    int[] functions = new int[1 << 8];
    int count = index.find(0, 0, Double.POSITIVE_INFINITY, functions);
    List<String> all = new ArrayList<>();
    for (int function : Arrays.copyOf(functions, count)) {
      for (GateTemplate template : index.templates(function)) {
        all.add(
            Arrays.toString(template.gates())
                + Arrays.toString(template.wirings())
                + template.area());
      }
    }
    return all;
  }

  @Test
  void preparedTemplatesAreThoseOfTheUsableCells(@TempDir Path folder) {
    UserCache cache = new UserCache(folder, "");
    Library whole = GenericLibrary.load();
    Library narrowed = whole.withDontUse(cell -> cell.name().startsWith("NOR"), true);
    assertNotEquals(templates(whole, cache), templates(narrowed, cache));
    assertEquals(2, folder.toFile().list().length);
    assertEquals(templates(whole, UserCache.NONE), templates(whole, cache));
    assertEquals(templates(narrowed, UserCache.NONE), templates(narrowed, cache));
  }
}
