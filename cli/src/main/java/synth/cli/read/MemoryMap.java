package synth.cli.read;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;
import synth.base.Spelling;
import synth.equiv.guide.GuideFile;
import synth.ir.Port;
import synth.liberty.CellPort;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.MemoryMacro;
import synth.liberty.MemoryMacro.AccessPort;
import synth.liberty.MemoryMacro.Collision;
import synth.liberty.MemoryMacro.Control;
import synth.liberty.MemoryMacro.ReadDuringWrite;
import synth.tcl.GlobPattern;

/** A file that says how SRAM macros behave. The format is in docs/memories.md. */
public final class MemoryMap {
  private static final String FORMAT = "synth-memory-map";
  private static final int VERSION = 1;
  private static final int WIDEST_ADDRESS = 30;

  /** What an output shows after an edge at which its port does not read. */
  private enum Idle {
    HOLD,
    UNDEFINED
  }

  /** The description of the cells that match a pattern. A size of 0 is to be read from the pins. */
  private record Family(
      String cells,
      int words,
      int laneWidth,
      List<AccessPort> ports,
      Collision collision,
      Map<String, Boolean> ties,
      Location location) {}

  private final List<Family> families = new ArrayList<>();
  private final Location location;
  private final String text;

  public MemoryMap(SourceFile file) {
    location = file.locate(0);
    text = file.text().strip();
    JsonObject root = orRefuse(location, "", () -> root(file));
    int from = 0;
    for (JsonElement entry : orRefuse(location, "", () -> field(root, "macros").getAsJsonArray())) {
      // The parser keeps no positions, but each entry has this key once.
      int at = Math.max(0, file.text().indexOf("\"cells\"", from));
      from = at + 1;
      families.add(
          orRefuse(file.locate(at), "", () -> family(entry.getAsJsonObject(), file.locate(at))));
    }
  }

  public Location location() {
    return location;
  }

  boolean saysTheSameAs(MemoryMap other) {
    return text.equals(other.text);
  }

  /** The cells of a library that it describes, each by the first entry that matches its name. */
  public List<MemoryMacro> macrosOf(Library library) {
    List<MemoryMacro> macros = new ArrayList<>();
    for (LibraryCell cell : library.cells()) {
      families.stream()
          .filter(family -> GlobPattern.matchesName(family.cells, cell.name()))
          .findFirst()
          .map(
              family ->
                  orRefuse(
                      family.location, " for '" + cell.name() + "'", () -> macro(family, cell)))
          .ifPresent(macros::add);
    }
    return macros;
  }

  private static <T> T orRefuse(Location location, String subject, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (JsonParseException
        | IllegalStateException
        | IllegalArgumentException
        | UnsupportedOperationException fault) {
      throw new InputException(
          location,
          "bad-memory-map",
          "this is not a usable memory map" + subject + ": " + GuideFile.reason(fault));
    }
  }

  private static JsonObject root(SourceFile file) {
    JsonObject root = JsonParser.parseString(file.text()).getAsJsonObject();
    require(
        field(root, "format").getAsString().equals(FORMAT), "its format is not '" + FORMAT + "'");
    int version = field(root, "version").getAsInt();
    require(version == VERSION, "it has version " + version + ", and only " + VERSION + " is read");
    return allowing(root, "format version note macros");
  }

  private static Family family(JsonObject json, Location location) {
    allowing(json, "cells note words mask_width ports collision tie");
    Map<String, Boolean> ties = new LinkedHashMap<>();
    if (json.has("tie")) {
      for (Map.Entry<String, JsonElement> tie : json.get("tie").getAsJsonObject().entrySet()) {
        String level = tie.getValue().getAsString();
        require(level.matches("[01]"), "'" + tie.getKey() + "' must be tied to 0 or 1");
        ties.put(tie.getKey(), level.equals("1"));
      }
    }
    return new Family(
        field(json, "cells").getAsString(),
        size(json, "words"),
        size(json, "mask_width"),
        field(json, "ports").getAsJsonArray().asList().stream()
            .map(port -> port(port.getAsJsonObject()))
            .toList(),
        choice(json, "collision", Collision.UNDEFINED),
        ties,
        location);
  }

  private static AccessPort port(JsonObject json) {
    allowing(json, "clock address select write read mask data_in data_out read_during_write idle");
    boolean writes = json.has("data_in");
    require(writes || json.has("data_out"), "a port needs 'data_in' or 'data_out'");
    require(
        !writes || json.has("write") || (json.has("select") && !json.has("data_out")),
        "a port with 'data_in' needs 'write'");
    require(
        writes || !(json.has("write") || json.has("mask")), "a port that writes needs 'data_in'");
    return new AccessPort(
        control(field(json, "clock").getAsString()),
        field(json, "address").getAsString(),
        control(json, "select"),
        control(json, "write"),
        control(json, "read"),
        control(json, "mask"),
        text(json, "data_in"),
        text(json, "data_out"),
        choice(json, "read_during_write", ReadDuringWrite.UNDEFINED),
        choice(json, "idle", Idle.UNDEFINED) == Idle.HOLD);
  }

