package synth.flow.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.flow.budget.TimingBudget;
import synth.flow.design.Build;
import synth.flow.design.StageResults;
import synth.flow.design.rtl.InferenceSteps;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Value;
import synth.liberty.Library;
import synth.logic.aig.Aig;
import synth.passes.lower.LogicModule;
import synth.timing.NetworkImage;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint;

/**
 * A design with its constraints, and all that the next stage goes on from. Released checkpoints
 * must stay readable, so a change to these records needs a new version of the text form.
 *
 * @param period that of the implied clock, if it has one
 */
public record Checkpoint(
    LibrarySetup library,
    Build.State design,
    List<Clock> clocks,
    @Nullable Double period,
    List<Constraint> constraints,
    @Nullable Stage stage) {
  /**
   * The library that the design was built on, and what was said of it.
   *
   * @param holdCorner the operating conditions of the shortest paths, or empty
   * @param memoryMaps the start of each, since a checkpoint has the text of every location's file
   * @param bannedMacros those that the user has banned; no macro is ever an ordinary usable cell
   */
  public record LibrarySetup(
      String name,
      String corner,
      String holdCorner,
      List<String> dontUse,
      List<Location> memoryMaps,
      List<String> bannedMacros) {}

  /** The {@link StageResults} of the latest stage. */
  record Stage(
      Design start,
      Map<String, Netlist> words,
      Map<String, Logic> logic,
      Map<String, NetworkImage> gates) {}

  /**
   * A {@link LogicModule}.
   *
   * @param nodes for each node of the AIG its two literals, or none for an input
   */
  record Logic(
      Netlist shell,
      List<List<Integer>> nodes,
      List<Integer> literals,
      List<Integer> inputs,
      List<Integer> outputs) {
    static Logic of(LogicModule module) {
      Aig aig = module.aig();
      List<List<Integer>> nodes = new ArrayList<>();
      for (int node = 1; node < aig.nodeCount(); node++) {
        nodes.add(aig.isInput(node) ? List.of() : List.of(aig.fanin0(node), aig.fanin1(node)));
      }
      return new Logic(
          module.shell(),
          nodes,
          IntStream.range(0, aig.outputCount()).map(aig::output).boxed().toList(),
          IntStream.of(module.inputs().map(module.shell()::resolve).toArray()).boxed().toList(),
          IntStream.of(module.outputs().toArray()).boxed().toList());
    }

    LogicModule toModule() {
      Aig aig = new Aig();
      for (List<Integer> fanins : nodes) {
        if (fanins.isEmpty()) {
          aig.addInput();
        } else {
          aig.and(fanins.get(0), fanins.get(1));
        }
      }
      literals.forEach(aig::addOutput);
      return new LogicModule(
          shell,
          aig,
          Value.generate(inputs.size(), inputs::get),
          Value.generate(outputs.size(), outputs::get));
    }
  }

  public static Checkpoint of(Build build, LibrarySetup library) {
    TimingBudget constraints = TimingBudget.of(build.constraints());
    StageResults results = build.stageResults();
    Stage stage =
        build.hasStageResults()
            ? new Stage(
                results.start(),
                results.words(),
                mapValues(results.logic(), Logic::of),
                mapValues(results.gates(), NetworkImage::of))
            : null;
    return new Checkpoint(
        library,
        build.state(),
        constraints.clocks(),
        constraints.period(),
        constraints.commands(),
        stage);
  }

  public Build restore(InferenceSteps steps, Library cells) {
    Build build = new Build(design, steps);
    clocks.forEach(build.constraints()::add);
    constraints.forEach(build.constraints()::add);
    if (period != null) {
      build.constraints().setPeriod(period);
    }
    if (stage != null) {
      StageResults results = StageResults.from(stage.start);
      results.words().putAll(stage.words);
      results.logic().putAll(mapValues(stage.logic, Logic::toModule));
      results.gates().putAll(mapValues(stage.gates, image -> image.restore(cells)));
      build.setStageResults(results);
    }
    return build;
  }

  private static <A, B> Map<String, B> mapValues(Map<String, A> given, Function<A, B> change) {
    return given.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> change.apply(entry.getValue())));
  }
}
