package synth.techmap.memory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import synth.ir.Circuit;
import synth.liberty.MemoryMacro;
import synth.passes.infer.analysis.Conditions;

/** One way to build a memory from a macro. */
record MacroChoice(
    SynchronousPorts memory, MemoryMacro macro, PortAssignment assignment, Tiling tiling) {
  /** The area of a two-way multiplexer, and of a leaf's share of a wide one, in flip-flops. */
  private static final double MULTIPLEXER = 0.5;

  private static final double MULTIPLEXER_INPUT = 0.3;

  /** The way of least area. */
  static MacroChoice best(
      SynchronousPorts memory,
      List<MemoryMacro> macros,
      double flipFlopArea,
      Circuit circuit,
      Conditions conditions)
      throws Obstacle {
    List<MacroChoice> choices = new ArrayList<>();
    Map<String, String> firstMacroByReason = new LinkedHashMap<>();
    for (MemoryMacro macro : macros) {
      try {
        PortAssignment ports = new PortAssignment.Search(memory, macro, circuit, conditions).find();
        choices.add(new MacroChoice(memory, macro, ports, Tiling.of(memory, macro)));
      } catch (Obstacle obstacle) {
        firstMacroByReason.putIfAbsent(obstacle.getMessage(), macro.cell().name());
      }
    }
    return choices.stream()
        .min(Comparator.comparingDouble(choice -> choice.area(flipFlopArea)))
        .orElseThrow(
            () ->
                new Obstacle(
                    firstMacroByReason.entrySet().stream()
                        .map(each -> each.getKey() + " (" + each.getValue() + ")")
                        .collect(Collectors.joining("; "))));
  }

  int macroCount() {
    return assignment.copies() * tiling.tiles().size();
  }

  /** The macros, and a guess at the logic around them. */
  double area(double flipFlopArea) {
    double perBit =
        memory.reads().size() * (tiling.banks() - 1) * MULTIPLEXER_INPUT
            + (assignment.delaysWrites()
                ? memory.writes().size() + memory.reads().size() * (1 + MULTIPLEXER)
                : 0);
    return macroCount() * macro.cell().area() + perBit * memory.usedBits().count() * flipFlopArea;
  }

  /** A guess at the same memory as flip-flops. */
  double registerFileArea(double flipFlopArea) {
    double perBit =
        1 + memory.writes().size() * MULTIPLEXER + memory.reads().size() * MULTIPLEXER_INPUT;
    return perBit * memory.memory().words().size() * memory.usedBits().count() * flipFlopArea;
  }

  /** How it is built, for the report. */
  String describe() {
    List<String> parts = new ArrayList<>();
    parts.add(tiling.banks() + (tiling.banks() == 1 ? " bank" : " banks"));
    if (assignment.copies() > 1) {
      parts.add(assignment.copies() + " copies for the reads");
    }
    if (assignment.delaysWrites()) {
      parts.add("writes delayed and bypassed");
    }
    if (memory.reads().stream().anyMatch(SynchronousPorts.Read::isTransparent)) {
      parts.add("address register absorbed");
    }
    if (!memory.reads().stream().allMatch(SynchronousPorts.Read::isTransparent)) {
      parts.add("data register absorbed");
    }
    return String.join(", ", parts);
  }
}
