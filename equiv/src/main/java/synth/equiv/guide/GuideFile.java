package synth.equiv.guide;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.base.SourceFile;
import synth.ir.Design;
import synth.ir.Value;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.ScanChains.Level;
import synth.ir.annotation.hint.DeadValues;
import synth.ir.annotation.hint.StateEncoding;
import synth.ir.annotation.hint.SumStructure;
import synth.ir.annotation.hint.UnreachableStates;
import synth.ir.format.NetlistText;

/** A {@link Guide} as JSON, with one hint to a line. The format is in docs/equivalence.md. */
public final class GuideFile {
  private static final String FORMAT = "synth-guide";
  private static final int FIRST_VERSION = 1;

  /**
   * Only a guide with a retiming or scan needs this version, so others stay readable by older
   * releases.
   */
  private static final int RETIMING_VERSION = 2;

  private GuideFile() {}

  public static void write(Guide guide, Writer out) throws IOException {
    int version =
        guide.retimed().isEmpty() && guide.scan().isEmpty() ? FIRST_VERSION : RETIMING_VERSION;
    out.write("{\n  \"format\": \"" + FORMAT + "\",\n  \"version\": " + version);
    writeSection(out, "registers", array(guide.registers(), GuideFile::toJson));
    writeSection(out, "machines", array(guide.machines(), GuideFile::toJson));
    writeSection(out, "sums", array(guide.sums(), GuideFile::toJson));
    if (!guide.dead().isEmpty()) {
      writeSection(out, "dead", array(guide.dead(), GuideFile::toJson));
    }
    if (!guide.unreachable().isEmpty()) {
      writeSection(out, "unreachable", array(guide.unreachable(), GuideFile::toJson));
    }
    if (!guide.names().isEmpty()) {
      writeSection(out, "names", array(guide.names(), GuideFile::toJson));
    }
    if (guide.scan().isPresent()) {
      out.write(",\n  \"scan\": " + toJson(guide.scan().get()));
    }
    if (!guide.retimed().isEmpty()) {
      List<String> lines =
          guide.retimed().stream().flatMap(design -> NetlistText.of(design).lines()).toList();
      writeSection(out, "retimed", array(lines, JsonPrimitive::new));
    }
    out.write("\n}\n");
  }

  public static Guide read(SourceFile file) {
    try {
      JsonObject root = JsonParser.parseString(file.text()).getAsJsonObject();
      if (!field(root, "format").getAsString().equals(FORMAT)) {
        throw new JsonParseException("its format is not '" + FORMAT + "'");
      }
      int version = field(root, "version").getAsInt();
      if (version != FIRST_VERSION && version != RETIMING_VERSION) {
        throw new JsonParseException(
            "it has version "
                + version
                + ", and only "
                + FIRST_VERSION
                + " and "
                + RETIMING_VERSION
                + " are read");
      }
      return new Guide(
          section(root, "registers", GuideFile::fate),
          section(root, "machines", GuideFile::machine),
          section(root, "sums", GuideFile::sums),
          section(root, "dead", GuideFile::deadValues),
          section(root, "unreachable", GuideFile::unreachableStates),
          section(root, "names", GuideFile::changedName),
          root.has("retimed") ? designs(root.get("retimed")) : List.of(),
          Optional.ofNullable(root.get("scan")).map(scan -> protocol(scan.getAsJsonObject())));
    } catch (JsonParseException
        | IllegalStateException
        | IllegalArgumentException
        | UnsupportedOperationException fault) {
      throw new InputException(
          file.locate(0), "bad-guide", "this is not a usable guide: " + reason(fault));
    }
  }

  private static List<Design> designs(JsonElement lines) {
    String text = String.join("\n", list(lines, JsonElement::getAsString));
    try {
      return Stream.of(text.split("\n(?=synth_ir )"))
          .map(design -> NetlistText.read(new SourceFile("retimed", design)))
          .toList();
    } catch (InputException fault) {
      throw new JsonParseException("in its retimed design: " + fault.getMessage());
    }
  }

  /** One line on what is wrong with a JSON file. */
  public static String reason(RuntimeException fault) {
    Throwable cause = fault.getCause() == null ? fault : fault.getCause();
    String line = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return line.replaceFirst("Use JsonReader.*to accept ", "").replaceFirst("^(.{120}).+", "$1...");
  }

