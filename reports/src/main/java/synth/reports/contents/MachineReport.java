package synth.reports.contents;

import java.util.List;
import synth.flow.design.Snapshot;
import synth.ir.annotation.StateMachine;
import synth.reports.table.Table;

/** The state machines that were extracted. */
public record MachineReport(List<StateMachine> machines) {
  public static MachineReport of(Snapshot snapshot) {
    return new MachineReport(
        snapshot.current().netlists().stream()
            .flatMap(module -> module.annotations(StateMachine.class).stream())
            .toList());
  }

  public Table overview() {
    Table table =
        Table.of(
            "stateMachines",
            "State machines",
            "machine",
            "states",
            "kept",
            "encoding",
            "reset state",
            "source");
    for (StateMachine machine : machines) {
      int kept =
          (int) machine.states().stream().filter(state -> state.newCode().width() > 0).count();
      table.add(
          machine.name(),
          machine.states().size(),
          kept,
          machine.encoding(),
          machine.resetState(),
          machine.location().fileAndLine());
    }
    return table;
  }

  public Table states() {
    Table table = Table.of("states", "States", "machine", "state", "old code", "new code", "note");
    for (StateMachine machine : machines) {
      machine
          .states()
          .forEach(
              state ->
                  table.add(
                      machine.name(),
                      state.name(),
                      state.oldCode().toString(),
                      state.newCode().toString(),
                      state.remark()));
    }
    return table;
  }

  public List<Table> transitions() {
    Table signals =
        Table.of(
            "machineSignals",
            "Inputs and outputs, in the order of their digits",
            "machine",
            "inputs",
            "outputs");
    Table rows =
        Table.of("transitions", "Transitions", "machine", "from", "inputs", "to", "outputs");
    for (StateMachine machine : machines) {
      signals.add(
          machine.name(), String.join(" ", machine.inputs()), String.join(" ", machine.outputs()));
      machine
          .transitions()
          .forEach(
              row -> rows.add(machine.name(), row.from(), row.inputs(), row.to(), row.outputs()));
    }
    return List.of(TransitionConditions.table(machines), signals, rows);
  }
}