  /** Checks a description against the pins of a cell, from which the sizes come. */
  private static MemoryMacro macro(Family family, LibraryCell cell) {
    require(family.ports.stream().anyMatch(AccessPort::canWrite), "no port writes");
    Set<String> used = new HashSet<>();
    Set<Integer> addressWidths = new HashSet<>();
    Set<Integer> widths = new HashSet<>();
    Set<Integer> maskWidths = new HashSet<>();
    for (AccessPort port : family.ports) {
      Stream.of(port.clock(), port.select(), port.write(), port.read())
          .filter(control -> control != null)
          .forEach(
              control ->
                  require(
                      input(cell, control.pin(), used) == 1, "'" + control.pin() + "' is a bus"));
      addressWidths.add(input(cell, port.address(), used));
      if (port.dataIn() != null) {
        widths.add(input(cell, port.dataIn(), used));
        maskWidths.add(port.mask() == null ? 1 : input(cell, port.mask().pin(), used));
      }
      if (port.dataOut() != null) {
        widths.add(pin(cell, port.dataOut(), Port.Direction.OUTPUT, used));
      }
    }
    family.ties.keySet().forEach(pin -> input(cell, pin, used));
    for (CellPort pin : cell.ports()) {
      require(
          pin.direction() == Port.Direction.OUTPUT || used.contains(pin.name()),
          "its input '" + pin.name() + "' is in no port, and is not tied");
    }
    int addressWidth = only(addressWidths, "addresses");
    require(addressWidth <= WIDEST_ADDRESS, "its address is too wide");
    int words = family.words > 0 ? family.words : 1 << addressWidth;
    require(words <= 1 << addressWidth, "its address cannot name " + words + " words");
    int width = only(widths, "data");
    int lanes = only(maskWidths, "masks");
    require(
        family.laneWidth > 0 || width % lanes == 0,
        "its " + lanes + " mask bits do not divide its " + width + " data bits; give 'mask_width'");
    int laneWidth = family.laneWidth > 0 ? family.laneWidth : width / lanes;
    require(
        (width + laneWidth - 1) / laneWidth == lanes,
        "its " + lanes + " mask bits do not cover " + width + " data bits by " + laneWidth);
    return new MemoryMacro(
        cell, words, width, laneWidth, family.ports, family.collision, family.ties);
  }

  private static int only(Set<Integer> widths, String what) {
    require(widths.size() == 1, "the " + what + " of its ports differ in width");
    return widths.iterator().next();
  }

  private static int input(LibraryCell cell, String name, Set<String> used) {
    return pin(cell, name, Port.Direction.INPUT, used);
  }

  /** The width of a pin that has had no role so far. */
  private static int pin(
      LibraryCell cell, String name, Port.Direction direction, Set<String> used) {
    require(used.add(name), "'" + name + "' has two roles");
    List<CellPort> pins =
        cell.ports().stream().filter(pin -> pin.direction() == direction).toList();
    return pins.stream()
        .filter(pin -> pin.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new JsonParseException(
                    "it has no "
                        + direction.name().toLowerCase(Locale.ROOT)
                        + " '"
                        + name
                        + "'"
                        + Spelling.suggestion(name, pins.stream().map(CellPort::name).toList())))
        .width();
  }

  private static @Nullable Control control(JsonObject json, String name) {
    return json.has(name) ? control(json.get(name).getAsString()) : null;
  }

  private static Control control(String text) {
    return new Control(text.replaceFirst("^!", ""), text.startsWith("!"));
  }

  private static @Nullable String text(JsonObject json, String name) {
    return json.has(name) ? json.get(name).getAsString() : null;
  }

  private static int size(JsonObject json, String name) {
    int size = json.has(name) ? json.get(name).getAsInt() : 0;
    require(size > 0 || !json.has(name), "'" + name + "' must be above 0");
    return size;
  }

  private static <E extends Enum<E>> E choice(JsonObject json, String name, E otherwise) {
    List<E> constants = List.of(otherwise.getDeclaringClass().getEnumConstants());
    List<String> words =
        constants.stream().map(each -> each.name().toLowerCase(Locale.ROOT)).toList();
    int index = json.has(name) ? words.indexOf(json.get(name).getAsString()) : otherwise.ordinal();
    require(index >= 0, "'" + name + "' must be one of " + String.join(", ", words));
    return constants.get(index);
  }

  /** A misspelt key must not leave a rule at its default. */
  private static JsonObject allowing(JsonObject json, String keys) {
    List<String> known = List.of(keys.split(" "));
    json.keySet()
        .forEach(
            key ->
                require(
                    known.contains(key),
                    "'" + key + "' is no key here" + Spelling.suggestion(key, known)));
    return json;
  }

  private static JsonElement field(JsonObject json, String name) {
    require(json.has(name), "'" + name + "' is missing");
    return json.get(name);
  }

  private static void require(boolean holds, String problem) {
    if (!holds) {
      throw new JsonParseException(problem);
    }
  }
}