  private static void writeSection(Writer out, String name, JsonArray hints) throws IOException {
    out.write(",\n  \"" + name + "\": [");
    out.write(
        hints.asList().stream().map(hint -> "\n    " + hint).collect(Collectors.joining(",")));
    out.write(hints.isEmpty() ? "]" : "\n  ]");
  }

  private static JsonElement toJson(RegisterFate fate) {
    JsonObject json = new JsonObject();
    json.addProperty("name", fate.name());
    json.addProperty("fate", fate.kind().name().toLowerCase(Locale.ROOT));
    if (!fate.other().isEmpty()) {
      json.addProperty("other", fate.other());
    }
    return json;
  }

  private static RegisterFate fate(JsonObject json) {
    String name = field(json, "fate").getAsString();
    for (RegisterFate.Kind kind : RegisterFate.Kind.values()) {
      if (kind.name().equalsIgnoreCase(name)) {
        String other = json.has("other") ? json.get("other").getAsString() : "";
        return new RegisterFate(field(json, "name").getAsString(), kind, other);
      }
    }
    throw new JsonParseException("'" + name + "' is no fate of a register");
  }

  private static JsonElement toJson(DeadValues hint) {
    JsonObject json = new JsonObject();
    json.add("control", array(hint.control(), JsonPrimitive::new));
    json.add("groups", array(hint.groups(), GuideFile::toJson));
    return json;
  }

  private static JsonElement toJson(DeadValues.Group group) {
    JsonObject json = new JsonObject();
    json.add("registers", array(group.registers(), JsonPrimitive::new));
    json.add("codes", numbers(group.codes()));
    json.addProperty("unreset", group.lostReset());
    return json;
  }

  private static DeadValues deadValues(JsonObject json) {
    return new DeadValues(
        list(field(json, "control"), JsonElement::getAsString),
        section(
            json,
            "groups",
            group ->
                new DeadValues.Group(
                    list(field(group, "registers"), JsonElement::getAsString),
                    numbers(field(group, "codes"), 0),
                    field(group, "unreset").getAsBoolean())));
  }

  private static JsonElement toJson(UnreachableStates hint) {
    JsonObject json = new JsonObject();
    json.add("bits", array(hint.bits(), JsonPrimitive::new));
    json.add("cubes", array(hint.cubes(), GuideFile::numbers));
    return json;
  }

  private static UnreachableStates unreachableStates(JsonObject json) {
    return new UnreachableStates(
        list(field(json, "bits"), JsonElement::getAsString),
        list(field(json, "cubes"), cube -> numbers(cube, 1)));
  }

  private static JsonElement toJson(ChangedName change) {
    JsonObject json = new JsonObject();
    json.addProperty("module", change.module());
    json.addProperty("name", change.name());
    json.addProperty("was", change.original());
    return json;
  }

  private static ChangedName changedName(JsonObject json) {
    return new ChangedName(
        field(json, "module").getAsString(),
        field(json, "name").getAsString(),
        field(json, "was").getAsString());
  }

  private static JsonElement toJson(ScanProtocol protocol) {
    JsonObject json = new JsonObject();
    json.add("enable", toJson(protocol.enable()));
    json.add("held", array(protocol.held(), GuideFile::toJson));
    json.add("clocks", array(protocol.clocks(), JsonPrimitive::new));
    if (protocol.isSkewFree()) {
      json.addProperty("skewFree", true);
    }
    json.add("chains", array(protocol.chains(), GuideFile::toJson));
    return json;
  }

  private static JsonElement toJson(Level level) {
    JsonObject json = new JsonObject();
    json.addProperty("port", level.port());
    json.addProperty("level", level.isHigh() ? 1 : 0);
    return json;
  }

  private static JsonElement toJson(ScanProtocol.Ends chain) {
    JsonObject json = new JsonObject();
    json.addProperty("in", chain.scanIn());
    json.addProperty("out", chain.scanOut());
    json.addProperty("length", chain.length());
    return json;
  }

  private static ScanProtocol protocol(JsonObject json) {
    List<ScanProtocol.Ends> chains = section(json, "chains", GuideFile::ends);
    if (chains.isEmpty() || chains.stream().anyMatch(chain -> chain.length() < 1)) {
      throw new JsonParseException("its scan has no chain, or one without a flip-flop");
    }
    return new ScanProtocol(
        level(field(json, "enable").getAsJsonObject()),
        section(json, "held", GuideFile::level),
        list(field(json, "clocks"), JsonElement::getAsString),
        json.has("skewFree") && json.get("skewFree").getAsBoolean(),
        chains);
  }

