package synth.tests.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import synth.base.SourceFile;
import synth.cli.flow.Session;
import synth.cli.read.MemoryMap;
import synth.equiv.Conclusion;
import synth.equiv.Conclusion.Verdict;
import synth.equiv.memory.MacroProof;
import synth.flow.design.hierarchy.Hierarchy;
import synth.ir.Circuit;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Structure.Instance;
import synth.ir.Structure.Register;
import synth.ir.Value;
import synth.ir.memory.MacroMapping;
import synth.liberty.MemoryMacro;
import synth.techmap.memory.ClockSources;
import synth.techmap.memory.MacroMapper;
import synth.tests.Harness;

/** The proof does not take the mapper's word. */
class MacroProofTest {
  private final Session session = new Session(diagnostic -> {});
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          read_first | through | "new" | "old"
          two_port_old | two_port | "idle": "undefined" | "idle": "hold"
          registered_address | single | "old" | "new"
          two_port_old | two_port | written_bits_undefined | old
          two_port_bytes | dual | "collision": "undefined" | "collision": "written_bits_undefined"
          read_or_write | single | "awake": 1 | "awake": 0
          bytes_read_or_write | two_port | "m0" | "!m0"
          """)
  void aMappingForOtherBehaviourIsNotProved(String shape, String family, String truth, String lie) {
    String map = MacroFamily.named(family).map();
    MacroMapping mapping = map(shape, MacroFamily.named(family), map.replace(truth, lie));
    assertEquals(Verdict.PROVED, verdict(mapping, map.replace(truth, lie)));
    assertEquals(Verdict.UNDECIDED, verdict(mapping, map));
  }

  @Test
  void aFaultAtAnyPinOrRegisterIsFound() {
    String map = MacroFamily.TWO_PORT.map();
    MacroMapping mapping = map("two_port_old", MacroFamily.TWO_PORT, map);
    int tile = mapping.layouts().get(0).tiles().get(1).instance();
    Instance macro = (Instance) mapping.extended().cell(tile);
    for (Instance.Pin pin : macro.pins()) {
      if (pin.input().width() > 0) {
        Netlist broken = mapping.extended().copy();
        List<Instance.Pin> pins = new ArrayList<>(macro.pins());
        Value flipped = new Circuit(broken).not(pin.input().slice(0, 1));
        pins.set(pins.indexOf(pin), Instance.Pin.in(pin.name(), pin.input().with(0, flipped)));
        broken.set(tile, macro.withPins(pins));
        assertEquals(Verdict.UNDECIDED, verdict(with(mapping, broken), map), pin.name());
      }
    }
    for (int id = mapping.original().cellCount(); id < mapping.extended().cellCount(); id++) {
      String name = mapping.extended().origin(id).name();
      if (mapping.extended().cell(id) instanceof Register old && name.endsWith("[0]")) {
        Netlist broken = mapping.extended().copy();
        int data = new Circuit(broken).not(old.data());
        broken.set(
            id,
            new Register(
                old.clock(), old.enable(), data, old.clear(), old.preset(), old.initial()));
        assertEquals(Verdict.UNDECIDED, verdict(with(mapping, broken), map), name);
      }
    }
  }

  @Test
  void aRegisterThatStillReadsTheMemoryIsFound() {
    String map = MacroFamily.SINGLE.map();
    MacroMapping whole = map("read_or_write", MacroFamily.SINGLE, map);
    MacroMapping partial =
        new MacroMapping(
            whole.original(),
            whole.extended(),
            whole.replaced().slice(0, 31),
            whole.replacements().slice(0, 31),
            whole.layouts());
    assertEquals(Verdict.UNDECIDED, verdict(partial, map));
  }

  private static MacroMapping with(MacroMapping mapping, Netlist extended) {
    return new MacroMapping(
        mapping.original(),
        extended,
        mapping.replaced(),
        mapping.replacements(),
        mapping.layouts());
  }

  private MacroMapping map(String shape, MacroFamily family, String map) {
    Harness harness = new Harness(folder).write("t.v", MemoryShape.named(shape).verilog());
    family.install(harness);
    session.readLiberty(harness.path("generic.lib"));
    session.readLiberty(harness.path("ram.lib"));
    session.read(List.of(harness.path("t.v")));
    session.build("t", Map.of());
    Design design = session.design().inferred();
    ClockSources clocks = new ClockSources(design, session.library(), Hierarchy::flatten);
    MacroMapping mapping =
        MacroMapper.run(design.top(), new MacroMapper.Options(macros(map), 0, clocks)).mapping();
    assertEquals(1, mapping.layouts().size());
    return mapping;
  }

  private List<MemoryMacro> macros(String map) {
    return new MemoryMap(new SourceFile("map", map)).macrosOf(session.library());
  }

  private Verdict verdict(MacroMapping mapping, String map) {
    Conclusion proved = new Conclusion(Verdict.PROVED, List.of(), Optional.empty());
    return MacroProof.extend(proved, mapping, macros(map)).verdict();
  }
}