  private static Level level(JsonObject json) {
    return new Level(field(json, "port").getAsString(), field(json, "level").getAsInt() != 0);
  }

  private static ScanProtocol.Ends ends(JsonObject json) {
    return new ScanProtocol.Ends(
        field(json, "in").getAsString(),
        field(json, "out").getAsString(),
        field(json, "length").getAsInt());
  }

  private static JsonElement toJson(StateEncoding machine) {
    JsonObject json = new JsonObject();
    json.addProperty("name", machine.machine());
    json.add("old", array(machine.oldBits(), JsonPrimitive::new));
    json.add("new", array(machine.newBits(), JsonPrimitive::new));
    json.add("states", array(machine.states(), GuideFile::toJson));
    return json;
  }

  private static JsonElement toJson(StateEncoding.Codes codes) {
    JsonObject json = new JsonObject();
    json.addProperty("old", codes.oldCode().toString());
    json.addProperty("new", codes.newCode().toString());
    return json;
  }

  private static StateEncoding machine(JsonObject json) {
    return new StateEncoding(
        field(json, "name").getAsString(),
        list(field(json, "old"), JsonElement::getAsString),
        list(field(json, "new"), JsonElement::getAsString),
        section(
            json,
            "states",
            state -> new StateEncoding.Codes(code(state, "old"), code(state, "new"))));
  }

  private static Value code(JsonObject state, String name) {
    return Value.parse(field(state, name).getAsString());
  }

  private static JsonElement toJson(SumStructure structure) {
    JsonObject json = new JsonObject();
    json.add("sources", array(structure.sources(), JsonPrimitive::new));
    json.add("steps", array(structure.steps(), GuideFile::toJson));
    return json;
  }

  private static JsonElement toJson(SumStructure.Step step) {
    if (step instanceof SumStructure.Gate gate) {
      return numbers(List.of(gate.first(), gate.second()));
    }
    SumStructure.Heap heap = (SumStructure.Heap) step;
    JsonObject json = new JsonObject();
    json.add("columns", array(heap.columns(), GuideFile::numbers));
    json.add("counters", array(heap.counters(), GuideFile::toJson));
    return json;
  }

  private static JsonElement toJson(SumStructure.Counter counter) {
    JsonArray json = numbers(List.of(counter.column()));
    json.addAll(numbers(counter.positions()));
    return json;
  }

  private static SumStructure sums(JsonObject json) {
    return new SumStructure(
        list(field(json, "sources"), JsonElement::getAsString),
        list(field(json, "steps"), GuideFile::step));
  }

  private static SumStructure.Step step(JsonElement json) {
    if (json.isJsonArray()) {
      List<Integer> fanins = numbers(json, 2);
      return new SumStructure.Gate(fanins.get(0), fanins.get(1));
    }
    return new SumStructure.Heap(
        list(field(json.getAsJsonObject(), "columns"), column -> numbers(column, 0)),
        list(field(json.getAsJsonObject(), "counters"), GuideFile::counter));
  }

  private static SumStructure.Counter counter(JsonElement json) {
    List<Integer> numbers = numbers(json, 1);
    return new SumStructure.Counter(numbers.get(0), numbers.subList(1, numbers.size()));
  }

  private static List<Integer> numbers(JsonElement json, int leastCount) {
    List<Integer> numbers = list(json, JsonElement::getAsInt);
    if (numbers.size() < leastCount) {
      throw new JsonParseException(json + " has too few numbers");
    }
    return numbers;
  }

  private static JsonArray numbers(List<Integer> numbers) {
    return array(numbers, JsonPrimitive::new);
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonElement> toJson) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(toJson.apply(item)));
    return array;
  }

  private static <T> List<T> list(JsonElement array, Function<JsonElement, T> read) {
    return array.getAsJsonArray().asList().stream().map(read).toList();
  }

  private static <T> List<T> section(JsonObject json, String name, Function<JsonObject, T> read) {
    return json.has(name)
        ? list(json.get(name), item -> read.apply(item.getAsJsonObject()))
        : List.of();
  }

  private static JsonElement field(JsonObject json, String name) {
    if (!json.has(name)) {
      throw new JsonParseException("'" + name + "' is missing");
    }
    return json.get(name);
  }
}
